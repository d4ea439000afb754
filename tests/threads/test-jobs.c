/* What the jobs of one window may do at once with one twin, for ThreadSanitizer to watch. */
#include "calibration/calibration.h"
#include "ensemble/batch.h"
#include "flow/baseline.h"
#include "flow/conduction.h"
#include "flow/steady.h"
#include "io/json/statistics.h"
#include "io/project/ensemble-store.h"
#include "io/project/twin-project.h"
#include "io/project/variants.h"
#include "raster/check.h"
#include "render/scene.h"
#include "report/report.h"
#include "scan/segment.h"
#include "scan/synthetic.h"
#include "stokes/stokes.h"
#include "support/support.h"
#include "transport/experiment.h"

/* None of it changes while the jobs run. */
typedef struct {
    KfScan *scan;
    KfProject *project;
    KfSubdivision *subdivision;
    KfEnsemblePlan *plan;
    KfVariant *variant;
} Twin;

static void *solve_and_draw(void *data)
{
    const Twin *twin = data;
    KfFlowSettings settings = twin->project->settings;
    KfView view = kf_view_default(twin->subdivision->mesh);
    view.paths = true;
    for (settings.model = 0; (int)settings.model < KF_N_MODELS; settings.model++) {
        g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(twin->subdivision);
        g_autoptr(KfSolution) solution =
            kf_steady_solver_solve(solver, twin->project->fabric, &settings, KF_AXIS_X, NULL, NULL);
        g_autoptr(KfVoxelPicture) voxels = kf_voxel_picture_new(twin->scan);
        const KfSubject subject = {.fabric = twin->project->fabric,
                                   .subdivision = twin->subdivision,
                                   .settings = &settings,
                                   .solution = solution,
                                   .voxels = voxels};
        for (view.field = 0; (int)view.field < KF_N_FIELDS; view.field++) {
            g_autoptr(KfScene) scene = kf_scene_new(&subject, &view, kf_palette_get(false));
            g_assert_cmpuint(scene->geometry.vertices->len, >, 0);
        }
    }
    return NULL;
}

static void *check_by_stokes(void *data)
{
    const Twin *twin = data;
    KfStokesResult result;
    g_assert_true(kf_stokes_solve(twin->scan, &(KfStokesRequest){.tolerance = 0.05}, &result, NULL,
                                  NULL, NULL));
    g_assert_cmpfloat(result.permeability, >, 0);
    return NULL;
}

static void *make_twin(void *data)
{
    const Twin *twin = data;
    g_autoptr(KfTwin) again = kf_twin_new(twin->scan, 0.5, NULL, NULL);
    g_assert_cmpint(again->fabric->mesh->n_elements, ==, twin->subdivision->mesh->n_elements);
    return NULL;
}

static void *calibrate(void *data)
{
    const Twin *twin = data;
    g_autoptr(KfCalibration) calibration =
        kf_calibration_new(twin->scan, twin->subdivision,
                           &(KfCalibrationRequest){.factor = KF_PROPERTY_FLOW_FACTOR}, NULL, NULL);
    g_assert_true(kf_fabric_has(calibration->twin, KF_PROPERTY_FLOW_FACTOR));
    return NULL;
}

static void *check_fabric(void *data)
{
    const Twin *twin = data;
    const KfCheckSubject subject = {.fabric = twin->project->fabric,
                                    .subdivision = twin->subdivision,
                                    .settings = &twin->project->settings,
                                    .scan = twin->scan};
    g_autoptr(KfFabricVoxels) voxels = kf_check_make_voxels(&subject, KF_AXIS_X, NULL, NULL);
    KfFabricCheck check;
    g_assert_true(kf_check_fabric(&subject, voxels, &(KfStokesRequest){.tolerance = 0.05}, &check,
                                  NULL, NULL, NULL));
    g_assert_cmpfloat(check.stokes.permeability, >, 0);
    return NULL;
}

static void *conduct_in_variant(void *data)
{
    const Twin *twin = data;
    g_autoptr(KfSubdivision) subdivision = NULL;
    g_autoptr(KfFabric) fabric =
        kf_variant_load(twin->variant, twin->subdivision, &subdivision, NULL, NULL);
    const KfBaselineRequest request = {
        .settings = kf_conduction_settings(&twin->project->settings, KF_BRINE_IN_INSULATOR)};
    g_autoptr(KfBaseline) baseline =
        kf_baseline_new("variant", fabric, subdivision, &request, NULL, NULL);
    g_assert_cmpfloat(baseline->solution->conductivity, >, 0);
    return NULL;
}

static void *estimate_after_stroke(void *data)
{
    const Twin *twin = data;
    g_autoptr(KfFabric) fabric = kf_fabric_copy(twin->project->fabric);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(twin->subdivision);
    KfFlowSettings iterative = twin->project->settings;
    iterative.method = KF_SOLVER_PCG;
    g_autoptr(KfSolution) before =
        kf_steady_solver_update(solver, fabric, &iterative, KF_AXIS_X, NULL, NULL);
    kf_fabric_set(fabric, fabric->mesh->first[KF_POLYHEDRON], 1);
    g_autoptr(KfSolution) estimate =
        kf_steady_solver_estimate(solver, fabric, &iterative, KF_AXIS_X, NULL);
    g_assert_nonnull(estimate);
    g_assert_cmpfloat(estimate->permeability, >, before->permeability);
    return NULL;
}

static void *run_experiments(void *data)
{
    const Twin *twin = data;
    const KfExperimentSample sample = {twin->subdivision, twin->project->fabric,
                                       &twin->project->settings, KF_AXIS_X, true};
    for (KfProcess process = 0; (int)process < KF_N_PROCESSES; process++) {
        const KfInputs inputs = kf_inputs_new(process);
        g_autoptr(KfExperiment) experiment = kf_experiment_new(&sample, &inputs, NULL);
        for (int point = 0; point < 2; point++)
            g_assert_true(kf_experiment_advance(experiment, NULL, NULL));
        g_autoptr(KfFabricState) state = kf_experiment_dup_state(experiment);
        g_assert_nonnull(state);
    }
    return NULL;
}

static void *compute_report(void *data)
{
    const Twin *twin = data;
    const KfReportSubject subject = {"twin",          twin->scan, twin->project, twin->subdivision,
                                     1U << KF_AXIS_X, NULL};
    g_autoptr(KfReport) report = kf_report_new(&subject, NULL, NULL, NULL);
    while (kf_report_count_steps(report) > 0)
        g_assert_true(kf_report_take_step(report, NULL, NULL));
    return NULL;
}

static KfRuns *solve_plan(const KfEnsemblePlan *plan)
{
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_plan_prepare(plan, 0, NULL, NULL);
    const KfRunLabel label = kf_ensemble_label(ensemble);
    KfRuns *runs = kf_runs_new(&label);
    g_assert_true(kf_batch_solve(&(KfBatch){.first = 1, .count = 2, .n_threads = 2}, ensemble, NULL,
                                 runs, NULL));
    return runs;
}

/* Into attachments of its own, which share the scan with the project's. */
static void *run_and_keep_ensemble(void *data)
{
    const Twin *twin = data;
    g_autoptr(KfRuns) runs = solve_plan(twin->plan);
    g_autoptr(KfEnsembleSet) set = kf_ensemble_set_new();
    kf_kept_ensemble_add_runs(kf_ensemble_set_keep(set, &runs->label, twin->plan, NULL),
                              runs->list);
    KfAttachments *attachments = kf_attachments_ref(twin->project->attachments);
    kf_ensemble_set_store(set, twin->project->source, &attachments);

    g_autoptr(KfEnsembleSet) loaded = kf_ensemble_set_new();
    g_assert_true(kf_ensemble_set_load(loaded, attachments,
                                       kf_ensemble_plan_get_tessellation(twin->plan, 0), NULL));
    g_assert_cmpuint(kf_ensemble_set_find(loaded, runs->label.fingerprint)->runs->list->len, ==,
                     runs->list->len);
    kf_attachments_unref(attachments);
    return NULL;
}

static void *save(void *data)
{
    const Twin *twin = data;
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp("kiteflow-XXXXXX.kiteflow", &stream, NULL);
    g_assert_true(kf_project_save(twin->project, file, NULL, NULL));
    g_assert_true(g_file_delete(file, NULL, NULL));
    return NULL;
}

/* Each job runs twice over, and is the first to use the subdivision. */
static void test_jobs_on_a_twin(void)
{
    static const GThreadFunc jobs[] = {
        solve_and_draw, check_by_stokes, make_twin,          run_and_keep_ensemble, save,
        calibrate,      check_fabric,    conduct_in_variant, estimate_after_stroke, run_experiments,
        compute_report};
    g_autoptr(KfVolume) volume = kf_synthetic_new(KF_SYNTHETIC_LEAST_SIDE, 0.3, 1, NULL, NULL);
    g_autoptr(KfScan) scan = kf_segment(volume, &(KfScanReading){.bin = 2}, NULL, NULL);
    g_autoptr(KfTwin) made = kf_twin_new(scan, 0.5, NULL, NULL);
    g_autoptr(KfProject) project = kf_project_new_for_twin(made, scan);
    kf_fabric_put(project->fabric, KF_PROPERTY_PERMEABILITY, made->fabric->mesh->n_elements - 1,
                  1e-18);
    g_autoptr(KfVariant) variant = kf_variant_new("variant", project->fabric);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(made->fabric->mesh, project->weights);
    g_autoptr(KfEnsemblePlan) plan =
        kf_ensemble_plan_new(kf_statistics_new_for_twin(project->sections, NULL), 1);
    plan->settings = project->settings;
    plan->weights = project->weights;
    kf_tessellations_append(plan->tessellations,
                            &(KfTessellation){"twin", project->source, subdivision, NULL});

    Twin twin = {scan, project, subdivision, plan, variant};
    save(&twin); /* GLib sets itself up under locks that ThreadSanitizer cannot see */
    GThread *threads[2 * G_N_ELEMENTS(jobs)];
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        threads[i] = g_thread_new("job", jobs[i / 2], &twin);
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        g_thread_join(threads[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/threads/jobs-on-a-twin", test_jobs_on_a_twin);
    return g_test_run();
}
