/* What the sections of the benchmark share. To add one: a file, a line here, and a row in main.c.
 */
#pragma once

#include "sample.h"

enum {
    KF_BENCH_CELLS = 3000,
    KF_BENCH_MANY_CELLS = 10 * KF_BENCH_CELLS,
};

typedef struct {
    KfBenchSample *sample;        /* the one that was named, or else `small` */
    KfBenchSample *small, *large; /* generated */
    const char *scan_path;        /* or NULL */
} KfBench;

typedef bool (*KfBenchWork)(void *data, GError **error);

/* Lowers `seconds` to the shortest of several runs: the one that other programs disturbed least. */
bool kf_bench_time(KfBenchWork work, void *data, int runs, double *seconds, GError **error);

/* The same in processor time, summed over all threads. */
bool kf_bench_time_processor(KfBenchWork work, void *data, int runs, double *seconds,
                             GError **error);

typedef struct {
    double seconds, processor_seconds; /* the least of the runs */
    double megabytes;                  /* resident, at the peak */
} KfBenchUsage;

/* Runs kiteflow-cli. `arguments` ends in NULL. */
bool kf_bench_time_command(const char *const *arguments, int runs, KfBenchUsage *usage,
                           GError **error);

typedef struct {
    double median, worst; /* s */
} KfBenchUpdates;

/* Paints cells of a loaded sample one by one, reports the updates, and returns the last. */
KfSolution *kf_bench_paint(const KfBenchSample *sample, KfBenchUpdates *updates, GError **error);

/* Each prints lines of the results. */
void kf_bench_report(const char *label, double value, const char *unit);
void kf_bench_report_usage(const char *label, KfBenchUsage usage);
void kf_bench_report_ratios(KfBenchUsage from, KfBenchUsage to);
void kf_bench_report_growth(KfBenchUsage from, KfBenchUsage to);

/* The sections. */
bool kf_bench_scratch(const KfBench *bench, GError **error);
bool kf_bench_stroke(const KfBench *bench, GError **error);
bool kf_bench_estimate(const KfBench *bench, GError **error);
bool kf_bench_multigrid(const KfBench *bench, GError **error);
bool kf_bench_export(const KfBench *bench, GError **error);
bool kf_bench_huge(const KfBench *bench, GError **error);
bool kf_bench_models(const KfBench *bench, GError **error);
bool kf_bench_laws(const KfBench *bench, GError **error);
bool kf_bench_large(const KfBench *bench, GError **error);
bool kf_bench_reading(const KfBench *bench, GError **error);
bool kf_bench_memory(const KfBench *bench, GError **error);
bool kf_bench_growth(const KfBench *bench, GError **error);
bool kf_bench_ensemble(const KfBench *bench, GError **error);
bool kf_bench_transient(const KfBench *bench, GError **error);
bool kf_bench_experiments(const KfBench *bench, GError **error);
bool kf_bench_wormhole(const KfBench *bench, GError **error);
bool kf_bench_topology(const KfBench *bench, GError **error);
bool kf_bench_generator(const KfBench *bench, GError **error);
bool kf_bench_twin(const KfBench *bench, GError **error);
bool kf_bench_calibration(const KfBench *bench, GError **error);
bool kf_bench_predictions(const KfBench *bench, GError **error);
bool kf_bench_stokes(const KfBench *bench, GError **error);
bool kf_bench_properties(const KfBench *bench, GError **error);
bool kf_bench_conduction(const KfBench *bench, GError **error);
bool kf_bench_palabos(const KfBench *bench, GError **error);
bool kf_bench_mirrored(const KfBench *bench, GError **error);
bool kf_bench_pores(const KfBench *bench, GError **error);
bool kf_bench_frames(const KfBench *bench, GError **error);
