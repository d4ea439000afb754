/* The preconditioner of the Stokes equations: four cycles of aggregation multigrid in one, a lane
 * each. Three invert the Laplacians of the velocities. The fourth inverts a Darcy operator, which
 * the pressure's Schur complement resembles over many pores. Within one pore it resembles the
 * identity, so the two inverses are added (after Cahouet and Chabard 1988). */
#pragma once

#include "base/progress.h"
#include "stokes/grid.h"
#include "stokes/levels.h"

/* The Darcy weights of a node's three faces, as indices into `weight_of_code`. They are a rough
 * model, so four significant bits serve as well as more. */
typedef struct {
    uint8_t code[KF_N_AXES];
} KfDarcyFaces;

typedef struct {
    const KfGrid *grid;
    KfDarcyFaces *darcy; /* for each node */
    /* The inverse of each red node's Darcy diagonal, as a bfloat16. A cycle starts on the red
     * nodes, and this spares that pass their neighbours. */
    uint16_t *red_inverse;
    float weight_of_code[UINT8_MAX + 1];
    KfLevels levels;
} KfMultigrid;

/* Borrows `grid`, and sets the parents of its red nodes. Fails only when cancelled. */
KfMultigrid *kf_multigrid_new(KfGrid *grid, const KfProgress *progress, GError **error);
void kf_multigrid_free(KfMultigrid *multigrid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMultigrid, kf_multigrid_free)

/* x = M⁻¹ b, where M is symmetric and positive definite. Returns x · b. */
double kf_multigrid_apply(KfMultigrid *multigrid, const KfLanes *b, KfLanes *x);
