/* A tracer that is injected into a steady flow, followed by implicit Euler steps. */
#include "transport/process.h"

typedef struct {
    double time_step;
    int32_t step, n_steps;
    double *storage_rate; /* per unknown, m³/s: its fluid volume over the time step */
    double *earlier;      /* per unknown: the concentration one step before the present one */
    double entered, left; /* m³ of injected fluid's worth of tracer */
} Tracer;

static void begin(KfExperiment *experiment)
{
    const double per_pore_volume = kf_experiment_input(experiment, KF_INPUT_STEPS_PER_PORE_VOLUME);
    Tracer *tracer = experiment->own = g_new0(Tracer, 1);
    tracer->time_step = kf_curve_mean_residence_time(experiment->curve) / per_pore_volume;
    tracer->n_steps = (int32_t)fmax(
        round(kf_experiment_input(experiment, KF_INPUT_PORE_VOLUMES) * per_pore_volume), 1);
    experiment->point.outlet = 0;
    kf_curve_add_note(experiment->curve, KF_NOTE_DISPERSION, true);
}

static void free_own(void *own)
{
    Tracer *tracer = own;
    g_free(tracer->storage_rate);
    g_free(tracer->earlier);
    g_free(tracer);
}

static void step(KfExperiment *experiment)
{
    Tracer *tracer = experiment->own;
    tracer->step++;
    experiment->point.time = tracer->step * tracer->time_step;
    experiment->point.pore_volumes =
        tracer->step / kf_experiment_input(experiment, KF_INPUT_STEPS_PER_PORE_VOLUME);
}

/* The flow and the time step never change, so all steps share one matrix. */
static void pose(KfExperiment *experiment)
{
    Tracer *tracer = experiment->own;
    kf_experiment_set_up_solute(experiment);
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(experiment->solute_solver);
    const KfExperimentSample specimen = {.fabric = experiment->fabric,
                                         .settings = &experiment->settings};
    g_autofree double *storage = g_new(double, experiment->subdivision->n_nodes);
    kf_experiment_sample_find_storage(
        &specimen, kf_experiment_input(experiment, KF_INPUT_MATRIX_POROSITY), storage);
    tracer->storage_rate = g_new0(double, unknowns->count);
    tracer->earlier = g_new0(double, unknowns->count);
    for (int32_t node = 0; node < experiment->subdivision->n_nodes; node++)
        tracer->storage_rate[unknowns->of_node[node]] += storage[node] / tracer->time_step;
    kf_solute_solver_set_sinks(experiment->solute_solver, tracer->storage_rate);
}

/* The mean over the step, in which a pulse may end. */
static double injected_concentration(const KfExperiment *experiment, int32_t step)
{
    const double pulse = kf_experiment_input(experiment, KF_INPUT_PULSE) *
                         kf_experiment_input(experiment, KF_INPUT_STEPS_PER_PORE_VOLUME);
    return pulse > 0 ? CLAMP(pulse - (step - 1), 0, 1) : 1;
}

static void keep_accounts(KfExperiment *experiment, double injection)
{
    Tracer *tracer = experiment->own;
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(experiment->solute_solver);
    const double outlet = experiment->concentration[unknowns->outlet];
    double stored = 0;
    for (int32_t i = 0; i < unknowns->count; i++)
        stored += tracer->storage_rate[i] * tracer->time_step * experiment->concentration[i];
    tracer->entered += injection * tracer->time_step;
    tracer->left +=
        kf_experiment_input(experiment, KF_INPUT_FLOW_RATE) * outlet * tracer->time_step;
    experiment->curve->imbalance = fabs(tracer->entered - tracer->left - stored) / tracer->entered;
    experiment->point.outlet = CLAMP(outlet, 0, 1); /* it may stray by the solver's tolerance */
}

static bool solve(KfExperiment *experiment, const KfProgress *progress, GError **error)
{
    Tracer *tracer = experiment->own;
    if (tracer->step == 0) {
        pose(experiment);
        return true;
    }
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(experiment->solute_solver);
    double *present = experiment->concentration;
    g_autofree double *source = g_new(double, unknowns->count);
    g_autofree double *next = g_new(double, unknowns->count);
    for (int32_t i = 0; i < unknowns->count; i++) {
        source[i] = tracer->storage_rate[i] * present[i];
        next[i] = 2 * present[i] - tracer->earlier[i];
    }
    const double injection = kf_experiment_input(experiment, KF_INPUT_FLOW_RATE) *
                             injected_concentration(experiment, tracer->step);
    source[unknowns->inlet] += injection;
    if (!kf_solute_solver_solve(experiment->solute_solver, source, progress, next, error))
        return false;
    g_free(tracer->earlier);
    tracer->earlier = present;
    experiment->concentration = g_steal_pointer(&next);
    keep_accounts(experiment, injection);
    return true;
}

static KfEnding review(KfExperiment *experiment, double *fraction_done)
{
    const Tracer *tracer = experiment->own;
    *fraction_done = (double)tracer->step / tracer->n_steps;
    return tracer->step == tracer->n_steps ? KF_ENDING_COMPLETE : KF_ENDING_NONE;
}

static bool runs_in_matrix(const KfInputs *inputs)
{
    return inputs->value[KF_INPUT_MATRIX_POROSITY] > 0;
}

const KfProcessClass kf_tracer_process = {begin, free_own, step, solve, review, runs_in_matrix};
