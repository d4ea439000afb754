/* One of Kiteflow's solvers against hypre's conjugate gradients with BoomerAMG. */
#pragma once

#include "bench.h"
#include "system.h"

/* Symmetric equations, and Kiteflow's way of solving them. Each function is given `data`. */
typedef struct {
    int32_t size;
    /* As kf_bench_system_assemble() does. */
    void (*assemble)(const void *data, KfBenchTermFunc add, void *terms, double *load);
    /* Whether an answer is as close as Kiteflow promises that its own is. */
    bool (*is_close)(const void *data, const double *answer);
    KfBenchWork solve;
    void *data;
} KfBenchRace;

/* Prints the least processor time of each, and their ratio. hypre starts from zeros, on one core.
 */
bool kf_bench_race_boomer(const KfBenchRace *race, int runs, GError **error);
