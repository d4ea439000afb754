/* Eliminates the nodes of one part of a dissection. Private to this folder. */
#pragma once

#include "solver/factor.h"

/* The room that one thread works in. */
typedef struct KfWorkshop KfWorkshop;

KfWorkshop *kf_workshop_new(const KfGraph *graph);
void kf_workshop_free(KfWorkshop *workshop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfWorkshop, kf_workshop_free)

/* Takes the factor's weights, and the links passed by the two parts under it, which are current. */
void kf_eliminate_part(KfCholesky *factor, int32_t part, int32_t height, KfWorkshop *workshop);
