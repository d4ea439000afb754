#include "flow/gauge.h"

#define BAND 0x1p-10 /* of the jump */

void kf_gauge_clear(KfGauge *gauge)
{
    g_clear_pointer(&gauge->level, g_free);
    g_clear_pointer(&gauge->slope, g_array_unref);
}

bool kf_gauge_find(KfGauge *gauge, const KfGraph *graph, int32_t ground, KfSolver *solver,
                   const KfProgress *progress, GError **error)
{
    kf_gauge_clear(gauge);
    double *level = gauge->level = g_new0(double, graph->n_nodes);
    level[ground] = 1;
    if (!kf_solver_solve(solver, NULL, KF_START_COLD, progress, level, error))
        return false;
    for (int32_t node = 0; node < graph->n_free; node++)
        level[node] = CLAMP(2 - (1 - level[node]) / BAND, 0, 1);

    gauge->slope = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t link = 0; link < graph->n_links; link++)
        if (level[graph->tail[link]] != level[graph->head[link]])
            g_array_append_val(gauge->slope, link);
    return true;
}

double kf_gauge_read(const KfGauge *gauge, const KfGraph *graph, const double *weight,
                     const KfBlocks *blocks, const KfLoad *load, const double *potential)
{
    double rate = kf_blocks_product(blocks, potential, gauge->level);
    for (guint i = 0; i < gauge->slope->len; i++) {
        const int32_t link = g_array_index(gauge->slope, int32_t, i);
        rate += kf_graph_flow(graph, weight, load->bias, potential, link) *
                (gauge->level[graph->tail[link]] - gauge->level[graph->head[link]]);
    }
    for (int32_t node = 0; node < graph->n_nodes; node++)
        rate -= load->source[node] * gauge->level[node];
    return rate;
}
