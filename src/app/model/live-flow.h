/* Keeps the steady flow along every usable axis up with a changing fabric, on a worker thread. */
#pragma once

#include "app/model/jobs.h"
#include "fabric/fabric.h"
#include "flow/solution.h"

#define KF_TYPE_LIVE_FLOW (kf_live_flow_get_type())
G_DECLARE_FINAL_TYPE(KfLiveFlow, kf_live_flow, KF, LIVE_FLOW, GObject)

/* Emits "changed", with its axis, when a solve ends. */
KfLiveFlow *kf_live_flow_new(KfJobs *jobs, const KfSubdivision *subdivision);

/* Asks for the flow along `axis` and then, if `other_axes`, along the rest. A solve in flight that
 * this makes stale is cancelled. The fabric must stay alive, and unchanged until the next call. */
void kf_live_flow_request(KfLiveFlow *self, const KfFabric *fabric, const KfFlowSettings *settings,
                          KfAxis axis, bool other_axes);

/* Withdraws the request, after which the fabric may be freed. */
void kf_live_flow_stop(KfLiveFlow *self);

/* The latest solution along an axis, which may be stale; or NULL. */
const KfSolution *kf_live_flow_get_latest(KfLiveFlow *self, KfAxis axis);

/* The solution that answers the latest request; or NULL. */
const KfSolution *kf_live_flow_get_current(KfLiveFlow *self, KfAxis axis);

/* Why the latest request was given up, by failure or by the user; or NULL. */
const GError *kf_live_flow_get_error(KfLiveFlow *self);
