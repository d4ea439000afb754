/* kiteflow-bench TESS VOIDS [SECTION…]: measures speed and memory. For developers; not installed.
 */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *summary;
    bool (*run)(KfBench *bench, GError **error);
} Section;

/* They run in this order. A child inherits the peak memory of its parent, so that comes first. */
static const Section sections[] = {
    {"memory", "the whole `kiteflow-cli solve` command, along every axis", kf_bench_memory},
    {"solvers", "from the voids to the permeability along one axis", kf_bench_solvers},
    {"ensemble", "30 realisations along three axes, against one direct solve", kf_bench_ensemble},
    {"generator", "new tessellations of two sizes", kf_bench_generator},
    {"frames", "orbiting, and dragging a plane, at 1280 by 800", kf_bench_frames},
};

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
    g_printerr("Usage: kiteflow-bench TESS VOIDS [SECTION...]\n\nSections (all by default):\n");
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++)
        g_printerr("  %-10s %s\n", sections[i].name, sections[i].summary);
}

int main(int argc, char **argv)
{
    if (argc < 3 || !are_sections((const char *const *)argv + 3)) {
        print_usage();
        return 2;
    }

    const char *const *chosen = (const char *const *)argv + 3;
    g_auto(KfBench) bench = {.tess_path = argv[1], .voids_path = argv[2]};
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
        if (*chosen && !g_strv_contains(chosen, sections[i].name))
            continue;
        g_print("%s: %s\n", sections[i].name, sections[i].summary);
        g_autoptr(GError) error = NULL;
        if (!sections[i].run(&bench, &error)) {
            g_printerr("kiteflow-bench: %s\n", error->message);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
