/* What the voids let flow, each taken for the shape that is drawn, before the viscosity and the
 * cap. In file units cubed. What lies on a periodic seam is given to its primary alone. */
#pragma once

#include "fabric/fabric.h"
#include "forman/shapes.h"

typedef struct {
    double *two_point;       /* n_links: of pores, channels, mouths and, in 2D, cracks */
    int32_t *governing_void; /* n_links: the void that sets `two_point`, if not 0 */
    double *transmissivity;  /* per block of the shapes: f h³/12 of a crack in 3D, else 0 */
} KfConduits;

KfConduits kf_conduits_find(const KfFabric *fabric, const KfSubdivision *subdivision);
void kf_conduits_clear(KfConduits *conduits);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfConduits, kf_conduits_clear)

/* Fills `in_void` (n_links) with whether a void conducts along each link. */
void kf_conduits_mark_links(const KfConduits *conduits, const KfSubdivision *subdivision,
                            bool *in_void);

/* In file units squared, by the law of the void's shape. */
double kf_conduit_permeability(const KfFabric *fabric, int32_t element);
