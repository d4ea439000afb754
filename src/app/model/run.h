/* One run of an experiment, computed in slices so that its frames appear as they come. A worker has
 * it for the length of a slice, and the main thread reads the copies of the curve and the film. */
#pragma once

#include "transport/film.h"

/* A specimen that owns what it points to, so that a worker can have it. */
typedef struct {
    KfExperimentSample specimen;
    KfFlowSettings settings;
    KfInputs inputs;
} KfRunRequest;

/* Not to be moved afterwards. */
void kf_run_request_init(KfRunRequest *request, const KfExperimentSample *specimen,
                         const KfInputs *inputs);
void kf_run_request_clear(KfRunRequest *request);

/* Whether it would give the same result as these. */
bool kf_run_request_matches(const KfRunRequest *request, const KfExperimentSample *specimen,
                            const KfInputs *inputs);

/* Shared by reference count, on the main thread. */
typedef struct {
    KfRunRequest request;

    KfExperiment *experiment; /* these two are the worker's */
    KfFilm *film;

    KfCurve *published_curve; /* these two are NULL until there is a frame */
    KfFilm *published_film;
} KfLiveRun;

KfLiveRun *kf_live_run_new(const KfExperimentSample *specimen, const KfInputs *inputs);
KfLiveRun *kf_live_run_ref(KfLiveRun *run);
void kf_live_run_unref(void *run);

/* The work of a KfJob: about a tenth of a second of steps, or one step. */
bool kf_live_run_work(void *data, const KfProgress *progress, GError **error);

/* Between slices: renews the copies. */
void kf_live_run_publish(KfLiveRun *run);
