#include "solver/direct.h"

#include "base/advice.h"
#include "base/error.h"
#include "base/forest.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "solver/blas.h"
#include "solver/metis.h"

#include <float.h>
#include <string.h>

#ifdef KF_SUITESPARSE_IN_FOLDER
#include <suitesparse/umfpack.h>
#else
#include <umfpack.h>
#endif

/* Raising the diagonal by about its rounding error keeps the pivots positive. */
#define DIAGONAL_MARGIN (4 * DBL_EPSILON)

#define ANALYSIS_BYTES 300 /* for each link: the pattern, METIS and UMFPACK's symbolic work */

typedef SuiteSparse_long Index;

struct KfDirect {
    const KfGraph *graph;
    Index *column_start, *row;
    Index *place; /* in `row`: of each diagonal term, then of two terms for each inner link */
    void *symbolic, *numeric;
    double control[UMFPACK_CONTROL];
    double factor_bytes; /* an estimate of the peak */
    Index *index_work;
    double *work;
};

static bool advise_pcg(GError **error)
{
    return kf_error_advise(error, (KfAdvice){_("--solver pcg needs much less memory."), NULL});
}

static bool require(double bytes, GError **error)
{
    return kf_memory_require("UMFPACK", bytes, error) || advise_pcg(error);
}

static bool fail_for_memory(GError **error)
{
    kf_fail(error, KF_ERROR_SOLVER, _("There is not enough memory for UMFPACK."));
    return advise_pcg(error);
}

static bool check_status(Index status, GError **error)
{
    if (status == UMFPACK_OK)
        return true;
    if (status == UMFPACK_ERROR_out_of_memory)
        return fail_for_memory(error);
    return kf_fail(error, KF_ERROR_SOLVER, _("UMFPACK failed with status %d."), (int)status);
}

static bool find_pattern(KfDirect *direct, GError **error)
{
    const KfGraph *graph = direct->graph;
    const size_t most = (size_t)graph->n_free + 2 * (size_t)graph->n_links;
    g_autofree Index *row = g_new(Index, most);
    g_autofree Index *column = g_new(Index, most);
    Index count = 0;
    for (; count < graph->n_free; count++)
        row[count] = column[count] = count;
    for (int32_t link = 0; link < graph->n_links; link++) {
        if (graph->head[link] >= graph->n_free)
            continue;
        row[count] = column[count + 1] = graph->tail[link];
        column[count] = row[count + 1] = graph->head[link];
        count += 2;
    }

    direct->column_start = g_new(Index, graph->n_free + 1);
    direct->row = g_new(Index, count);
    direct->place = g_new(Index, count);
    return check_status(umfpack_dl_triplet_to_col(graph->n_free, graph->n_free, count, row, column,
                                                  NULL, direct->column_start, direct->row, NULL,
                                                  direct->place),
                        error);
}

static bool analyse(KfDirect *direct, GError **error)
{
    umfpack_dl_defaults(direct->control);
    direct->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    direct->control[UMFPACK_ORDERING] = UMFPACK_ORDERING_METIS;
    direct->control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0; /* the diagonal dominates */
    direct->control[UMFPACK_IRSTEP] = 0;

    const Index size = direct->graph->n_free;
    double info[UMFPACK_INFO];
    kf_metis_enter();
    const Index status = umfpack_dl_symbolic(size, size, direct->column_start, direct->row, NULL,
                                             &direct->symbolic, direct->control, info);
    kf_metis_leave();
    /* The entries of L and U, the largest front with its work space, and the matrix. */
    const double front = info[UMFPACK_SYMMETRIC_DMAX];
    direct->factor_bytes =
        sizeof(double) * (1.7 * info[UMFPACK_SYMMETRIC_LUNZ] + 3 * front * front) +
        100.0 * direct->graph->n_links;
    return check_status(status, error);
}

KfDirect *kf_direct_new(const KfGraph *graph, GError **error)
{
    if (!require(ANALYSIS_BYTES * (double)graph->n_links, error))
        return NULL;
    g_autoptr(KfDirect) direct = g_new0(KfDirect, 1);
    direct->graph = graph;
    direct->index_work = g_new(Index, graph->n_free);
    direct->work = g_new(double, graph->n_free);
    if (!find_pattern(direct, error) || !analyse(direct, error))
        return NULL;
    return g_steal_pointer(&direct);
}

void kf_direct_release(KfDirect *direct)
{
    umfpack_dl_free_numeric(&direct->numeric);
}

void kf_direct_free(KfDirect *direct)
{
    if (!direct)
        return;
    kf_direct_release(direct);
    umfpack_dl_free_symbolic(&direct->symbolic);
    g_free(direct->column_start);
    g_free(direct->row);
    g_free(direct->place);
    g_free(direct->index_work);
    g_free(direct->work);
    g_free(direct);
}

/* A part that reaches no ground would make the matrix singular, so one of its nodes is tied. */
static void tie_floating_parts(const KfDirect *direct, const double *weight, double *value)
{
    const KfGraph *graph = direct->graph;
    g_autoptr(KfClusters) parts = kf_clusters_new(graph->n_nodes);
    for (int32_t link = 0; link < graph->n_links; link++)
        if (weight[link] > 0)
            kf_clusters_join(parts, graph->tail[link], graph->head[link], 0);

    for (int32_t node = 0; node < graph->n_free; node++) {
        double *diagonal = &value[direct->place[node]];
        if (kf_clusters_find(parts, node) == node)
            *diagonal = *diagonal > 0 ? 2 * *diagonal : 1;
    }
}

static double *assemble(const KfDirect *direct, const double *weight)
{
    const KfGraph *graph = direct->graph;
    double *value = g_new0(double, direct->column_start[graph->n_free]);
    const Index *off_diagonal = direct->place + graph->n_free;
    for (int32_t link = 0; link < graph->start[graph->n_free]; link++) {
        value[direct->place[graph->tail[link]]] += weight[link];
        if (graph->head[link] >= graph->n_free)
            continue;
        value[direct->place[graph->head[link]]] += weight[link];
        value[*off_diagonal++] -= weight[link];
        value[*off_diagonal++] -= weight[link];
    }
    for (int32_t node = 0; node < graph->n_free; node++)
        value[direct->place[node]] *= 1 + DIAGONAL_MARGIN;
    tie_floating_parts(direct, weight, value);
    return value;
}

static bool factorise(KfDirect *direct, const double *weight, GError **error)
{
    g_autofree double *value = assemble(direct, weight);
    return check_status(umfpack_dl_numeric(direct->column_start, direct->row, value,
                                           direct->symbolic, &direct->numeric, direct->control,
                                           NULL),
                        error);
}

bool kf_direct_factorise(KfDirect *direct, const double *weight, const KfProgress *progress,
                         GError **error)
{
    kf_direct_release(direct);
    if (!kf_progress_step(progress, _("Factorising"), 0, error))
        return false;

    if (!kf_blas_enter())
        return fail_for_memory(error);
    const bool is_factorised =
        require(direct->factor_bytes, error) && factorise(direct, weight, error);
    kf_blas_leave();
    return is_factorised && kf_progress_step(progress, _("Factorising"), 1, error);
}

void kf_direct_apply(KfDirect *direct, const double *residual, double *correction)
{
    const KfGraph *graph = direct->graph;
    umfpack_dl_wsolve(UMFPACK_A, NULL, NULL, NULL, correction, residual, direct->numeric,
                      direct->control, NULL, direct->index_work, direct->work);
    memset(correction + graph->n_free, 0,
           (size_t)(graph->n_nodes - graph->n_free) * sizeof *correction);
}
