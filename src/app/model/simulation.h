/* Which flow is displayed and, where that is one under the user's conditions, its computation. A
 * steady flow follows the problem by itself; one in time is computed when it is asked for. */
#pragma once

#include "app/model/jobs.h"
#include "io/json/json.h"
#include "render/subject.h"

#define KF_TYPE_SIMULATION (kf_simulation_get_type())
G_DECLARE_FINAL_TYPE(KfSimulation, kf_simulation, KF, SIMULATION, GObject)

/* Emits "changed" for all but kf_simulation_set_problem(). */
KfSimulation *kf_simulation_new(KfJobs *jobs);

/* Sets the problem to that of `subject`, which stays borrowed until the next call, under the
 * conditions of a project's section, which may be NULL. Returns whether that changes what is
 * displayed. */
bool kf_simulation_set_problem(KfSimulation *self, const KfSubject *subject, JsonObject *section);

/* Forgets the problem and its flow. The next problem starts with the flow of `kind` displayed. */
void kf_simulation_reset(KfSimulation *self, KfFlowKind kind);

/* Until the user sets a side, they are those of the permeability along the flow axis. Sides that
 * this sample lacks are sealed. */
const KfConditions *kf_simulation_get_conditions(KfSimulation *self);
bool kf_simulation_has_own_sides(KfSimulation *self);

/* Showing a kind computes it, unless it is current or under way. */
KfFlowKind kf_simulation_get_kind(KfSimulation *self);
void kf_simulation_show(KfSimulation *self, KfFlowKind kind);

/* The latest, which may be stale; or NULL. */
const KfFlowSeries *kf_simulation_get_series(KfSimulation *self);
bool kf_simulation_is_current(KfSimulation *self);
bool kf_simulation_is_computing(KfSimulation *self);

/* Why the problem has no flow; or NULL. */
const GError *kf_simulation_get_error(KfSimulation *self);

guint kf_simulation_get_frame(KfSimulation *self);
void kf_simulation_show_frame(KfSimulation *self, guint frame);

/* Asks whatever plays the frames to stop at this one. Showing a frame ends that. */
void kf_simulation_hold_frame(KfSimulation *self);
bool kf_simulation_is_held(KfSimulation *self);

/* Puts the displayed flow in place of the permeability's. A stale one is shown only while it
 * catches up with the brush; otherwise there is none. */
void kf_simulation_apply(KfSimulation *self, KfSubject *subject);
