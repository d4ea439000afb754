/* The memory that a flow will take, so that it can be refused before it begins. */
#pragma once

#include "flow/settings.h"
#include "forman/subdivision.h"

/* What has yet to be made. */
typedef enum {
    KF_NEEDS_MEDIUM = 1 << 0,
    KF_NEEDS_SOLVE = 1 << 1,   /* a network, its factor and a solution */
    KF_NEEDS_STEPPER = 1 << 2, /* the same, under conditions or in time */
    KF_NEEDS_SHAPES = 1 << 3,  /* of the consistent model, which a subdivision then keeps */
} KfFlowNeeds;

/* For a subdivision of that many links, solved by pcg. UMFPACK checks its own factor. */
double kf_flow_count_bytes(double n_links, KfModel model, KfFlowNeeds needs);

/* The same, with the shapes where the subdivision lacks them. */
double kf_flow_count_bytes_for(const KfSubdivision *subdivision, KfModel model, KfFlowNeeds needs);

/* Fails with KF_ERROR_LIMIT where those bytes are not available. */
bool kf_flow_check_memory(const KfSubdivision *subdivision, KfModel model, KfFlowNeeds needs,
                          GError **error);
