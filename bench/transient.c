/* A sample that fills from one side, over the time and in the steps that are estimated for it. */
#include "bench.h"

#include "flow/series.h"

typedef struct {
    KfFlowProblem problem;
    int32_t n_steps;
} Filling;

static bool fill(void *data, GError **error)
{
    Filling *filling = data;
    g_autoptr(KfFlowSeries) series =
        kf_flow_series_in_time(&filling->problem, KF_DEFAULT_FRAMES, NULL, error);
    filling->n_steps = series ? series->timing.n_steps : 0;
    return series != NULL;
}

bool kf_bench_transient(const KfBench *bench, GError **error)
{
    KfBenchSample *sample = bench->sample;
    if (!kf_bench_sample_load(sample, error))
        return false;
    g_auto(KfConditions) conditions = kf_conditions_default();
    kf_conditions_drive_along(&conditions, sample->fabric->mesh, sample->axis, 1);
    Filling filling = {.problem = {.subdivision = sample->subdivision,
                                   .fabric = sample->fabric,
                                   .settings = &sample->settings,
                                   .conditions = &conditions}};
    double seconds = INFINITY;
    if (!kf_bench_time(fill, &filling, 1, &seconds, error))
        return false;
    kf_bench_report("steps", filling.n_steps, "");
    kf_bench_report("whole run", seconds, "s");
    return true;
}
