/* pcg against UMFPACK, each from scratch, and an update after one painted cell. */
#include "bench.h"

#include "flow/steady.h"

enum {
    ROUNDS = 5,
    FAST_RUNS = 5, /* to a round */
    STROKES = 15,
};

typedef struct {
    const KfSubdivision *subdivision;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfAxis axis;
    KfSteadySolver *solver; /* kept from one stroke to the next */
    int32_t next_cell;
    double permeability;
    int32_t iterations;
} Trial;

static bool keep_result(Trial *trial, const KfSolution *solution)
{
    if (!solution)
        return false;
    trial->permeability = solution->permeability;
    trial->iterations = solution->iterations;
    return true;
}

static bool solve_from_scratch(void *data, GError **error)
{
    Trial *trial = data;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(trial->subdivision);
    g_autoptr(KfSolution) solution =
        kf_steady_solver_solve(solver, trial->fabric, &trial->settings, trial->axis, NULL, error);
    return keep_result(trial, solution);
}

static bool paint_and_update(void *data, GError **error)
{
    Trial *trial = data;
    const KfMesh *mesh = trial->fabric->mesh;
    const int32_t cell =
        mesh->first[mesh->dimension] + trial->next_cell++ % kf_mesh_count(mesh, mesh->dimension);
    kf_fabric_set(trial->fabric, cell, trial->fabric->volume[cell] > 0 ? 0 : 1);
    g_autoptr(KfSolution) solution = kf_steady_solver_update(
        trial->solver, trial->fabric, &trial->settings, trial->axis, NULL, error);
    return keep_result(trial, solution);
}

static Trial trial_of(const KfBench *bench, KfSolverMethod method)
{
    const KfMesh *mesh = bench->subdivision->mesh;
    Trial trial = {
        .subdivision = bench->subdivision,
        .fabric = bench->fabric,
        .settings = kf_flow_settings_default(mesh),
    };
    trial.settings.method = method;
    while (trial.axis < KF_AXIS_Z && mesh->axis_kind[trial.axis] == KF_AXIS_UNUSABLE)
        trial.axis++;
    return trial;
}

static bool compare_methods(const KfBench *bench, GError **error)
{
    Trial fast = trial_of(bench, KF_SOLVER_PCG);
    Trial direct = trial_of(bench, KF_SOLVER_UMFPACK);
    double fast_seconds = INFINITY;
    double direct_seconds = INFINITY;
    /* By turns, so that both meet the same changes in the machine's load. */
    for (int round = 0; round < ROUNDS; round++)
        if (!kf_bench_time(solve_from_scratch, &fast, FAST_RUNS, &fast_seconds, error) ||
            !kf_bench_time(solve_from_scratch, &direct, 1, &direct_seconds, error))
            return false;

    kf_bench_report("umfpack from scratch", 1e3 * direct_seconds, "ms");
    kf_bench_report("pcg from scratch", 1e3 * fast_seconds, "ms");
    kf_bench_report("pcg iterations", fast.iterations, "");
    kf_bench_report("pcg is faster by", direct_seconds / fast_seconds, "times");
    kf_bench_report("relative difference in permeability",
                    fabs(fast.permeability / direct.permeability - 1), "");
    return true;
}

static bool time_strokes(const KfBench *bench, GError **error)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(bench->fabric);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(bench->subdivision);
    Trial trial = trial_of(bench, KF_SOLVER_PCG);
    trial.fabric = fabric;
    trial.solver = solver;
    if (!paint_and_update(&trial, error))
        return false;

    /* Strokes differ, so the best of them would flatter. */
    double total_seconds = 0;
    double total_iterations = 0;
    for (int stroke = 0; stroke < STROKES; stroke++) {
        double seconds = INFINITY;
        if (!kf_bench_time(paint_and_update, &trial, 1, &seconds, error))
            return false;
        total_seconds += seconds;
        total_iterations += trial.iterations;
    }
    kf_bench_report("pcg after one painted cell, mean", 1e3 * total_seconds / STROKES, "ms");
    kf_bench_report("iterations, mean", total_iterations / STROKES, "");
    return true;
}

bool kf_bench_solvers(KfBench *bench, GError **error)
{
    return kf_bench_load(bench, error) && compare_methods(bench, error) &&
           time_strokes(bench, error);
}
