#include "baseline.h"

#include "base/cores.h"
#include "base/error.h"
#include "bench.h"

#include <dlfcn.h>

#ifdef KF_SUITESPARSE_IN_FOLDER
#include <suitesparse/cholmod.h>
#else
#include <cholmod.h>
#endif

typedef struct {
    cholmod_common common;
    cholmod_sparse *matrix;
    cholmod_factor *factor;
    cholmod_dense *load, *answer;
} System;

static void system_clear(System *system)
{
    cholmod_free_sparse(&system->matrix, &system->common);
    cholmod_free_factor(&system->factor, &system->common);
    cholmod_free_dense(&system->load, &system->common);
    cholmod_free_dense(&system->answer, &system->common);
    cholmod_finish(&system->common);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(System, system_clear)

/* A function of one of the libraries that CHOLMOD brings along. */
typedef union {
    void *symbol;
    void (*set)(int);
    const char *(*name)(void);
} Function;

static Function find_function(const char *name)
{
    void *program = dlopen(NULL, RTLD_LAZY);
    const Function function = {dlsym(program, name)};
    dlclose(program);
    return function;
}

static void set_if_present(const char *name, int value)
{
    const Function function = find_function(name);
    if (function.set)
        function.set(value);
}

static void add_term(int32_t row, int32_t column, double value, void *data)
{
    cholmod_triplet *terms = data;
    ((int *)terms->i)[terms->nnz] = row;
    ((int *)terms->j)[terms->nnz] = column;
    ((double *)terms->x)[terms->nnz++] = value;
}

static void assemble(System *system, const KfBenchSystem *given)
{
    const KfGraph *graph = given->graph;
    const size_t size = (size_t)graph->n_free;
    cholmod_triplet *terms = cholmod_allocate_triplet(size, size, 3 * (size_t)graph->n_links, 1,
                                                      CHOLMOD_REAL, &system->common);
    system->load = cholmod_zeros(size, 1, CHOLMOD_REAL, &system->common);
    kf_bench_system_assemble(given, add_term, terms, system->load->x);
    system->matrix = cholmod_triplet_to_sparse(terms, 0, &system->common);
    cholmod_free_triplet(&terms, &system->common);
}

static bool check(const System *system, GError **error)
{
    return system->common.status == CHOLMOD_OK ||
           kf_fail(error, KF_ERROR_SOLVER, "CHOLMOD failed with status %d.", system->common.status);
}

static bool analyse(void *data, GError **error)
{
    System *system = data;
    cholmod_free_factor(&system->factor, &system->common);
    system->factor = cholmod_analyze(system->matrix, &system->common);
    return check(system, error);
}

static bool factorise(void *data, GError **error)
{
    System *system = data;
    cholmod_factorize(system->matrix, system->factor, &system->common);
    return check(system, error);
}

static bool solve(void *data, GError **error)
{
    System *system = data;
    cholmod_free_dense(&system->answer, &system->common);
    system->answer = cholmod_solve(CHOLMOD_A, system->factor, system->load, &system->common);
    return check(system, error);
}

static bool time_phases(System *system, int runs, KfBaseline *baseline, GError **error)
{
    system->common.supernodal = CHOLMOD_SUPERNODAL;
    system->common.nmethods = 1;
    system->common.method[0].ordering = CHOLMOD_METIS;
    if (!kf_bench_time(analyse, system, runs, &baseline->analyse, error))
        return false;

    /* Its own four OpenMP threads only take the cores from those of the BLAS. */
    set_if_present("omp_set_max_active_levels", 0);
    for (int n_threads = 1; n_threads <= kf_count_cores(); n_threads *= 2) {
        const double before = baseline->factorise;
        set_if_present("openblas_set_num_threads", n_threads);
        if (!kf_bench_time(factorise, system, runs, &baseline->factorise, error) ||
            !kf_bench_time(solve, system, runs, &baseline->solve, error))
            return false;
        if (baseline->factorise < before)
            baseline->n_threads = n_threads;
    }
    set_if_present("openblas_set_num_threads", 1);
    g_usleep(G_USEC_PER_SEC / 4); /* until the idle threads of the BLAS have stopped spinning */
    return true;
}

bool kf_baseline_measure(const KfSolution *solution, int runs, KfBaseline *baseline, GError **error)
{
    g_auto(KfBenchSystem) given = {0};
    if (!kf_bench_system_init(&given, solution, error))
        return false;
    g_auto(System) system = {0};
    cholmod_start(&system.common);
    assemble(&system, &given);
    *baseline = (KfBaseline){.analyse = INFINITY, .factorise = INFINITY, .solve = INFINITY};
    if (!time_phases(&system, runs, baseline, error))
        return false;
    baseline->error = kf_bench_system_error(&given, system.answer->x);
    return true;
}

void kf_baseline_report(const KfBaseline *baseline)
{
    const Function kernels = find_function("openblas_get_corename");
    if (kernels.name)
        g_print("  OpenBLAS uses its %s kernels; OPENBLAS_CORETYPE chooses others.\n",
                kernels.name());
    else
        g_print("  The BLAS is not OpenBLAS, so CHOLMOD may be far from its best.\n");
    kf_bench_report("CHOLMOD: analysis", 1e3 * baseline->analyse, "ms");
    kf_bench_report("CHOLMOD: factorisation", 1e3 * baseline->factorise, "ms");
    kf_bench_report("CHOLMOD: solve", 1e3 * baseline->solve, "ms");
    kf_bench_report("  threads of the BLAS", baseline->n_threads, "");
    kf_bench_report_error(baseline->error);
}
