/* A sample to measure on: in two files, and in memory once it is loaded. */
#pragma once

#include "fabric/fabric.h"
#include "flow/steady.h"

#define KF_BENCH_CELL_VOLUME (2400.0 * 2400 * 2400 / 3000) /* µm³ */

typedef struct {
    int32_t n_cells; /* to generate; 0 for files that exist */
    char *folder;    /* of the generated files */
    char *tess_path, *voids_path;

    KfSubdivision *subdivision;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfAxis axis; /* the first that is usable */
} KfBenchSample;

KfBenchSample *kf_bench_sample_new(const char *tess_path, const char *voids_path);

/* Bentheimer sandstone, with grains of one mean size whatever their number. Loading makes it. */
KfBenchSample *kf_bench_sample_new_generated(int32_t n_cells);

/* The calibrated twin of a scan, as kf_bench_scan_load() has it. It is loaded, and has no files. */
KfBenchSample *kf_bench_sample_new_twin(const char *scan_path, GError **error);
void kf_bench_sample_free(KfBenchSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBenchSample, kf_bench_sample_free)

/* Does nothing the second time. */
bool kf_bench_sample_load(KfBenchSample *sample, GError **error);

/* Reads and subdivides the tessellation afresh. */
KfSubdivision *kf_bench_sample_read(const KfBenchSample *sample, GError **error);

/* From the voids to the permeability, with a solver that has nothing prepared. */
KfSolution *kf_bench_sample_solve(const KfBenchSample *sample, KfSolverMethod method,
                                  GError **error);
