#include "forman/orthogonal.h"

#include "base/i18n.h"
#include "forman/faces.h"

enum {
    CELLS_PER_REPORT = 8192
};

bool kf_calculus_report(int32_t cell, int32_t count, const KfProgress *progress, GError **error)
{
    return cell % CELLS_PER_REPORT != 0 ||
           kf_progress_step(progress, _("Building the operators"), (double)cell / count, error);
}

KfOrthogonals kf_orthogonals_begin(void)
{
    return (KfOrthogonals){g_array_new(FALSE, FALSE, sizeof(KfOrthogonal)),
                           g_array_new(FALSE, FALSE, sizeof(int32_t)),
                           g_array_new(FALSE, FALSE, sizeof(int32_t))};
}

void kf_orthogonals_clear(KfOrthogonals *list)
{
    g_clear_pointer(&list->pairs, g_array_unref);
    g_clear_pointer(&list->cells, g_array_unref);
    g_clear_pointer(&list->others, g_array_unref);
}

/* A corner is orthogonal to all its nodes, which share it equally. */
static void pair_with_nodes(KfOrthogonals *list, int p, int32_t corner)
{
    const GArray *nodes = p == 0 ? list->cells : list->others;
    for (guint i = 0; i < nodes->len; i++) {
        const int32_t node = g_array_index(nodes, int32_t, i);
        const KfOrthogonal pair = {p == 0 ? node : corner, p == 0 ? corner : node, node,
                                   (int32_t)nodes->len};
        g_array_append_val(list->pairs, pair);
    }
}

/* The place in `nodes` of the only one that the q-cell has too; or −1. */
static int find_only_shared(const KfComplex *subdivided, const int32_t *nodes, int n_nodes, int q,
                            int32_t other)
{
    int32_t its_nodes[KF_LOOP_SIZE];
    const int n_its = kf_complex_list_loop(subdivided, q, other, its_nodes);
    int n_shared = 0;
    int place = -1;
    for (int i = 0; i < n_nodes; i++) {
        for (int j = 0; j < n_its; j++) {
            if (nodes[i] == its_nodes[j]) {
                n_shared++;
                place = i;
            }
        }
    }
    return n_shared == 1 ? place : -1;
}

/* Where several cells meet this one at a node, which no cube allows, their mean counts. */
static void pair_with_others(KfOrthogonals *list, const KfComplex *subdivided, int p, int32_t cell)
{
    const int dimension = (int)subdivided->mesh->dimension;
    int32_t nodes[KF_LOOP_SIZE];
    const int n_nodes = kf_complex_list_loop(subdivided, p, cell, nodes);
    const guint first = list->pairs->len;
    for (guint i = 0; i < list->others->len; i++) {
        const int32_t other = g_array_index(list->others, int32_t, i);
        const int place = find_only_shared(subdivided, nodes, n_nodes, dimension - p, other);
        if (place >= 0)
            g_array_append_vals(list->pairs, &(KfOrthogonal){cell, other, nodes[place], 0}, 1);
    }
    KfOrthogonal *pairs = (KfOrthogonal *)(void *)list->pairs->data;
    for (guint i = first; i < list->pairs->len; i++)
        for (guint j = first; j < list->pairs->len; j++)
            pairs[i].divisor += (pairs[i].node == pairs[j].node) << dimension;
}

void kf_orthogonals_list(KfOrthogonals *list, const KfComplex *subdivided, int p, int32_t corner)
{
    const int dimension = (int)subdivided->mesh->dimension;
    g_array_set_size(list->pairs, 0);
    kf_complex_list_faces(subdivided, dimension, corner, p, list->cells);
    kf_complex_list_faces(subdivided, dimension, corner, dimension - p, list->others);
    if (p == 0 || p == dimension)
        pair_with_nodes(list, p, corner);
    else
        for (guint i = 0; i < list->cells->len; i++)
            pair_with_others(list, subdivided, p, g_array_index(list->cells, int32_t, i));
}

GArray *kf_orthogonals_dup_of(const KfComplex *subdivided, int p, int32_t cell)
{
    const int32_t n_corners = subdivided->cells[subdivided->mesh->dimension].count;
    GArray *found = g_array_new(FALSE, FALSE, sizeof(KfOrthogonal));
    g_auto(KfOrthogonals) list = kf_orthogonals_begin();
    for (int32_t corner = 0; corner < n_corners; corner++) {
        kf_orthogonals_list(&list, subdivided, p, corner);
        for (guint i = 0; i < list.pairs->len; i++)
            if (g_array_index(list.pairs, KfOrthogonal, i).cell == cell)
                g_array_append_val(found, g_array_index(list.pairs, KfOrthogonal, i));
    }
    return found;
}

double *kf_orthogonals_dup_inner_products(const KfComplex *subdivided, int p,
                                          const KfProgress *progress, GError **error)
{
    const KfCells *cells = &subdivided->cells[p];
    const KfCells *others = &subdivided->cells[(int)subdivided->mesh->dimension - p];
    const int32_t n_corners = subdivided->cells[subdivided->mesh->dimension].count;
    g_autofree double *inner = g_new0(double, cells->count);
    g_auto(KfOrthogonals) list = kf_orthogonals_begin();
    for (int32_t corner = 0; corner < n_corners; corner++) {
        if (!kf_calculus_report(corner, n_corners, progress, error))
            return NULL;
        kf_orthogonals_list(&list, subdivided, p, corner);
        for (guint i = 0; i < list.pairs->len; i++) {
            const KfOrthogonal pair = g_array_index(list.pairs, KfOrthogonal, i);
            inner[pair.cell] +=
                others->measure[pair.other] / (pair.divisor * cells->measure[pair.cell]);
        }
    }
    return g_steal_pointer(&inner);
}
