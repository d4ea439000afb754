#include "calibration/calibration.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"

/* Of the lowest permeability of the scan, blocked axes apart. */
static const double most_matrix_share = 1e-4;

enum {
    N_STEPS = KF_N_AXES + 1 /* the last is the fit */
};

typedef struct {
    const KfScan *scan;
    const KfCalibrationRequest *request;
    KfCalibration *result;
    KfFitTarget targets[KF_N_AXES];

    const KfProgress *outer;
    KfProgress progress; /* which passes on to the outer one */
    int step;
} Calibrating;

static void calibrating_clear(Calibrating *work)
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        g_free(work->targets[axis].flows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Calibrating, calibrating_clear)

static void report_step(const char *stage, double fraction, void *data)
{
    const Calibrating *work = data;
    if (!work->outer || !work->outer->report)
        return;
    g_autofree char *text =
        g_strdup_printf(_("Calibrating, step %d of %d: %s"), work->step, N_STEPS, stage);
    work->outer->report(g_intern_string(text), fraction, work->outer->data);
}

static KfStokesField *solve_stokes(Calibrating *work, KfAxis axis, GError **error)
{
    KfStokesResult *result = &work->result->stokes[axis];
    KfStokesField *field = NULL;
    if (!kf_stokes_solve(work->scan, &(KfStokesRequest){.axis = axis}, result, &field,
                         &work->progress, error))
        return NULL;
    const KfStokesResult *known = work->request->known;
    if (known && known[axis].refine > 1 && known[axis].percolates == result->percolates)
        *result = known[axis];
    const double voxel = work->result->voxel;
    work->targets[axis].permeability = result->permeability / (voxel * voxel);
    return field;
}

static KfStokesField *solve_conduction(Calibrating *work, KfAxis axis, GError **error)
{
    KfVoxelConduction *result = &work->result->conduction[axis];
    KfStokesField *field = NULL;
    if (!kf_voxel_conduction_solve(work->scan, &(KfVoxelConductionRequest){.axis = axis}, result,
                                   &field, &work->progress, error))
        return NULL;
    work->targets[axis].permeability = result->conductivity;
    return field;
}

static bool find_target(Calibrating *work, const KfPoreFaces *faces, KfAxis axis, GError **error)
{
    const bool is_flow = work->request->factor == KF_PROPERTY_FLOW_FACTOR;
    kf_memory_give_back();
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(KfStokesField) field =
        is_flow ? solve_stokes(work, axis, error) : solve_conduction(work, axis, error);
    if (!field)
        return false;
    work->result->seconds_to_solve += g_timer_elapsed(timer, NULL);
    if (work->targets[axis].permeability > 0)
        work->targets[axis].flows =
            kf_face_flows_sum(faces, field, is_flow ? KF_VOXEL_FLOW_STOKES : KF_VOXEL_FLOW_CURRENT);
    if (work->request->keeps_field && axis == work->request->last_axis)
        work->result->field = g_steal_pointer(&field);
    return true;
}

static bool find_targets(Calibrating *work, const KfMesh *mesh, GError **error)
{
    g_autoptr(KfPoreFaces) faces =
        kf_pore_faces_new_for_twin(work->scan, mesh, &work->progress, error);
    if (!faces)
        return false;
    if (faces->pores->n_pores == 0)
        return kf_fail(error, KF_ERROR_VALUE, _("No pores cross the scan along any axis."));
    work->result->twin = kf_fabric_new_from_pores(faces);
    for (; work->step <= KF_N_AXES; work->step++)
        if (!find_target(work, faces, (work->request->last_axis + work->step) % KF_N_AXES, error))
            return false;
    return true;
}

KfCalibration *kf_calibration_new(const KfScan *scan, const KfSubdivision *subdivision,
                                  const KfCalibrationRequest *request, const KfProgress *progress,
                                  GError **error)
{
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(KfCalibration) result = g_new0(KfCalibration, 1);
    result->factor = request->factor;
    result->voxel = scan->voxel > 0 ? scan->voxel : 1;
    g_auto(Calibrating) work = {
        .scan = scan, .request = request, .result = result, .outer = progress, .step = 1};
    work.progress = (KfProgress){progress ? progress->cancellable : NULL, report_step, &work};
    if (!find_targets(&work, subdivision->mesh, error) ||
        !kf_fit_factors(result->twin, subdivision, request->factor, work.targets, &result->report,
                        &work.progress, error))
        return NULL;
    result->seconds_to_fit = g_timer_elapsed(timer, NULL) - result->seconds_to_solve;
    return g_steal_pointer(&result);
}

void kf_calibration_free(KfCalibration *calibration)
{
    if (!calibration)
        return;
    kf_fabric_free(calibration->twin);
    kf_stokes_field_unref(calibration->field);
    g_free(calibration);
}

void kf_calibration_apply_to_state(const KfCalibration *calibration, int32_t element,
                                   KfElementState *state)
{
    if (state->volume == 0 || calibration->twin->volume[element] == 0)
        return;
    KfElementState original = kf_fabric_get_state(calibration->twin, element);
    if (state->volume > original.volume)
        kf_element_state_open(&original, state->volume);
    state->value[calibration->factor] = original.value[calibration->factor];
}

void kf_calibration_apply(const KfCalibration *calibration, KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        KfElementState state = kf_fabric_get_state(fabric, face);
        kf_calibration_apply_to_state(calibration, face, &state);
        kf_fabric_set_state(fabric, face, &state);
    }
}

/* To one significant digit, since the user sees it as a setting. */
static double round_down(double value)
{
    const double decade = pow(10, floor(log10(value)));
    return floor(value / decade) * decade;
}

void kf_calibration_limit_matrix(const KfCalibration *calibration, KfFlowSettings *settings)
{
    const double share = most_matrix_share * pow(settings->unit / calibration->voxel, 2);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (calibration->stokes[axis].percolates)
            settings->matrix_permeability =
                fmin(settings->matrix_permeability,
                     round_down(share * calibration->stokes[axis].permeability));
}
