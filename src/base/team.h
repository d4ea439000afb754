/* Runs a loop on all cores.
 *
 * The process has one team of threads, which sleep between loops. Where it is busy or slow to wake,
 * the caller does more of the tasks, or all. So a task must give the same result whichever thread
 * does it, and when; the loop then gives the same bits on any number of cores. */
#pragma once

#include <stdint.h>

typedef void (*KfTaskFunc)(int32_t task, void *data);
typedef double (*KfTermFunc)(int32_t task, void *data);

/* Returns when work(0, data) … work(n_tasks − 1, data) have. `size` is about how many voxels or
 * nodes they visit in all: small work is not worth sharing. A task may run a loop of its own. */
void kf_team_run(KfTaskFunc work, void *data, int32_t n_tasks, int64_t size);

/* The same, and adds up what the tasks return, in their order. */
double kf_team_sum(KfTermFunc work, void *data, int32_t n_tasks, int64_t size);
