/* A fabric that another is compared with, and the same flow through it as through that other.
 * Immutable, and shared by reference count. */
#pragma once

#include "flow/cautions.h"
#include "flow/series.h"

/* Which flow is wanted. Borrowed. */
typedef struct {
    KfFlowSettings settings;
    KfAxis axis;

    /* For a flow under conditions, the other fabric's, whose conditions and steps are used too;
     * else NULL. */
    const KfFlowSeries *series;
} KfBaselineRequest;

typedef struct {
    char *name; /* for users */
    KfFabric *fabric;
    KfSubdivision *subdivision;
    KfFlowSettings settings;
    KfAxis axis;

    KfSolution *solution; /* the permeability's flow; NULL where there is none */
    KfCautions cautions;  /* of that */
    KfFlowSeries *series; /* NULL unless it was asked for, and there is one */
    char *failure;        /* for users: why a flow is missing; or NULL */
} KfBaseline;

/* Copies the fabric. A flow that cannot be solved leaves a `failure`, so the only error is a
 * cancellation. */
KfBaseline *kf_baseline_new(const char *name, const KfFabric *fabric,
                            const KfSubdivision *subdivision, const KfBaselineRequest *request,
                            const KfProgress *progress, GError **error);

KfBaseline *kf_baseline_ref(const KfBaseline *baseline);
void kf_baseline_unref(KfBaseline *baseline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBaseline, kf_baseline_unref)

/* Whether it was solved with these settings, whatever the unit of its own cells. */
bool kf_baseline_has_settings(const KfBaseline *baseline, const KfFlowSettings *settings);

/* Whether two flows have the same conditions and the same steps in time. Either may be NULL. */
bool kf_flow_series_are_alike(const KfFlowSeries *a, const KfFlowSeries *b);
