#include "base/random.h"
#include "ensemble/regression.h"
#include "support/support.h"

typedef double (*Law)(const KfEnsembleRun *run, double noise);

/* Each realisation has three equal runs, and one at a lower porosity that does not percolate. */
static KfRuns *make_runs(int32_t count, Law law)
{
    KfRuns *runs = kf_runs_new(&(KfRunLabel){0});
    KfRandom random = kf_random_stream(1, 0);
    for (int32_t realisation = 1; realisation <= count; realisation++) {
        KfEnsembleRun run = {.realisation = realisation,
                             .target_porosity = 0.2,
                             .porosity = 0.2,
                             .percolates = true,
                             .has_betti = true,
                             .has_structure = true};
        run.specific_surface = 1e4 * (1 + kf_random_uniform(&random));
        run.formation_factor = 20 * (1 + kf_random_uniform(&random));
        run.void_betti.of[0] = (int32_t)(100 * kf_random_uniform(&random));
        run.void_betti.of[1] = (int32_t)(100 * kf_random_uniform(&random));
        run.void_betti.of[2] = realisation == 3; /* a fit without it has never seen a cavity */
        run.permeability = law(&run, kf_random_uniform(&random));
        for (run.axis = KF_AXIS_X; run.axis <= KF_AXIS_Z; run.axis++)
            kf_runs_add(runs, &run);
        kf_runs_add(runs, &(KfEnsembleRun){.realisation = realisation,
                                           .target_porosity = 0.01,
                                           .porosity = 0.01,
                                           .permeability = 1e-15,
                                           .has_betti = true,
                                           .has_structure = true,
                                           .specific_surface = 100,
                                           .formation_factor = NAN});
    }
    return runs;
}

static double by_surface(const KfEnsembleRun *run, G_GNUC_UNUSED double noise)
{
    return kf_run_predictor(run, KF_PREDICTOR_KOZENY_CARMAN) /
           kf_run_predictor(run, KF_PREDICTOR_TORTUOSITY);
}

static double by_loops(const KfEnsembleRun *run, G_GNUC_UNUSED double noise)
{
    return 1e-12 * pow(1 + run->void_betti.of[1], 2);
}

static double by_chance(G_GNUC_UNUSED const KfEnsembleRun *run, double noise)
{
    return 1e-12 * exp(noise);
}

static KfRegression regress(int32_t count, Law law)
{
    g_autoptr(KfRuns) runs = make_runs(count, law);
    return kf_runs_regress(runs);
}

static void test_exact_laws(void)
{
    const KfRegression plain = regress(30, by_surface);
    g_assert_cmpint(plain.n_realisations, ==, 30);
    g_assert_cmpint(plain.n_runs, ==, 90);
    kf_assert_close(plain.explained, 1, 1e-9);
    kf_assert_close(plain.explained_with_betti, 1, 1e-9);

    /* So many that no other predictor follows the loops by chance. */
    const KfRegression topological = regress(300, by_loops);
    g_assert_cmpfloat(topological.explained, <, 0.1);
    kf_assert_close(topological.explained_with_betti, 1, 1e-9);
}

/* A fit that was judged on its own runs, or on their twins along the other axes, would explain some
 * of the noise, and more of it with more predictors. */
static void test_noise_is_not_explained(void)
{
    const KfRegression regression = regress(KF_LEAST_REGRESSED_REALISATIONS, by_chance);
    g_assert_cmpfloat(regression.explained, <, 0);
    g_assert_cmpfloat(regression.explained_with_betti, <, 0);
    g_assert_true(isnan(regress(KF_LEAST_REGRESSED_REALISATIONS - 1, by_surface).explained));
}

static void test_fixed_porosity_explains_nothing(void)
{
    g_autoptr(KfRuns) runs = make_runs(30, by_surface);
    g_autofree char *fixed = kf_runs_dup_regression_text(runs);
    g_assert_true(g_str_has_prefix(fixed, "The porosity is fixed. Tortuosity and surface"));

    KfEnsembleRun run = *kf_runs_get(runs, 1);
    run.porosity = run.target_porosity = 0.3;
    kf_runs_add(runs, &run);
    g_autofree char *swept = kf_runs_dup_regression_text(runs);
    g_assert_true(g_str_has_prefix(swept, "Porosity, tortuosity and surface"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/regression/exact-laws", test_exact_laws);
    g_test_add_func("/regression/noise-is-not-explained", test_noise_is_not_explained);
    g_test_add_func("/regression/fixed-porosity", test_fixed_porosity_explains_nothing);
    return g_test_run();
}
