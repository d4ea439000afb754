/* Solves the steady flow along every usable axis again whenever the fabric changes, on worker
 * threads. */
#pragma once

#include "app/model/jobs.h"
#include "flow/cautions.h"

#define KF_TYPE_LIVE_FLOW (kf_live_flow_get_type())
G_DECLARE_FINAL_TYPE(KfLiveFlow, kf_live_flow, KF, LIVE_FLOW, GObject)

/* Emits "changed" when a solve ends, with its axis; or with KF_N_AXES under the other model. */
KfLiveFlow *kf_live_flow_new(KfJobs *jobs, const KfSubdivision *subdivision);

/* Asks for the flow along `axis` and then, if `other_axes`, along the rest. A solve in flight that
 * this makes stale is cancelled. The fabric must stay alive, and unchanged until the next call. */
void kf_live_flow_request(KfLiveFlow *self, const KfFabric *fabric, const KfFlowSettings *settings,
                          KfAxis axis, bool other_axes);

/* Whether to solve the request's own axis under the other model too, once the rest is done. */
void kf_live_flow_compare(KfLiveFlow *self, bool other_model);

/* That solution; or NULL, with the reason if it was given up. */
const KfSolution *kf_live_flow_get_other(KfLiveFlow *self, const GError **error);

/* Withdraws the request, after which the fabric may be freed. */
void kf_live_flow_stop(KfLiveFlow *self);

/* The latest solution along an axis, which may be stale or an estimate; or NULL. */
const KfSolution *kf_live_flow_get_latest(KfLiveFlow *self, KfAxis axis);

/* The solution of the latest request; or NULL. */
const KfSolution *kf_live_flow_get_current(KfLiveFlow *self, KfAxis axis);

/* On a large sample, an edit is first answered by an estimate along the request's own axis. This is
 * that estimate, until the current solution replaces it; or NULL. */
const KfSolution *kf_live_flow_get_estimate(KfLiveFlow *self);

/* Those of the latest solution along the request's own axis. */
KfCautions kf_live_flow_get_cautions(KfLiveFlow *self);

/* Why the latest request was given up, by failure or by the user; or NULL. */
const GError *kf_live_flow_get_error(KfLiveFlow *self);
