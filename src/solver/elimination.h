/* Eliminates the nodes of one part of a dissection. Private to this folder. */
#pragma once

#include "solver/factor.h"

/* The scratch arrays of one thread. */
typedef struct KfEliminationWorkspace KfEliminationWorkspace;

KfEliminationWorkspace *kf_elimination_workspace_new(const KfGraph *graph);
void kf_elimination_workspace_free(KfEliminationWorkspace *workspace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfEliminationWorkspace, kf_elimination_workspace_free)

/* Eliminates the `index`th part of a height. The parts under it must be current. */
void kf_eliminate_part(KfCholesky *factor, const double *weight, int32_t height, int32_t index,
                       KfEliminationWorkspace *workspace);
