#include "app/model/run.h"

#define SLICE (100 * G_TIME_SPAN_MILLISECOND)

void kf_run_request_init(KfRunRequest *request, const KfExperimentSample *specimen,
                         const KfInputs *inputs)
{
    *request = (KfRunRequest){*specimen, *specimen->settings, *inputs};
    request->specimen.subdivision = kf_subdivision_ref(specimen->subdivision);
    request->specimen.fabric = kf_fabric_copy(specimen->fabric);
    request->specimen.settings = &request->settings;
}

void kf_run_request_clear(KfRunRequest *request)
{
    kf_subdivision_unref((KfSubdivision *)request->specimen.subdivision);
    kf_fabric_free((KfFabric *)request->specimen.fabric);
}

bool kf_run_request_matches(const KfRunRequest *request, const KfExperimentSample *specimen,
                            const KfInputs *inputs)
{
    KfFlowSettings settings = *specimen->settings;
    settings.model = request->settings.model;
    return specimen->axis == request->specimen.axis && kf_inputs_equal(inputs, &request->inputs) &&
           kf_flow_settings_equal(&settings, &request->settings) &&
           kf_fabric_equal(specimen->fabric, request->specimen.fabric);
}

KfLiveRun *kf_live_run_new(const KfExperimentSample *specimen, const KfInputs *inputs)
{
    KfLiveRun *run = g_rc_box_new0(KfLiveRun);
    kf_run_request_init(&run->request, specimen, inputs);
    run->film = kf_film_new(specimen->subdivision, inputs->process);
    return run;
}

KfLiveRun *kf_live_run_ref(KfLiveRun *run)
{
    return g_rc_box_acquire(run);
}

static void clear(void *data)
{
    KfLiveRun *run = data;
    kf_run_request_clear(&run->request);
    kf_experiment_free(run->experiment);
    kf_film_free(run->film);
    kf_curve_free(run->published_curve);
    kf_film_free(run->published_film);
}

void kf_live_run_unref(void *run)
{
    if (run)
        g_rc_box_release_full(run, clear);
}

bool kf_live_run_work(void *data, const KfProgress *progress, GError **error)
{
    KfLiveRun *run = data;
    if (!run->experiment)
        run->experiment = kf_experiment_new(&run->request.specimen, &run->request.inputs, error);
    return run->experiment && kf_experiment_run(run->experiment, run->film,
                                                g_get_monotonic_time() + SLICE, progress, error);
}

void kf_live_run_publish(KfLiveRun *run)
{
    if (run->film->states->len == 0)
        return;
    kf_curve_free(run->published_curve);
    kf_film_free(run->published_film);
    run->published_curve = kf_curve_copy(kf_experiment_get_curve(run->experiment));
    run->published_film = kf_film_copy(run->film);
    if (run->published_curve->ending != KF_ENDING_NONE)
        g_clear_pointer(&run->experiment, kf_experiment_free);
}
