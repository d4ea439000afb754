/* kiteflow-bench [--scan FILE] [TESS VOIDS] [SECTION…]: measures speed and memory. It is not
 * installed. */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *summary;
    bool (*run)(const KfBench *bench, GError **error);
} Section;

static const Section sections[] = {
    {"scratch", "from the voids to the permeability along one axis", kf_bench_scratch},
    {"stroke", "the same after one painted cell", kf_bench_stroke},
    {"estimate", "the first answer to a stroke on the scan's calibrated twin", kf_bench_estimate},
    {"large", "both of those, on 30,000 generated cells", kf_bench_large},
    {"multigrid", "from scratch on one core, against BoomerAMG", kf_bench_multigrid},
    {"models", "the consistent model against the paper's", kf_bench_models},
    {"laws", "grains with their own permeability, and conduction", kf_bench_laws},
    {"reading", "from the file to the subdivision", kf_bench_reading},
    {"memory", "`kiteflow-cli solve`, along every axis", kf_bench_memory},
    {"growth", "`kiteflow-cli solve` on generated samples of two sizes", kf_bench_growth},
    {"huge", "300,000 cells against 30,000: generated, realised and solved", kf_bench_huge},
    {"export", "`kiteflow-cli export --subdivision` on 30,000 cells", kf_bench_export},
    {"ensemble", "30 realisations along three axes, against one direct solve", kf_bench_ensemble},
    {"transient", "flow in time, after a jump in pressure", kf_bench_transient},
    {"experiments", "steps of a tracer, dissolution and cement on the scan's calibrated twin",
     kf_bench_experiments},
    {"wormhole", "the example of that name, on 900 polygons", kf_bench_wormhole},
    {"topology", "Betti numbers on 30,000 cells", kf_bench_topology},
    {"generator", "`kiteflow-cli generate` at two sizes", kf_bench_generator},
    {"twin", "the plain twin, at two sizes and against scikit-image", kf_bench_twin},
    {"calibration", "the fit against its Stokes solves, and the calibrated twin's solve",
     kf_bench_calibration},
    {"predictions", "a twin against Stokes flow that it was not fitted to (only if named)",
     kf_bench_predictions},
    {"stokes", "`kiteflow-cli stokes` along x, at two sizes", kf_bench_stokes},
    {"properties", "a scan's conduction, surface and pore sizes, against its Stokes flow",
     kf_bench_properties},
    {"conduction", "conduction on 200^3 voxels, against BoomerAMG", kf_bench_conduction},
    {"palabos", "Stokes flow on 128^3 voxels, against Palabos (only if named)", kf_bench_palabos},
    {"mirrored", "Stokes flow on the scan mirrored to twice its side (only if named)",
     kf_bench_mirrored},
    {"pores", "orbiting the surface of the scan's pores, at 1280 by 800", kf_bench_pores},
    {"frames", "orbiting, and dragging a plane, at 1280 by 800", kf_bench_frames},
};

static const char *const only_if_named[] = {"predictions", "palabos", "mirrored", NULL};

static bool are_sections(const char *const *names)
{
    for (; *names; names++) {
        bool known = false;
        for (size_t i = 0; i < G_N_ELEMENTS(sections); i++)
            known |= strcmp(*names, sections[i].name) == 0;
        if (!known)
            return false;
    }
    return true;
}

static void print_usage(void)
{
    g_printerr("Usage: kiteflow-bench [--scan FILE] [TESS VOIDS] [SECTION...]\n\n"
               "With no files, it generates a sandstone of 3,000 cells, and a scan of 400^3.\n\n"
               "Sections (all by default):\n");
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++)
        g_printerr("  %-12s %s\n", sections[i].name, sections[i].summary);
}

/* A section that fails does not keep the others from running. */
static bool run_sections(const KfBench *bench, const char *const *chosen)
{
    bool all_ran = true;
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
        if (*chosen ? !g_strv_contains(chosen, sections[i].name)
                    : g_strv_contains(only_if_named, sections[i].name))
            continue;
        g_print("%s: %s\n", sections[i].name, sections[i].summary);
        g_autoptr(GError) error = NULL;
        if (!sections[i].run(bench, &error)) {
            g_printerr("kiteflow-bench: %s\n", error->message);
            all_ran = false;
        }
    }
    return all_ran;
}

int main(int argc, char **argv)
{
    const char *scan_path = argc > 2 && g_str_equal(argv[1], "--scan") ? argv[2] : NULL;
    const char *const *words = (const char *const *)argv + (scan_path ? 3 : 1);
    const bool has_files = words[0] && words[1] && g_file_test(words[0], G_FILE_TEST_IS_REGULAR);
    const char *const *chosen = has_files ? words + 2 : words;
    if (!are_sections(chosen)) {
        print_usage();
        return 2;
    }

    g_autoptr(KfBenchSample) named = has_files ? kf_bench_sample_new(words[0], words[1]) : NULL;
    g_autoptr(KfBenchSample) small = kf_bench_sample_new_generated(KF_BENCH_CELLS);
    g_autoptr(KfBenchSample) large = kf_bench_sample_new_generated(KF_BENCH_MANY_CELLS);
    const KfBench bench = {named ? named : small, small, large, scan_path};
    return run_sections(&bench, chosen) ? EXIT_SUCCESS : EXIT_FAILURE;
}
