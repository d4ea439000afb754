/* The linear system that a solution answers, for other solvers to try. */
#pragma once

#include "flow/network.h"
#include "flow/solution.h"

typedef struct {
    KfNetwork *network;
    const KfGraph *graph;
    double *weight; /* per link of the graph, as capped */
    double *exact;  /* per node: the answer for a drop of 1, a thousand times closer than usual */
} KfBenchSystem;

/* The solution is of the paper's model, along an axis that has sides. */
bool kf_bench_system_init(KfBenchSystem *system, const KfSolution *solution, GError **error);
void kf_bench_system_clear(KfBenchSystem *system);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfBenchSystem, kf_bench_system_clear)

/* Gives each term of the matrix's upper triangle to `add`, where they are to be summed, and adds
 * the right-hand side to `load`. */
typedef void (*KfBenchTermFunc)(int32_t row, int32_t column, double value, void *data);
void kf_bench_system_assemble(const KfBenchSystem *system, KfBenchTermFunc add, void *data,
                              double *load);

typedef struct {
    double energy;   /* in the energy norm, relative */
    double pressure; /* the largest, over the drop */
} KfBenchError;

/* `answer` has the free nodes. */
KfBenchError kf_bench_system_error(const KfBenchSystem *system, const double *answer);
void kf_bench_report_error(KfBenchError error);
