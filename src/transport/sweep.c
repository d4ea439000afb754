#include "transport/sweep.h"

#include "base/error.h"
#include "base/halves.h"
#include "base/i18n.h"
#include "base/team.h"
#include "transport/film.h"

#define SAME_INPUT 1e-6 /* relative; an input that comes from the fabric has rounding errors */

static const double usual_numbers[] = {0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000};

typedef struct {
    const KfExperimentSample *specimen;
    const double *damkohler;
    const KfProgress *progress;
    KfDamkohlerSweep *sweep;

    GMutex lock;   /* for the rest, and the sweep's notes */
    double done;   /* the sum of the fractions of all runs */
    GError *error; /* the first */
} Job;

typedef struct {
    Job *job;
    double fraction; /* done */
} Task;

KfDamkohlerSweep *kf_damkohler_sweep_new(KfAxis axis, const KfInputs *inputs)
{
    KfDamkohlerSweep *sweep = g_new(KfDamkohlerSweep, 1);
    *sweep = (KfDamkohlerSweep){axis, *inputs, 0, g_array_new(FALSE, TRUE, sizeof(KfSweepPoint))};
    return sweep;
}

KfDamkohlerSweep *kf_damkohler_sweep_copy(const KfDamkohlerSweep *sweep)
{
    KfDamkohlerSweep *copy = g_memdup2(sweep, sizeof *sweep);
    copy->points = g_array_copy(sweep->points);
    return copy;
}

void kf_damkohler_sweep_free(KfDamkohlerSweep *sweep)
{
    if (!sweep)
        return;
    g_array_unref(sweep->points);
    g_free(sweep);
}

/* A run's estimate may fall back, but the sweep's progress does not. */
static void report_task(G_GNUC_UNUSED const char *stage, double fraction, void *data)
{
    Task *task = data;
    Job *job = task->job;
    if (fraction <= task->fraction)
        return;
    g_mutex_lock(&job->lock);
    job->done += fraction - task->fraction;
    task->fraction = fraction;
    kf_progress_step(job->progress, _("Sweeping the Damköhler number"),
                     fmin(job->done / job->sweep->points->len, 1), NULL);
    g_mutex_unlock(&job->lock);
}

static KfCurve *dup_curve(Job *job, double damkohler, GError **error)
{
    KfInputs inputs = job->sweep->inputs;
    inputs.value[KF_INPUT_DAMKOHLER] = damkohler;
    Task task = {job, 0};
    const KfProgress progress = {job->progress ? job->progress->cancellable : NULL, report_task,
                                 &task};
    g_autoptr(KfExperiment) experiment = kf_experiment_new(job->specimen, &inputs, error);
    if (!experiment || !kf_experiment_run(experiment, NULL, G_MAXINT64, &progress, error))
        return NULL;
    report_task(NULL, 1, &task);
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    if (curve->ending != KF_ENDING_NOT_PERCOLATING)
        return kf_curve_copy(curve);
    g_autofree char *reason = kf_curve_dup_ending(curve);
    kf_fail(error, KF_ERROR_VALUE, "%s", reason);
    return NULL;
}

/* High numbers take the most steps and are usually listed last, so the tasks go backwards. */
static void run_task(int32_t task, void *data)
{
    Job *job = data;
    GArray *points = job->sweep->points;
    const guint index = points->len - 1 - (guint)task;
    g_autoptr(GError) error = NULL;
    const bool was_alone = kf_halves_set_alone(true);
    g_autoptr(KfCurve) curve = dup_curve(job, job->damkohler[index], &error);
    kf_halves_set_alone(was_alone);

    g_mutex_lock(&job->lock);
    if (curve) {
        const double *value = curve->inputs.value;
        g_array_index(points, KfSweepPoint, index) = (KfSweepPoint){
            value[KF_INPUT_DAMKOHLER],    value[KF_INPUT_PECLET], value[KF_INPUT_FLOW_RATE],
            kf_curve_breakthrough(curve), curve->ending,          (int32_t)curve->points->len - 1};
        job->sweep->notes |= curve->notes;
    } else if (!job->error) {
        job->error = g_steal_pointer(&error);
    }
    g_mutex_unlock(&job->lock);
}

/* Leaves the inputs that all the runs share. */
static bool complete_shared(KfInputs *inputs, const KfExperimentSample *specimen, GError **error)
{
    if (!kf_inputs_complete(inputs, specimen, error))
        return false;
    double *value = inputs->value;
    value[KF_INPUT_FLOW_RATE] = value[KF_INPUT_PECLET] = value[KF_INPUT_DAMKOHLER] = NAN;
    inputs->is_uniform = false;
    return true;
}

bool kf_damkohler_sweep_matches(const KfDamkohlerSweep *sweep, const KfExperimentSample *specimen,
                                const KfInputs *inputs)
{
    KfInputs shared = *inputs;
    if (specimen->axis != sweep->axis || !complete_shared(&shared, specimen, NULL))
        return false;
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        const double value = shared.value[input];
        if (kf_process_takes(shared.process, input) && !isnan(value) &&
            !(fabs(value - sweep->inputs.value[input]) <= SAME_INPUT * fabs(value)))
            return false;
    }
    return true;
}

KfDamkohlerSweep *kf_damkohler_sweep_run(const KfExperimentSample *specimen, const KfInputs *inputs,
                                         const double *damkohler, int32_t count,
                                         const KfProgress *progress, GError **error)
{
    Job job = {.specimen = specimen,
               .damkohler = count > 0 ? damkohler : usual_numbers,
               .progress = progress};
    count = count > 0 ? count : (int32_t)G_N_ELEMENTS(usual_numbers);
    KfInputs shared = *inputs;
    if (!complete_shared(&shared, specimen, error) ||
        !kf_progress_step(progress, _("Sweeping the Damköhler number"), 0, error))
        return NULL;

    g_autoptr(KfDamkohlerSweep) sweep = job.sweep = kf_damkohler_sweep_new(specimen->axis, &shared);
    g_array_set_size(sweep->points, (guint)count);
    g_mutex_init(&job.lock);
    kf_team_run(run_task, &job, count, G_MAXINT32);
    g_mutex_clear(&job.lock);
    if (!job.error)
        return g_steal_pointer(&sweep);
    g_propagate_error(error, job.error);
    return NULL;
}

const KfSweepPoint *kf_damkohler_sweep_find_optimum(const KfDamkohlerSweep *sweep)
{
    const KfSweepPoint *best = NULL;
    for (guint i = 0; i < sweep->points->len; i++) {
        const KfSweepPoint *point = &g_array_index(sweep->points, KfSweepPoint, i);
        if (point->pore_volumes < (best ? best->pore_volumes : INFINITY))
            best = point;
    }
    return best;
}

char *kf_damkohler_sweep_dup_summary(const KfDamkohlerSweep *sweep)
{
    const KfSweepPoint *best = kf_damkohler_sweep_find_optimum(sweep);
    if (!best)
        return g_strdup(_("No run broke through. Ask for a smaller change of permeability, or "
                          "allow more steps."));
    bool has_lower = false;
    bool has_higher = false;
    for (guint i = 0; i < sweep->points->len; i++) {
        has_lower |= g_array_index(sweep->points, KfSweepPoint, i).damkohler < best->damkohler;
        has_higher |= g_array_index(sweep->points, KfSweepPoint, i).damkohler > best->damkohler;
    }
    return g_strdup_printf(
        has_lower && has_higher
            ? _("Breakthrough takes the least fluid, %s pore volumes, at a Damköhler number of %s.")
            : _("The least fluid, %s pore volumes, is at the end of the sweep, at a Damköhler "
                "number of %s. The optimum may lie beyond it."),
        kf_number_brief(best->pore_volumes, 3).text, kf_number_brief(best->damkohler, 3).text);
}
