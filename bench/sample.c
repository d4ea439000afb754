#include "sample.h"

#include "calibration/calibration.h"
#include "generate/generate.h"
#include "io/file/save.h"
#include "io/json/statistics.h"
#include "io/project/twin-project.h"
#include "io/table/voids.h"
#include "io/tess/tess-writer.h"
#include "io/tess/tess.h"
#include "scan.h"
#include "statistics/realise.h"

#include <glib/gstdio.h>

KfBenchSample *kf_bench_sample_new(const char *tess_path, const char *voids_path)
{
    KfBenchSample *sample = g_new0(KfBenchSample, 1);
    sample->tess_path = g_strdup(tess_path);
    sample->voids_path = g_strdup(voids_path);
    return sample;
}

KfBenchSample *kf_bench_sample_new_generated(int32_t n_cells)
{
    KfBenchSample *sample = g_new0(KfBenchSample, 1);
    sample->n_cells = n_cells;
    return sample;
}

KfBenchSample *kf_bench_sample_new_twin(const char *scan_path, GError **error)
{
    const double voxel = 5e-6; /* m; it plays no part in the times */
    g_autoptr(KfScan) scan = kf_bench_scan_load(scan_path, error);
    g_autoptr(KfTwin) twin = scan ? kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, error) : NULL;
    g_autoptr(KfSubdivision) subdivision =
        twin ? kf_subdivision_new(twin->fabric->mesh, KF_WEIGHTS_PAPER, NULL, error) : NULL;
    const KfCalibrationRequest request = {.factor = KF_PROPERTY_FLOW_FACTOR};
    g_autoptr(KfCalibration) calibration =
        subdivision ? kf_calibration_new(scan, subdivision, &request, NULL, error) : NULL;
    if (!calibration)
        return NULL;
    KfBenchSample *sample = g_new0(KfBenchSample, 1);
    sample->subdivision = g_steal_pointer(&subdivision);
    sample->fabric = kf_fabric_copy(calibration->twin);
    sample->settings = kf_twin_settings(voxel);
    kf_calibration_limit_matrix(calibration, &sample->settings);
    return sample;
}

void kf_bench_sample_free(KfBenchSample *sample)
{
    if (sample->folder) {
        g_remove(sample->tess_path);
        g_remove(sample->voids_path);
        g_rmdir(sample->folder);
    }
    g_clear_pointer(&sample->fabric, kf_fabric_free);
    kf_subdivision_unref(sample->subdivision);
    g_free(sample->folder);
    g_free(sample->tess_path);
    g_free(sample->voids_path);
    g_free(sample);
}

static bool save(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return kf_save_bytes(file, bytes, NULL, error);
}

static bool generate(KfBenchSample *sample, GError **error)
{
    sample->folder = g_dir_make_tmp("kiteflow-bench-XXXXXX", error);
    if (!sample->folder)
        return false;
    sample->tess_path = g_build_filename(sample->folder, "sample.tess", NULL);
    sample->voids_path = g_build_filename(sample->folder, "voids.csv", NULL);

    const KfMeshRecipe recipe =
        kf_mesh_recipe_default(sample->n_cells, cbrt(sample->n_cells * KF_BENCH_CELL_VOLUME));
    g_autoptr(KfMesh) mesh = kf_mesh_generate(&recipe, NULL, error);
    if (!mesh)
        return false;
    g_autoptr(KfFabric) solid = kf_fabric_new(mesh);
    g_autoptr(KfStatistics) statistics = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfRealisation) realisation =
        kf_realise(solid, statistics, kf_mesh_assumed_unit(mesh), (KfDraw){.seed = 1, .number = 1});

    g_autoptr(GBytes) tess = kf_tess_format(mesh, NULL, error);
    g_autoptr(GBytes) voids = kf_voids_format(realisation->fabric);
    return tess && save(sample->tess_path, tess, error) && save(sample->voids_path, voids, error);
}

KfSubdivision *kf_bench_sample_read(const KfBenchSample *sample, GError **error)
{
    g_autoptr(GFile) tess = g_file_new_for_commandline_arg(sample->tess_path);
    g_autoptr(KfMesh) mesh = kf_tess_read(tess, NULL, error);
    return mesh ? kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, NULL, error) : NULL;
}

bool kf_bench_sample_load(KfBenchSample *sample, GError **error)
{
    if (sample->fabric)
        return true;
    if (sample->n_cells > 0 && !generate(sample, error))
        return false;
    sample->subdivision = kf_bench_sample_read(sample, error);
    if (!sample->subdivision)
        return false;

    const KfMesh *mesh = sample->subdivision->mesh;
    sample->settings = kf_flow_settings_default(mesh);
    while (sample->axis < KF_AXIS_Z && mesh->axis_kind[sample->axis] == KF_AXIS_UNUSABLE)
        sample->axis++;
    g_autoptr(GFile) voids = g_file_new_for_commandline_arg(sample->voids_path);
    sample->fabric = kf_voids_read(voids, mesh, sample->settings.unit, error);
    return sample->fabric != NULL;
}

KfSolution *kf_bench_sample_solve(const KfBenchSample *sample, KfSolverMethod method,
                                  GError **error)
{
    KfFlowSettings settings = sample->settings;
    settings.method = method;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(sample->subdivision);
    return kf_steady_solver_solve(solver, sample->fabric, &settings, sample->axis, NULL, error);
}
