#include "solver/solver.h"

#include "base/error.h"
#include "base/random.h"
#include "support/fuse.h"

#include <math.h>

enum {
    SIDE = 9,
    N_FREE = SIDE * SIDE * SIDE,
    INLET = N_FREE,
    OUTLET,
    N_NODES,
    N_PAIRS = 3 * SIDE * SIDE * (SIDE - 1) + 2 * SIDE * SIDE,
};

/* A cubic lattice between two grounds, at 1 and 0. */
typedef struct {
    KfGraph *graph;
    KfSolver *solver;
    double weight[N_PAIRS];
    double potential[N_NODES];
} Lattice;

static KfGraph *lattice_graph(void)
{
    int32_t one[N_PAIRS];
    int32_t other[N_PAIRS];
    int32_t count = 0;
    for (int32_t node = 0; node < N_FREE; node++) {
        for (int32_t stride = 1; stride < N_FREE; stride *= SIDE) {
            if (node / stride % SIDE < SIDE - 1) {
                one[count] = node + stride;
                other[count++] = node;
            }
        }
        if (node % SIDE == 0 || node % SIDE == SIDE - 1) {
            one[count] = node;
            other[count++] = node % SIDE == 0 ? INLET : OUTLET;
        }
    }
    return kf_graph_new(N_FREE, 2, count, one, other);
}

/* The weights are spread evenly over so many decades. */
static Lattice *lattice_new(double decades)
{
    Lattice *lattice = g_new0(Lattice, 1);
    lattice->graph = lattice_graph();
    lattice->solver = kf_solver_new(lattice->graph);
    lattice->potential[INLET] = 1;
    KfRandom random = kf_random_stream(1, 0);
    for (int32_t link = 0; link < N_PAIRS; link++)
        lattice->weight[link] = pow(10, decades * kf_random_uniform(&random));
    return lattice;
}

static void lattice_free(Lattice *lattice)
{
    kf_solver_free(lattice->solver);
    kf_graph_free(lattice->graph);
    g_free(lattice);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lattice, lattice_free)

static bool lattice_solve(Lattice *lattice, KfSolverMethod method, const KfProgress *progress,
                          GError **error)
{
    return kf_solver_factorise(lattice->solver, lattice->weight, method, progress, error) &&
           kf_solver_solve(lattice->solver, NULL, KF_START_COLD, progress, lattice->potential,
                           error);
}

static KfSolverMethod method_of(const void *data)
{
    return *(const KfSolverMethod *)data;
}

static void test_uniform(const void *data)
{
    g_autoptr(Lattice) lattice = lattice_new(0);
    g_assert_true(lattice_solve(lattice, method_of(data), NULL, NULL));
    g_assert_cmpint(kf_solver_get_method(lattice->solver), ==, method_of(data));
    for (int32_t node = 0; node < N_FREE; node++)
        g_assert_cmpfloat_with_epsilon(lattice->potential[node],
                                       (double)(SIDE - node % SIDE) / (SIDE + 1), 1e-5);
}

/* Known potentials give the sources that must bring them back, all from one factor. */
static void test_many_loads(const void *data)
{
    g_autoptr(Lattice) lattice = lattice_new(3);
    g_assert_true(
        kf_solver_factorise(lattice->solver, lattice->weight, method_of(data), NULL, NULL));
    for (int round = 1; round <= 3; round++) {
        double expected[N_NODES] = {[INLET] = 1};
        double scratch[N_NODES];
        double source[N_NODES];
        for (int32_t node = 0; node < N_FREE; node++)
            expected[node] = sin(round * node);
        kf_graph_residual(lattice->graph, lattice->weight, &(KfLoad){0}, expected, scratch, source);
        for (int32_t node = 0; node < N_FREE; node++)
            source[node] = -source[node];

        const KfLoad load = {.source = source};
        g_assert_true(
            kf_solver_solve(lattice->solver, &load, KF_START_WARM, NULL, lattice->potential, NULL));
        for (int32_t node = 0; node < N_NODES; node++)
            g_assert_cmpfloat_with_epsilon(lattice->potential[node], expected[node], 1e-4);

        g_assert_true(
            kf_solver_solve(lattice->solver, &load, KF_START_WARM, NULL, lattice->potential, NULL));
        g_assert_cmpint(kf_solver_get_iterations(lattice->solver), ==, 0);
    }
}

/* A ring of three with a bias of 6 in one link, a lone node, and no ground. */
static void test_floating(const void *data)
{
    g_autoptr(KfGraph) graph = kf_graph_new(4, 0, 3, (int32_t[]){0, 0, 1}, (int32_t[]){1, 2, 2});
    g_autoptr(KfSolver) solver = kf_solver_new(graph);
    const double weight[] = {1, 1, 1};
    const KfLoad load = {.bias = (double[]){6, 0, 0}};
    double potential[4];
    g_assert_true(kf_solver_factorise(solver, weight, method_of(data), NULL, NULL));
    g_assert_true(kf_solver_solve(solver, &load, KF_START_COLD, NULL, potential, NULL));
    g_assert_cmpfloat_with_epsilon(potential[0] - potential[1], 4, 1e-6);
    g_assert_cmpfloat_with_epsilon(potential[0] - potential[2], 2, 1e-6);
    g_assert_true(isfinite(potential[3]));
}

static void test_no_unknowns(const void *data)
{
    g_autoptr(KfGraph) graph = kf_graph_new(0, 2, 1, (int32_t[]){0}, (int32_t[]){1});
    g_autoptr(KfSolver) solver = kf_solver_new(graph);
    const double weight[] = {3};
    double potential[] = {2, 0};
    g_assert_true(kf_solver_factorise(solver, weight, method_of(data), NULL, NULL));
    g_assert_true(kf_solver_solve(solver, NULL, KF_START_COLD, NULL, potential, NULL));
    g_assert_cmpfloat(kf_graph_energy(graph, weight, potential), ==, 12);
}

/* With the links to the outlet cut, the answer has no dissipation to measure the error by. */
static void test_no_flow(const void *data)
{
    g_autoptr(Lattice) lattice = lattice_new(3);
    for (int32_t link = 0; link < N_PAIRS; link++)
        if (lattice->graph->head[link] == OUTLET)
            lattice->weight[link] = 0;
    g_assert_true(lattice_solve(lattice, method_of(data), NULL, NULL));
    for (int32_t node = 0; node < N_FREE; node++)
        g_assert_cmpfloat_with_epsilon(lattice->potential[node], 1, 1e-9);
}

static void *solve_in_thread(void *data)
{
    Lattice *lattice = lattice_new(6);
    g_assert_true(lattice_solve(lattice, method_of(data), NULL, NULL));
    return lattice;
}

static void test_threads_agree_to_the_bit(const void *data)
{
    g_autoptr(Lattice) alone = solve_in_thread((void *)data);
    GThread *threads[3];
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        threads[i] = g_thread_new("solver", solve_in_thread, (void *)data);
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++) {
        g_autoptr(Lattice) lattice = g_thread_join(threads[i]);
        g_assert_cmpmem(lattice->potential, sizeof lattice->potential, alone->potential,
                        sizeof alone->potential);
    }
}

static void test_cancel_at_every_report(const void *data)
{
    g_autoptr(Lattice) lattice = lattice_new(3);
    for (int reports = 0;; reports++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        KfFuse fuse = {cancellable, reports};
        if (lattice_solve(lattice, method_of(data), &(KfProgress){cancellable, kf_fuse_burn, &fuse},
                          &error)) {
            g_assert_cmpint(reports, >=, 2);
            return;
        }
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static void test_methods_agree(void)
{
    for (int decades = 2; decades <= 22; decades += 10) {
        g_autoptr(Lattice) fast = lattice_new(decades);
        g_autoptr(Lattice) direct = lattice_new(decades);
        g_assert_true(lattice_solve(fast, KF_SOLVER_PCG, NULL, NULL));
        g_assert_true(lattice_solve(direct, KF_SOLVER_UMFPACK, NULL, NULL));
        g_assert_cmpint(kf_solver_get_iterations(fast->solver), <, 40);
        for (int32_t node = 0; node < N_FREE; node++)
            g_assert_cmpfloat_with_epsilon(fast->potential[node], direct->potential[node], 1e-4);
    }
}

static void test_auto_falls_back(void)
{
    g_autoptr(Lattice) lattice = lattice_new(3);
    g_assert_true(lattice_solve(lattice, KF_SOLVER_AUTO, NULL, NULL));
    g_assert_cmpint(kf_solver_get_method(lattice->solver), ==, KF_SOLVER_PCG);
    const double expected = lattice->potential[N_FREE / 2];

    g_autoptr(GError) error = NULL;
    kf_solver_set_limits(lattice->solver, (KfSolverLimits){.tolerance = 1e-6, .max_iterations = 2});
    g_assert_false(lattice_solve(lattice, KF_SOLVER_PCG, NULL, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_SOLVER);

    g_assert_true(lattice_solve(lattice, KF_SOLVER_AUTO, NULL, NULL));
    g_assert_cmpint(kf_solver_get_method(lattice->solver), ==, KF_SOLVER_UMFPACK);
    g_assert_cmpfloat_with_epsilon(lattice->potential[N_FREE / 2], expected, 1e-5);
}

static void add_for_both(const char *name, GTestDataFunc test)
{
    static const KfSolverMethod methods[] = {KF_SOLVER_PCG, KF_SOLVER_UMFPACK};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autofree char *path =
            g_strdup_printf("/solver/%s/%s", kf_solver_method_name(methods[i]), name);
        g_test_add_data_func(path, &methods[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_both("uniform", test_uniform);
    add_for_both("many-loads", test_many_loads);
    add_for_both("floating", test_floating);
    add_for_both("no-unknowns", test_no_unknowns);
    add_for_both("no-flow", test_no_flow);
    add_for_both("threads", test_threads_agree_to_the_bit);
    add_for_both("cancel", test_cancel_at_every_report);
    g_test_add_func("/solver/methods-agree", test_methods_agree);
    g_test_add_func("/solver/auto-falls-back", test_auto_falls_back);
    return g_test_run();
}
