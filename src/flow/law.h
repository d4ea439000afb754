/* The physical law: what each void and grain conducts. A model (flow/model.h) is the discretisation
 * that turns those coefficients into a medium. The laws are in flow/law/.
 *
 * Coefficients are in SI: a flux over a difference of potential, such as m³/(Pa·s) for Darcy's law
 * and S for the conduction of charge. What lies on a periodic seam is given to its primary alone.
 */
#pragma once

#include "fabric/fabric.h"
#include "flow/settings.h"
#include "forman/shapes.h"

typedef struct {
    KfVec3 row[KF_N_AXES];
} KfMatrix3;

static inline KfVec3 kf_matrix3_apply(const KfMatrix3 *matrix, KfVec3 v)
{
    return kf_vec3(kf_vec3_dot(matrix->row[0], v), kf_vec3_dot(matrix->row[1], v),
                   kf_vec3_dot(matrix->row[2], v));
}

typedef struct {
    double *two_point;       /* n_links: the two-point conductances of voids and of their mouths */
    int32_t *governing_void; /* n_links: the void that sets `two_point`, if not 0 */
    double *strength;        /* per block of the shapes: K of each cell and, in 3D, of each crack */
    double *of_cells;        /* n_links: Σ K s over the blocks of cells */

    /* Per cell, its tensor over its K, less the identity; NULL where every cell is isotropic. */
    KfMatrix3 *anisotropy;

    bool needs_cap; /* the voids' conductances may span too many decades for the solver */
} KfCoefficients;

/* By the law of the settings. Fills `in_void` (n_links) with whether the fluid conducts along each
 * link, unless that is NULL. */
KfCoefficients kf_coefficients_find(const KfFabric *fabric, const KfSubdivision *subdivision,
                                    const KfFlowSettings *settings, bool *in_void);
void kf_coefficients_clear(KfCoefficients *coefficients);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfCoefficients, kf_coefficients_clear)

/* The same for each law. */
KfCoefficients kf_darcy_coefficients(const KfFabric *fabric, const KfSubdivision *subdivision,
                                     const KfFlowSettings *settings, bool *in_void);
KfCoefficients kf_conduction_coefficients(const KfFabric *fabric, const KfSubdivision *subdivision,
                                          const KfFlowSettings *settings, bool *in_void);
