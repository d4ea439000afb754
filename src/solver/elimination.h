/* Eliminates the nodes of one part of a dissection. Private to this folder. */
#pragma once

#include "solver/factor.h"

/* The room that one thread works in. */
typedef struct KfWorkshop KfWorkshop;

KfWorkshop *kf_workshop_new(const KfGraph *graph);
void kf_workshop_free(KfWorkshop *workshop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfWorkshop, kf_workshop_free)

/* Eliminates the `index`th part of a height. The parts under it must be current. */
void kf_eliminate_part(KfCholesky *factor, const double *weight, int32_t height, int32_t index,
                       KfWorkshop *workshop);
