/* Runs a document's experiments on a worker, plays their frames, and keeps their curves in the
 * project. The fabric that is being edited changes only when a frame is taken over. */
#pragma once

#include "app/model/document.h"
#include "io/json/experiments-json.h"
#include "transport/film.h"

#define KF_TYPE_RUNNER (kf_runner_get_type())
G_DECLARE_FINAL_TYPE(KfRunner, kf_runner, KF, RUNNER, GObject)

/* The document's own. Its changes are announced as KF_CHANGED_MOMENT. */
KfRunner *kf_document_get_runner(KfDocument *document);

/* For the document, which is not held. Emits "changed". */
KfRunner *kf_runner_new(KfDocument *document);

/* An experiment is open from when the user chooses it until another flow is chosen. Opening one
 * runs nothing. Closing it drops its frames, and keeps its curve. */
void kf_runner_open(KfRunner *self, KfProcess process);
void kf_runner_close(KfRunner *self);
bool kf_runner_is_open(KfRunner *self);
KfProcess kf_runner_get_process(KfRunner *self);

/* Of the open experiment, as the project has them. */
KfInputs kf_runner_get_inputs(KfRunner *self);
void kf_runner_set_inputs(KfRunner *self, const KfInputs *inputs);

/* The document's own fabric and settings, until it next changes. */
KfExperimentSample kf_runner_get_specimen(KfRunner *self);

typedef enum {
    KF_RUN_NONE,
    KF_RUN_COMPUTING,
    KF_RUN_STOPPED, /* it can be continued */
    KF_RUN_ENDED,
    KF_RUN_OUTDATED, /* the sample or the inputs have changed; its frames can still be seen */
} KfRunStatus;

KfRunStatus kf_runner_get_status(KfRunner *self);

/* Why the last run or sweep failed; or NULL. */
const GError *kf_runner_get_error(KfRunner *self);

/* Continues a stopped run, or else begins a new one. The frames play as they come. */
void kf_runner_run(KfRunner *self);

/* Stops computing, sweeping and playing. */
void kf_runner_stop(KfRunner *self);

/* What the run has produced so far. Both are NULL until it has a frame. */
const KfCurve *kf_runner_get_curve(KfRunner *self);
const KfFilm *kf_runner_get_film(KfRunner *self);

/* Playing runs the experiment first, where there is nothing current left to play. */
void kf_runner_play(KfRunner *self);
void kf_runner_pause(KfRunner *self);
bool kf_runner_is_playing(KfRunner *self);

/* Whether the document displays one of the frames, and which step of the curve that is. */
bool kf_runner_is_displayed(KfRunner *self);
guint kf_runner_get_step(KfRunner *self);

/* Pauses, and displays the frame that is nearest to a step. */
void kf_runner_show_step(KfRunner *self, guint step);

/* Makes the displayed frame the fabric, and chooses the consistent model so that the permeability
 * stays the frame's. Both are one undo step. */
void kf_runner_take_frame(KfRunner *self);

/* The curves of the open experiment, oldest first, with the present run last. They are borrowed. */
GPtrArray *kf_runner_dup_curves(KfRunner *self);

/* Forgets them all but the present run, and for dissolution also the sweep. */
void kf_runner_forget_earlier(KfRunner *self);

/* The sweep is NULL unless dissolution is open and has one. */
void kf_runner_start_sweep(KfRunner *self);
bool kf_runner_is_sweeping(KfRunner *self);
const KfDamkohlerSweep *kf_runner_get_sweep(KfRunner *self);
