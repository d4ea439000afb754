/* What the sections of the benchmark share. To add one: a file, a line here, and a row in main.c.
 */
#pragma once

#include "fabric/fabric.h"
#include "forman/subdivision.h"

typedef struct {
    const char *tess_path, *voids_path;
    KfSubdivision *subdivision; /* set by kf_bench_load() */
    KfFabric *fabric;           /* likewise */
} KfBench;

/* Reads and subdivides the sample, unless an earlier section has. */
bool kf_bench_load(KfBench *bench, GError **error);
void kf_bench_clear(KfBench *bench);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfBench, kf_bench_clear)

typedef bool (*KfBenchWork)(void *data, GError **error);

/* Lowers `seconds` to the shortest of several runs: the one that other programs disturbed least. */
bool kf_bench_time(KfBenchWork work, void *data, int runs, double *seconds, GError **error);

/* Prints one line of the results. */
void kf_bench_report(const char *label, double value, const char *unit);

/* The sections. */
bool kf_bench_memory(KfBench *bench, GError **error);
bool kf_bench_solvers(KfBench *bench, GError **error);
bool kf_bench_ensemble(KfBench *bench, GError **error);
bool kf_bench_generator(KfBench *bench, GError **error);
bool kf_bench_frames(KfBench *bench, GError **error);
