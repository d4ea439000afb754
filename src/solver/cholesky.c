/* Decides which parts to eliminate, and shares them between two threads. */
#include "solver/cholesky.h"

#include "base/i18n.h"
#include "solver/elimination.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

KfCholesky *kf_cholesky_new(const KfGraph *graph)
{
    KfCholesky *factor = g_new(KfCholesky, 1);
    *factor = (KfCholesky){
        .graph = graph,
        .log_weight = g_new(uint16_t, graph->n_links),
        .column = g_new(KfFactorColumn, graph->n_free),
        .part = g_new0(KfFactorPart, kf_dissection_count(graph->dissection.height)),
        .scratch = g_new(double, graph->n_nodes),
    };
    return factor;
}

void kf_cholesky_free(KfCholesky *factor)
{
    if (!factor)
        return;
    for (int32_t part = 0; part <= kf_dissection_root(&factor->graph->dissection); part++) {
        g_free(factor->part[part].quad);
        for (int32_t height = 0; height <= KF_MAX_DISSECTION_HEIGHT; height++)
            g_free(factor->part[part].passed[height].at);
    }
    g_free(factor->log_weight);
    g_free(factor->column);
    g_free(factor->part);
    g_free(factor->scratch);
    g_free(factor);
}

/* Parts of one height do not depend on each other, so either thread may take any of them. */
typedef struct {
    KfCholesky *factor;
    const double *weight;
    const KfProgress *progress;
    KfEliminationWorkspace *workspace[2];

    int32_t height;     /* in hand */
    atomic_int n_taken; /* of its parts */
} Job;

static KfRange links_of(const KfGraph *graph, int32_t part)
{
    const KfRange nodes = kf_dissection_nodes(&graph->dissection, part);
    return (KfRange){graph->start[nodes.first], graph->start[nodes.end]};
}

/* A coarse logarithm of a weight: its leading bits. It rises by 1 for every 3 to 6%. */
static uint16_t log_weight_of(double weight)
{
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return (uint16_t)(bits >> 48);
}

/* A factor of weights whose coarse logarithms are off by one is almost as good. That lets the cap
 * on conductances drift from stroke to stroke. */
static void check_part(const Job *job, int32_t part)
{
    const KfRange links = links_of(job->factor->graph, part);
    const uint16_t *log_weight = job->factor->log_weight;
    bool fits = job->factor->part[part].is_current;
    for (int32_t link = links.first; fits && link < links.end; link++)
        fits = abs(log_weight[link] - log_weight_of(job->weight[link])) <= 1;
    job->factor->part[part].is_current = fits;
}

static void check_half(int half, void *data)
{
    const Job *job = data;
    const KfRange parts = kf_dissection_half(&job->factor->graph->dissection, half);
    for (int32_t part = parts.first; part < parts.end; part++)
        check_part(job, part);
}

/* Marks the parts whose weights have changed, and those above them. */
static void find_stale_parts(Job *job)
{
    const KfDissection *dissection = &job->factor->graph->dissection;
    KfFactorPart *parts = job->factor->part;
    kf_halves_run(check_half, job, kf_graph_separator(job->factor->graph).first);
    check_part(job, kf_dissection_root(dissection));
    for (int32_t height = 1; height <= dissection->height; height++) {
        for (int32_t index = 0; index < 1 << (dissection->height - height); index++) {
            const int32_t part = kf_dissection_find(dissection, height, index);
            for (int half = 0; half < 2; half++)
                parts[part].is_current &= parts[kf_dissection_child(part, height, half)].is_current;
        }
    }
}

static void renew_part(const Job *job, int32_t index, KfEliminationWorkspace *workspace)
{
    KfCholesky *factor = job->factor;
    const int32_t part = kf_dissection_find(&factor->graph->dissection, job->height, index);
    if (factor->part[part].is_current)
        return;
    const KfRange links = links_of(factor->graph, part);
    for (int32_t link = links.first; link < links.end; link++)
        factor->log_weight[link] = log_weight_of(job->weight[link]);
    kf_eliminate_part(factor, job->weight, job->height, index, workspace);
    factor->part[part].is_current = true;
}

static void renew_parts(int half, void *data)
{
    Job *job = data;
    const KfDissection *dissection = &job->factor->graph->dissection;
    GCancellable *cancellable = job->progress ? job->progress->cancellable : NULL;
    while (!g_cancellable_is_cancelled(cancellable)) {
        const int32_t index = atomic_fetch_add(&job->n_taken, 1);
        if (index >= 1 << (dissection->height - job->height))
            return;
        renew_part(job, index, job->workspace[half]);
    }
}

bool kf_cholesky_factorise(KfCholesky *factor, const double *weight, const KfProgress *progress,
                           GError **error)
{
    const KfGraph *graph = factor->graph;
    g_autoptr(KfEliminationWorkspace) first = kf_elimination_workspace_new(graph);
    g_autoptr(KfEliminationWorkspace) second = kf_elimination_workspace_new(graph);
    Job job = {
        .factor = factor, .weight = weight, .progress = progress, .workspace = {first, second}};
    find_stale_parts(&job);

    /* Each height takes about half the work that is left. */
    for (job.height = 0; job.height <= graph->dissection.height; job.height++) {
        if (!kf_progress_step(progress, _("Factorising"), 1 - ldexp(1, -job.height), error))
            return false;
        atomic_store(&job.n_taken, 0);
        kf_halves_run(renew_parts, &job, kf_graph_separator(graph).first);
    }
    return kf_progress_step(progress, _("Factorising"), 1, error);
}
