#include "system.h"

#include "base/error.h"
#include "bench.h"
#include "solver/solver.h"

bool kf_bench_system_init(KfBenchSystem *system, const KfSolution *solution, GError **error)
{
    if (!solution->open)
        return kf_fail(error, KF_ERROR_VALUE, "The peers need a sample that is not periodic.");
    system->network = kf_network_new(solution->subdivision, solution->open);
    system->graph = system->network->graph;
    system->weight = kf_network_dup_gathered(system->network, solution->medium->weight);
    system->exact = g_new0(double, system->graph->n_nodes);
    system->exact[kf_network_ground(system->network, (KfSide)(2 * solution->axis))] = 1;

    g_autoptr(KfSolver) solver = kf_solver_new(system->graph);
    kf_solver_set_limits(solver, (KfSolverLimits){.tolerance = 1e-9, .max_iterations = 500});
    return kf_solver_factorise(solver, system->weight, KF_SOLVER_PCG, NULL, error) &&
           kf_solver_solve(solver, NULL, KF_START_COLD, NULL, system->exact, error);
}

void kf_bench_system_clear(KfBenchSystem *system)
{
    kf_network_free(system->network);
    g_free(system->weight);
    g_free(system->exact);
}

void kf_bench_system_assemble(const KfBenchSystem *system, KfBenchTermFunc add, void *data,
                              double *load)
{
    const KfGraph *graph = system->graph;
    for (int32_t link = 0; link < graph->start[graph->n_free]; link++) {
        const int32_t tail = graph->tail[link];
        const int32_t head = graph->head[link];
        const double weight = system->weight[link];
        add(tail, tail, weight, data);
        if (head < graph->n_free) {
            add(head, head, weight, data);
            add(tail, head, -weight, data);
        } else {
            load[tail] += weight * system->exact[head];
        }
    }
}

KfBenchError kf_bench_system_error(const KfBenchSystem *system, const double *answer)
{
    const KfGraph *graph = system->graph;
    g_autofree double *difference = g_new0(double, graph->n_nodes);
    KfBenchError error = {0};
    for (int32_t node = 0; node < graph->n_free; node++) {
        difference[node] = answer[node] - system->exact[node];
        error.pressure = fmax(error.pressure, fabs(difference[node]));
    }
    error.energy = sqrt(kf_graph_energy(graph, system->weight, difference) /
                        kf_graph_energy(graph, system->weight, system->exact));
    return error;
}

void kf_bench_report_error(KfBenchError error)
{
    kf_bench_report("  error in the energy norm", error.energy, "");
    kf_bench_report("  largest error in pressure", error.pressure, "");
}
