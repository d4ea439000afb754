/* Calibrating twins of synthetic rocks, and the parts that this is made of. */
#include "calibration/calibration.h"
#include "flow/conduction.h"
#include "flow/steady.h"
#include "io/project/twin-calibration.h"
#include "io/project/twin-project.h"
#include "io/project/twin-status.h"
#include "scan/synthetic.h"
#include "support/fuse.h"
#include "support/support.h"

typedef struct {
    KfScan *scan;
    KfProject *project;
    KfSubdivision *subdivision;
} Twin;

static void twin_clear(Twin *twin)
{
    kf_scan_unref(twin->scan);
    kf_project_free(twin->project);
    kf_subdivision_unref(twin->subdivision);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Twin, twin_clear)

static KfScan *synthetic_scan(int32_t side, double porosity)
{
    g_autoptr(KfVolume) volume = kf_synthetic_new(side, porosity, 1, NULL, NULL);
    return kf_segment(volume, &(KfScanReading){0}, NULL, NULL);
}

/* Takes the scan. */
static Twin twin_of(KfScan *scan)
{
    g_autoptr(KfTwin) made = kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, NULL);
    KfProject *project = kf_project_new_for_twin(made, scan);
    return (Twin){scan, project, kf_test_subdivide(made->fabric->mesh, project->weights)};
}

static KfCalibration *calibrate(const Twin *twin, KfCalibrationRequest request)
{
    g_autoptr(GError) error = NULL;
    KfCalibration *calibration =
        kf_calibration_new(twin->scan, twin->subdivision, &request, NULL, &error);
    g_assert_no_error(error);
    kf_project_calibrate(twin->project, calibration);
    return calibration;
}

static const KfCalibrationRequest flow_request = {.factor = KF_PROPERTY_FLOW_FACTOR};

static KfSolution *solve(const Twin *twin, const KfFlowSettings *settings, KfAxis axis)
{
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(twin->subdivision);
    return kf_steady_solver_solve(solver, twin->project->fabric, settings, axis, NULL, NULL);
}

static double permeability_of(const Twin *twin, KfAxis axis)
{
    g_autoptr(KfSolution) solution = solve(twin, &twin->project->settings, axis);
    return solution->permeability;
}

/* The fit solves the cracks alone. This holds the whole model, with its matrix, to the result. */
static void test_agrees_with_stokes(const void *data)
{
    g_auto(Twin) twin = twin_of(synthetic_scan(64, GPOINTER_TO_INT(data) / 100.0));
    const double porosity = kf_fabric_porosity(twin.project->fabric).total;
    g_autoptr(KfCalibration) calibration = calibrate(&twin, flow_request);
    g_assert_cmpfloat(kf_fabric_porosity(twin.project->fabric).total, ==, porosity);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const KfStokesResult *stokes = &calibration->stokes[axis];
        if (!stokes->percolates)
            continue;
        kf_assert_close(permeability_of(&twin, axis), stokes->permeability, 0.03);
        const KfFitReport *report = &calibration->report;
        g_assert_cmpfloat(report->fitted[axis].overlap, >, report->plain[axis].overlap + 0.05);
        g_assert_cmpfloat(report->fitted[axis].pressure_error, <,
                          report->plain[axis].pressure_error);
    }
}

static void test_agrees_with_conduction(void)
{
    g_auto(Twin) twin = twin_of(synthetic_scan(56, 0.22));
    kf_calibration_free(calibrate(&twin, flow_request));
    const double permeability = permeability_of(&twin, KF_AXIS_X);
    g_autoptr(KfCalibration) current =
        calibrate(&twin, (KfCalibrationRequest){.factor = KF_PROPERTY_ELECTRICAL_FACTOR});
    g_assert_cmpfloat(permeability_of(&twin, KF_AXIS_X), ==, permeability);

    const KfFlowSettings settings =
        kf_conduction_settings(&twin.project->settings, KF_BRINE_IN_INSULATOR);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        g_autoptr(KfSolution) solution = solve(&twin, &settings, axis);
        kf_assert_close(1 / kf_solution_formation_factor(solution),
                        current->conduction[axis].conductivity, 0.03);
        g_assert_cmpfloat(current->report.fitted[axis].overlap, >,
                          current->report.plain[axis].overlap + 0.05);
    }
}

/* A wall one voxel thick stops the flow along z in the scan, but the twin's faces reach through it.
 */
static void test_blocked_axis(void)
{
    g_autoptr(KfScan) open = synthetic_scan(56, 0.25);
    KfScan *scan = kf_scan_new(open->size, open->voxel, NULL);
    for (int32_t z = 0; z < open->size[2]; z++)
        for (int32_t y = 0; y < open->size[1]; y++)
            for (int32_t x = 0; x < open->size[0]; x++)
                if (z != 28 && kf_scan_is_pore(open, x, y, z))
                    kf_scan_set_pore(scan, x, y, z);
    kf_scan_finish(scan);
    g_auto(Twin) twin = twin_of(scan);
    const double plain = permeability_of(&twin, KF_AXIS_Z);

    g_autoptr(KfCalibration) calibration = calibrate(&twin, flow_request);
    const KfStokesResult *stokes = calibration->stokes;
    const double highest = fmax(stokes[KF_AXIS_X].permeability, stokes[KF_AXIS_Y].permeability);
    g_assert_false(stokes[KF_AXIS_Z].percolates);
    g_assert_cmpfloat(plain, >, 0.1 * highest);
    g_assert_cmpfloat(permeability_of(&twin, KF_AXIS_Z), <, 0.003 * highest);
    kf_assert_close(permeability_of(&twin, KF_AXIS_X), stokes[KF_AXIS_X].permeability, 0.03);
    kf_assert_close(permeability_of(&twin, KF_AXIS_Y), stokes[KF_AXIS_Y].permeability, 0.03);

    const KfTwinStatus status = kf_twin_status_find(twin.project);
    g_autofree char *label = kf_twin_status_dup_label(&status, KF_AXIS_Z, 0.001 * highest);
    g_assert_true(g_str_has_prefix(label, "Stokes flow gives 0"));
}

static void test_refined_result_is_the_target(void)
{
    g_auto(Twin) twin = twin_of(synthetic_scan(48, 0.25));
    const double refined = permeability_of(&twin, KF_AXIS_Y) / 2;
    const KfStokesResult known[KF_N_AXES] = {
        [KF_AXIS_Y] = {KF_AXIS_Y, .refine = 2, .percolates = true, .permeability = refined}};
    kf_calibration_free(
        calibrate(&twin, (KfCalibrationRequest){KF_PROPERTY_FLOW_FACTOR, .known = known}));
    kf_assert_close(permeability_of(&twin, KF_AXIS_Y), refined, 0.03);
}

static double misfit_at(KfCrackNetwork *network, const KfMesh *mesh, const KfFitTarget *target,
                        const double *transmissivity, KfCrackFlow *partials)
{
    g_assert_true(kf_crack_network_solve(network, transmissivity, NULL, NULL));
    return kf_fit_misfit(network, mesh, KF_AXIS_X, target, partials);
}

static void test_gradient(void)
{
    g_auto(Twin) twin = twin_of(synthetic_scan(48, 0.25));
    const KfFabric *fabric = twin.project->fabric;
    const KfMesh *mesh = fabric->mesh;
    KfStokesResult stokes;
    g_autoptr(KfStokesField) field = NULL;
    g_assert_true(kf_stokes_solve(twin.scan, &(KfStokesRequest){0}, &stokes, &field, NULL, NULL));
    g_autoptr(KfPoreFaces) faces = kf_pore_faces_new_for_twin(twin.scan, mesh, NULL, NULL);
    g_autofree KfFaceFlow *flows = kf_face_flows_sum(faces, field, KF_VOXEL_FLOW_STOKES);
    const KfFitTarget target = {stokes.permeability / pow(twin.scan->voxel, 2), flows};

    const int32_t n_faces = kf_mesh_count(mesh, KF_FACE);
    g_autofree double *transmissivity = g_new(double, n_faces);
    for (int32_t i = 0, face = mesh->first[KF_FACE]; i < n_faces; i++, face++)
        transmissivity[i] = pow(fabric->volume[face] / mesh->measure[face], 3) / 12;
    g_autoptr(KfCrackNetwork) network = kf_crack_network_new(twin.subdivision, fabric, KF_AXIS_X);
    kf_crack_network_set_tolerance(network, 1e-11);
    g_autofree KfCrackFlow *partials = g_new(KfCrackFlow, n_faces);
    g_autofree double *gradient = g_new(double, n_faces);
    misfit_at(network, mesh, &target, transmissivity, partials);
    g_assert_true(kf_crack_network_find_gradient(network, partials, gradient, NULL, NULL));

    const double step = 1e-4;
    int n_checked = 0;
    for (int32_t i = 0; i < n_faces; i++) {
        if (fabs(gradient[i]) < 1e-3)
            continue;
        transmissivity[i] *= exp(step);
        const double above = misfit_at(network, mesh, &target, transmissivity, partials);
        transmissivity[i] *= exp(-2 * step);
        const double below = misfit_at(network, mesh, &target, transmissivity, partials);
        transmissivity[i] *= exp(step);
        kf_assert_close((above - below) / (2 * step), gradient[i], 1e-3);
        n_checked++;
    }
    g_assert_cmpint(n_checked, >, 20);
}

static int32_t next_crack_with_small_factor(const KfFabric *fabric, int32_t after)
{
    int32_t face = after + 1;
    while (kf_fabric_get(fabric, KF_PROPERTY_FLOW_FACTOR, face) > 0.5)
        face++;
    return face;
}

/* Editing and then calibrating gives what calibrating and then editing does. */
static void test_edits_are_kept(void)
{
    g_auto(Twin) twin = twin_of(synthetic_scan(48, 0.25));
    g_autoptr(KfFabric) edited_first = kf_fabric_copy(twin.project->fabric);
    g_autoptr(KfCalibration) calibration = calibrate(&twin, flow_request);
    KfFabric *edited_last = twin.project->fabric;
    g_assert_false(kf_twin_status_find(twin.project).is_edited);

    const double changes[] = {0, 0.4, 2.5};
    int32_t face = edited_last->mesh->first[KF_FACE];
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        face = next_crack_with_small_factor(edited_last, face);
        KfElementState state = kf_fabric_get_state(edited_last, face);
        (changes[i] > 1 ? kf_element_state_open
                        : kf_element_state_resize)(&state, changes[i] * state.volume);
        kf_fabric_set_state(edited_last, face, &state);
        kf_fabric_set(edited_first, face, state.volume);
        g_assert_true(kf_twin_status_find(twin.project).is_edited);
    }
    kf_calibration_apply(calibration, edited_first);
    g_assert_true(kf_fabric_equal(edited_first, edited_last));

    g_autoptr(KfFabric) unedited =
        kf_twin_dup_unedited(edited_last->mesh, twin.project->attachments, NULL, NULL);
    g_assert_true(kf_fabric_equal(unedited, calibration->twin));
}

static void test_cancelling(void)
{
    g_auto(Twin) twin = twin_of(synthetic_scan(48, 0.25));
    KfFuse counter = {NULL, G_MAXINT};
    g_autoptr(KfCalibration) whole =
        kf_calibration_new(twin.scan, twin.subdivision, &flow_request,
                           &(KfProgress){NULL, kf_fuse_burn, &counter}, NULL);
    g_assert_nonnull(whole);
    const int n_reports = G_MAXINT - counter.reports_left;
    const int moments[] = {0, n_reports / 2, n_reports - 10, n_reports - 1};
    for (size_t i = 0; i < G_N_ELEMENTS(moments); i++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        KfFuse fuse = {cancellable, moments[i]};
        g_autoptr(GError) error = NULL;
        g_assert_null(kf_calibration_new(twin.scan, twin.subdivision, &flow_request,
                                         &(KfProgress){cancellable, kf_fuse_burn, &fuse}, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/fit/stokes/porosity-8", GINT_TO_POINTER(8), test_agrees_with_stokes);
    g_test_add_data_func("/fit/stokes/porosity-20", GINT_TO_POINTER(20), test_agrees_with_stokes);
    g_test_add_data_func("/fit/stokes/porosity-35", GINT_TO_POINTER(35), test_agrees_with_stokes);
    g_test_add_func("/fit/conduction", test_agrees_with_conduction);
    g_test_add_func("/fit/blocked-axis", test_blocked_axis);
    g_test_add_func("/fit/refined-result-is-the-target", test_refined_result_is_the_target);
    g_test_add_func("/fit/gradient", test_gradient);
    g_test_add_func("/fit/edits-are-kept", test_edits_are_kept);
    g_test_add_func("/fit/cancelling", test_cancelling);
    return g_test_run();
}
