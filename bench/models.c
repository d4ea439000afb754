/* The consistent model against the paper's, from scratch and after a stroke; and what grains
 * with their own permeability and conduction cost. */
#include "bench.h"
#include "flow/conduction.h"
#include "forman/shapes.h"

enum {
    ROUNDS = 5, /* in which the models take turns, as the machine's speed drifts */
    RUNS = 5,
};

static bool solve(void *sample, GError **error)
{
    g_autoptr(KfSolution) solution = kf_bench_sample_solve(sample, KF_SOLVER_PCG, error);
    return solution != NULL;
}

static bool find_shapes(void *sample, G_GNUC_UNUSED GError **error)
{
    return kf_subdivision_get_shapes(((KfBenchSample *)sample)->subdivision) != NULL;
}

/* The models take turns here too. */
static bool compare_commands(const KfBenchSample *sample, const char *axis, GError **error)
{
    KfBenchUsage best[KF_N_MODELS] = {{INFINITY, 0, 0}, {INFINITY, 0, 0}};
    for (int turn = 0; turn < ROUNDS * KF_N_MODELS; turn++) {
        const KfModel model = (KfModel)(turn % KF_N_MODELS);
        const char *const call[] = {
            "solve",   sample->tess_path,    "--voids", sample->voids_path, "--axis", axis,
            "--model", kf_model_name(model), NULL};
        KfBenchUsage usage;
        if (!kf_bench_time_command(call, 1, &usage, error))
            return false;
        best[model] = usage.seconds < best[model].seconds ? usage : best[model];
    }
    g_print("  `solve --axis %s`:\n", axis);
    for (int model = 0; model < KF_N_MODELS; model++)
        kf_bench_report_usage(kf_model_name((KfModel)model), best[model]);
    kf_bench_report("consistent / paper, whole command",
                    best[KF_MODEL_CONSISTENT].seconds / best[KF_MODEL_PAPER].seconds, "times");
    return true;
}

bool kf_bench_models(const KfBench *bench, GError **error)
{
    if (!kf_bench_sample_load(bench->sample, error))
        return false;
    KfBenchSample under[KF_N_MODELS] = {*bench->sample, *bench->sample};
    under[KF_MODEL_CONSISTENT].settings.model = KF_MODEL_CONSISTENT;
    double shapes = INFINITY;
    kf_bench_time(find_shapes, bench->sample, 1, &shapes, error);
    kf_bench_report("the blocks' shapes, once a sample", 1e3 * shapes, "ms");

    double scratch[KF_N_MODELS] = {INFINITY, INFINITY};
    for (int turn = 0; turn < ROUNDS * KF_N_MODELS; turn++)
        if (!kf_bench_time(solve, &under[turn % 2], RUNS, &scratch[turn % 2], error))
            return false;

    KfBenchUpdates updates[KF_N_MODELS];
    for (int model = 0; model < KF_N_MODELS; model++) {
        kf_bench_report(kf_model_name((KfModel)model), 1e3 * scratch[model], "ms");
        g_autoptr(KfSolution) last = kf_bench_paint(&under[model], &updates[model], error);
        if (!last)
            return false;
    }
    kf_bench_report("consistent / paper, from scratch", scratch[1] / scratch[0], "times");
    kf_bench_report("consistent / paper, median update", updates[1].median / updates[0].median,
                    "times");
    return compare_commands(bench->sample, "x", error) &&
           compare_commands(bench->sample, "all", error);
}

/* The best times of two samples, which take turns. */
static bool compare(const char *label, KfBenchSample *base, KfBenchSample *other, GError **error)
{
    KfBenchSample *samples[] = {base, other};
    double seconds[] = {INFINITY, INFINITY};
    double processor[] = {INFINITY, INFINITY};
    for (int turn = 0; turn < 2 * ROUNDS; turn++)
        if (!kf_bench_time(solve, samples[turn % 2], RUNS, &seconds[turn % 2], error) ||
            !kf_bench_time_processor(solve, samples[turn % 2], RUNS, &processor[turn % 2], error))
            return false;
    kf_bench_report(label, seconds[1] / seconds[0], "times");
    kf_bench_report("  in processor time", processor[1] / processor[0], "times");
    return true;
}

/* Every grain has the matrix's value, so that the equations stay the same. */
static bool compare_materials(const KfBenchSample *sample, KfModel model, GError **error)
{
    KfBenchSample uniform = *sample;
    uniform.settings.model = model;
    KfBenchSample own = uniform;
    g_autoptr(KfFabric) fabric = own.fabric = kf_fabric_copy(sample->fabric);
    const KfMesh *mesh = fabric->mesh;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++)
        kf_fabric_put(fabric, KF_PROPERTY_PERMEABILITY, cell, sample->settings.matrix_permeability);
    g_autofree char *label = g_strdup_printf("own grains / uniform, %s", kf_model_name(model));
    return compare(label, &uniform, &own, error);
}

static bool compare_conduction(const KfBenchSample *sample, KfCarrier carrier, GError **error)
{
    KfBenchSample flow = *sample;
    flow.settings.model = KF_MODEL_CONSISTENT;
    KfBenchSample conduction = flow;
    conduction.settings = kf_conduction_settings(&flow.settings, kf_conductivities_usual(carrier));
    g_autofree char *label =
        g_strdup_printf("conduction of %s / consistent flow", kf_carrier_info(carrier)->name);
    return compare(label, &flow, &conduction, error);
}

bool kf_bench_laws(const KfBench *bench, GError **error)
{
    return kf_bench_sample_load(bench->sample, error) &&
           compare_materials(bench->sample, KF_MODEL_PAPER, error) &&
           compare_materials(bench->sample, KF_MODEL_CONSISTENT, error) &&
           compare_conduction(bench->sample, KF_CARRIER_CHARGE, error) &&
           compare_conduction(bench->sample, KF_CARRIER_HEAT, error);
}
