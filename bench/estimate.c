/* How soon and how well an estimate answers a stroke on a twin, against a solve from scratch. */
#include "base/random.h"
#include "bench.h"
#include "mesh/select.h"
#include "statistics/distribution.h"

#include <stdlib.h>

/* In mean diameters of the cells. */
#define BRUSH_RADIUS 1.0
#define APERTURE 0.2

enum {
    N_STROKES = 30
};

/* Strokes take these in turn. */
typedef enum {
    OPEN_CRACKS,
    CLOSE_CRACKS,
    OPEN_PORES,
    N_STROKE_KINDS,
} StrokeKind;

typedef struct {
    KfBenchSample *twin; /* whose fabric is painted */
    KfSteadySolver *solver;
    double permeability; /* of the last answer */
} Painter;

static void paint(KfFabric *fabric, StrokeKind kind, KfRandom *random)
{
    const KfMesh *mesh = fabric->mesh;
    const double diameter = kf_mesh_mean_cell_diameter(mesh);
    const KfVec3 centre = mesh->centroid[kf_random_below(random, mesh->n_elements)];
    g_autoptr(GArray) touched = kf_selection_new();
    kf_select_near(mesh, kind == OPEN_PORES ? KF_POLYHEDRON : KF_FACE, centre,
                   BRUSH_RADIUS * diameter, touched);
    for (guint i = 0; i < touched->len; i++) {
        const int32_t element = g_array_index(touched, int32_t, i);
        kf_fabric_set(fabric, element,
                      kind == OPEN_CRACKS ? kf_void_volume(mesh, element, APERTURE * diameter)
                                          : kind == OPEN_PORES);
    }
}

static bool take(Painter *painter, KfSolution *solution)
{
    if (!solution)
        return false;
    painter->permeability = solution->permeability;
    kf_solution_unref(solution);
    return true;
}

static bool update(void *data, GError **error)
{
    Painter *painter = data;
    const KfBenchSample *twin = painter->twin;
    return take(painter, kf_steady_solver_update(painter->solver, twin->fabric, &twin->settings,
                                                 twin->axis, NULL, error));
}

/* As in the window, an update stands in where there is no estimate. */
static bool estimate(void *data, GError **error)
{
    Painter *painter = data;
    const KfBenchSample *twin = painter->twin;
    return take(painter, kf_steady_solver_estimate(painter->solver, twin->fabric, &twin->settings,
                                                   twin->axis, NULL)) ||
           update(painter, error);
}

static bool solve_from_scratch(void *twin, GError **error)
{
    g_autoptr(KfSolution) solution = kf_bench_sample_solve(twin, KF_SOLVER_PCG, error);
    return solution != NULL;
}

/* Each stroke is made on the twin as it was calibrated, and is timed once. */
bool kf_bench_estimate(const KfBench *bench, GError **error)
{
    g_autoptr(KfBenchSample) twin = kf_bench_sample_new_twin(bench->scan_path, error);
    if (!twin)
        return false;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(twin->subdivision);
    g_autoptr(KfFabric) unedited = kf_fabric_copy(twin->fabric);
    Painter painter = {twin, solver, NAN};
    KfRandom random = kf_random_stream(1, 0);
    double scratch[N_STROKES], first[N_STROKES], rest[N_STROKES];
    double worst_error = 0;
    for (int i = 0; i < N_STROKES; i++) {
        scratch[i] = first[i] = rest[i] = INFINITY;
        kf_fabric_free(twin->fabric);
        twin->fabric = kf_fabric_copy(unedited);
        if (!kf_bench_time(solve_from_scratch, twin, 1, &scratch[i], error) ||
            !update(&painter, error))
            return false;
        paint(twin->fabric, (StrokeKind)(i % N_STROKE_KINDS), &random);
        if (!kf_bench_time(estimate, &painter, 1, &first[i], error))
            return false;
        const double estimated = painter.permeability;
        if (!kf_bench_time(update, &painter, 1, &rest[i], error))
            return false;
        worst_error = fmax(worst_error, fabs(estimated / painter.permeability - 1));
    }
    qsort(scratch, N_STROKES, sizeof *scratch, kf_compare_doubles);
    qsort(first, N_STROKES, sizeof *first, kf_compare_doubles);
    qsort(rest, N_STROKES, sizeof *rest, kf_compare_doubles);
    const int middle = N_STROKES / 2;
    kf_bench_report("from scratch, median", 1e3 * scratch[middle], "ms");
    kf_bench_report("estimate, median", 1e3 * first[middle], "ms");
    kf_bench_report("exact figure after it, median", 1e3 * rest[middle], "ms");
    kf_bench_report("median estimate / scratch", first[middle] / scratch[middle], "times");
    kf_bench_report("slowest estimate / scratch", first[N_STROKES - 1] / scratch[middle], "times");
    kf_bench_report("largest error of an estimate", 100 * worst_error, "%");
    return true;
}
