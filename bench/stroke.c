/* Updates after one painted cell, against CHOLMOD's refactorisation and solve. */
#include "base/random.h"
#include "baseline.h"
#include "bench.h"

#include <stdlib.h>

enum {
    STROKES = 60,
    CHOLMOD_RUNS = 5,
};

/* Strokes take these in turn. */
typedef enum {
    ADD_ANYWHERE,
    REMOVE_ANYWHERE,
    ADD_ON_BACKBONE,
    REMOVE_ON_BACKBONE,
    N_STROKE_KINDS,
} StrokeKind;

typedef struct {
    const KfBenchSample *sample;
    KfFabric *fabric;
    KfSteadySolver *solver;
    KfSolution *solution;
    KfRandom random;
} Painter;

static void painter_clear(Painter *painter)
{
    kf_fabric_free(painter->fabric);
    kf_steady_solver_free(painter->solver);
    kf_solution_unref(painter->solution);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Painter, painter_clear)

static bool update(void *data, GError **error)
{
    Painter *painter = data;
    kf_solution_unref(painter->solution);
    painter->solution =
        kf_steady_solver_update(painter->solver, painter->fabric, &painter->sample->settings,
                                painter->sample->axis, NULL, error);
    return painter->solution != NULL;
}

static double flow_in_facets(const KfMesh *mesh, const double *flows, int32_t cell)
{
    const KfIncidence *boundary = &mesh->boundary;
    double flow = 0;
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        const int32_t facet = boundary->element[i];
        for (int32_t link = boundary->start[facet]; link < boundary->start[facet + 1]; link++)
            flow += fabs(flows[link]);
    }
    return flow;
}

/* On the backbone, a cell's chance is in proportion to the flow round it. */
static void paint(Painter *painter, StrokeKind kind)
{
    const KfMesh *mesh = painter->fabric->mesh;
    const bool adds = kind == ADD_ANYWHERE || kind == ADD_ON_BACKBONE;
    int32_t chosen = mesh->first[mesh->dimension];
    g_autofree double *flows = kf_solution_dup_link_flows(painter->solution);
    double total = 0;
    for (int32_t cell = chosen; cell < mesh->n_elements; cell++) {
        if ((painter->fabric->volume[cell] > 0) == adds)
            continue;
        const double chance = kind < ADD_ON_BACKBONE ? 1 : flow_in_facets(mesh, flows, cell);
        total += chance;
        if (kf_random_uniform(&painter->random) * total < chance)
            chosen = cell;
    }
    kf_fabric_set(painter->fabric, chosen, adds);
}

static int compare_numbers(const void *one, const void *other)
{
    const double a = *(const double *)one;
    const double b = *(const double *)other;
    return (a > b) - (a < b);
}

/* Strokes differ, so each is timed once: the best of them would flatter. Sorts the results. */
static bool time_strokes(Painter *painter, double *seconds, double *iterations, GError **error)
{
    for (int stroke = 0; stroke < STROKES; stroke++) {
        paint(painter, (StrokeKind)(stroke % N_STROKE_KINDS));
        seconds[stroke] = INFINITY;
        if (!kf_bench_time(update, painter, 1, &seconds[stroke], error))
            return false;
        iterations[stroke] = painter->solution->iterations;
    }
    qsort(seconds, STROKES, sizeof *seconds, compare_numbers);
    qsort(iterations, STROKES, sizeof *iterations, compare_numbers);
    return true;
}

KfSolution *kf_bench_paint(const KfBenchSample *sample, KfBenchUpdates *updates, GError **error)
{
    g_auto(Painter) painter = {
        .sample = sample,
        .fabric = kf_fabric_copy(sample->fabric),
        .solver = kf_steady_solver_new(sample->subdivision),
        .random = kf_random_stream(1, 0),
    };
    double seconds[STROKES];
    double iterations[STROKES];
    if (!update(&painter, error) || !time_strokes(&painter, seconds, iterations, error))
        return NULL;
    *updates = (KfBenchUpdates){seconds[STROKES / 2], seconds[STROKES - 1]};
    kf_bench_report("update, median", 1e3 * updates->median, "ms");
    kf_bench_report("  iterations", iterations[STROKES / 2], "");
    kf_bench_report("update, worst", 1e3 * updates->worst, "ms");
    kf_bench_report("  most iterations", iterations[STROKES - 1], "");
    return g_steal_pointer(&painter.solution);
}

bool kf_bench_stroke(const KfBench *bench, GError **error)
{
    if (!kf_bench_sample_load(bench->sample, error))
        return false;
    KfBenchUpdates updates;
    KfBaseline cholmod;
    g_autoptr(KfSolution) last = kf_bench_paint(bench->sample, &updates, error);
    if (!last || !kf_baseline_measure(last, CHOLMOD_RUNS, &cholmod, error))
        return false;

    const double again = cholmod.factorise + cholmod.solve;
    kf_baseline_report(&cholmod);
    kf_bench_report("CHOLMOD again / median", again / updates.median, "times");
    kf_bench_report("CHOLMOD again / worst", again / updates.worst, "times");
    return true;
}
