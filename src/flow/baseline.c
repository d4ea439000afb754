#include "flow/baseline.h"

#include "flow/steady.h"

static bool solve_permeability(KfBaseline *baseline, const KfProgress *progress, GError **error)
{
    if (!kf_mesh_check_axis(baseline->fabric->mesh, baseline->axis, error))
        return false;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(baseline->subdivision);
    baseline->solution = kf_steady_solver_solve(solver, baseline->fabric, &baseline->settings,
                                                baseline->axis, progress, error);
    if (baseline->solution)
        baseline->cautions = kf_cautions_find(baseline->fabric, baseline->solution);
    return baseline->solution != NULL;
}

/* Steps that were estimated for the other fabric are imposed, so that the moments are the same. */
static bool solve_like(KfBaseline *baseline, const KfFlowSeries *other, const KfProgress *progress,
                       GError **error)
{
    const bool in_time = !kf_flow_series_is_steady(other);
    KfConditions conditions = other->conditions;
    if (in_time) {
        conditions.end_time = other->timing.end_time;
        conditions.step = other->timing.end_time / other->timing.n_steps;
    }
    const KfFlowProblem problem = {baseline->subdivision, baseline->fabric, &baseline->settings,
                                   &conditions};
    baseline->series =
        in_time ? kf_flow_series_in_time(&problem, (int32_t)other->frames->len, progress, error)
                : kf_flow_series_steady(&problem, progress, error);
    return baseline->series != NULL;
}

KfBaseline *kf_baseline_new(const char *name, const KfFabric *fabric,
                            const KfSubdivision *subdivision, const KfBaselineRequest *request,
                            const KfProgress *progress, GError **error)
{
    g_autoptr(KfBaseline) baseline = g_atomic_rc_box_new(KfBaseline);
    *baseline = (KfBaseline){.name = g_strdup(name),
                             .fabric = kf_fabric_copy(fabric),
                             .subdivision = kf_subdivision_ref(subdivision),
                             .settings = request->settings,
                             .axis = request->axis};
    g_autoptr(GError) failure = NULL;
    solve_permeability(baseline, progress, &failure);
    if (request->series && !g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_clear_error(&failure); /* conditions need no usable axis */
        solve_like(baseline, request->series, progress, &failure);
    }
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    baseline->failure = failure ? g_strdup(failure->message) : NULL;
    return g_steal_pointer(&baseline);
}

KfBaseline *kf_baseline_ref(const KfBaseline *baseline)
{
    return baseline ? g_atomic_rc_box_acquire((KfBaseline *)baseline) : NULL;
}

static void clear_baseline(void *data)
{
    KfBaseline *baseline = data;
    g_free(baseline->name);
    kf_fabric_free(baseline->fabric);
    kf_subdivision_unref(baseline->subdivision);
    g_clear_pointer(&baseline->solution, kf_solution_unref);
    g_clear_pointer(&baseline->series, kf_flow_series_unref);
    g_free(baseline->failure);
}

void kf_baseline_unref(KfBaseline *baseline)
{
    if (baseline)
        g_atomic_rc_box_release_full(baseline, clear_baseline);
}

bool kf_baseline_has_settings(const KfBaseline *baseline, const KfFlowSettings *settings)
{
    KfFlowSettings wanted = *settings;
    wanted.unit = baseline->settings.unit;
    return kf_flow_settings_equal(&wanted, &baseline->settings);
}

bool kf_flow_series_are_alike(const KfFlowSeries *a, const KfFlowSeries *b)
{
    if (!a || !b)
        return a == b;
    KfConditions conditions = b->conditions;
    conditions.step = a->conditions.step;
    conditions.end_time = a->conditions.end_time;
    return a->timing.n_steps == b->timing.n_steps && a->timing.end_time == b->timing.end_time &&
           kf_conditions_equal(&a->conditions, &conditions, !kf_flow_series_is_steady(a));
}
