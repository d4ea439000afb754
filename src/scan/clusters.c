/* Union–find over the spans of the rows, which are some tens of times fewer than the voxels. A
 * parent never comes after its child, so one pass in order leads every span to its root. */
#include "scan/clusters.h"

#include "base/error.h"
#include "base/forest.h"
#include "base/i18n.h"
#include "scan/memory.h"
#include "scan/spans.h"

typedef struct {
    const KfScan *scan;
    int32_t *first;  /* per row, and one more: the number of its first span */
    int32_t *parent; /* per span */
    uint8_t *sides;  /* per root, as in KfPoreClusters */
    int32_t reach;   /* 1 where voxels that touch diagonally are joined; else 0 */
} Forest;

static int64_t count_rows(const KfScan *scan)
{
    return (int64_t)scan->size[1] * scan->size[2];
}

static const uint64_t *row_at(const KfScan *scan, int64_t row)
{
    return scan->bits + row * scan->row_words;
}

static int64_t count_spans(const KfScan *scan)
{
    int64_t count = 0;
    for (int64_t row = 0; row < count_rows(scan); row++)
        for (KfSpan span = {0}; kf_row_next_span(row_at(scan, row), scan->size[0], &span);)
            count++;
    return count;
}

static void join(const Forest *forest, int32_t one, int32_t other)
{
    one = kf_forest_root(forest->parent, one);
    other = kf_forest_root(forest->parent, other);
    const int32_t root = kf_forest_join_roots(forest->parent, one, other);
    forest->sides[root] = forest->sides[one] | forest->sides[other];
}

static void join_rows(const Forest *forest, int64_t row, int64_t earlier)
{
    const KfScan *scan = forest->scan;
    const int32_t length = scan->size[0];
    KfSpan here = {0};
    KfSpan there = {0};
    int32_t i = forest->first[row];
    int32_t j = forest->first[earlier];
    kf_row_next_span(row_at(scan, row), length, &here);
    kf_row_next_span(row_at(scan, earlier), length, &there);
    while (here.first < length && there.first < length) {
        if (here.first < there.end + forest->reach && there.first < here.end + forest->reach)
            join(forest, i, j);
        if (here.end < there.end)
            i += kf_row_next_span(row_at(scan, row), length, &here);
        else
            j += kf_row_next_span(row_at(scan, earlier), length, &there);
    }
}

static void add_row(const Forest *forest, int32_t y, int32_t z)
{
    const int32_t *size = forest->scan->size;
    const int64_t row = (int64_t)z * size[1] + y;
    const int sides =
        (y == 0) << 1 | (z == 0) << 2 | (y == size[1] - 1) << 4 | (z == size[2] - 1) << 5;
    int32_t i = forest->first[row];
    for (KfSpan span = {0}; kf_row_next_span(row_at(forest->scan, row), size[0], &span); i++) {
        forest->parent[i] = i;
        forest->sides[i] = (uint8_t)(sides | (span.first == 0) | (span.end == size[0]) << 3);
    }
    forest->first[row + 1] = i;
    if (y > 0)
        join_rows(forest, row, row - 1);
    if (z > 0)
        for (int32_t dy = -MIN(forest->reach, y); dy <= forest->reach && y + dy < size[1]; dy++)
            join_rows(forest, row, row - size[1] + dy);
}

/* Bit a is set where both sides of axis a are among `sides`. */
static unsigned axes_between(uint8_t sides)
{
    return sides & sides >> KF_N_AXES;
}

/* Also gives every span the sides of its root. */
static void count_clusters(const Forest *forest, KfPoreClusters *clusters)
{
    const KfScan *scan = forest->scan;
    int32_t i = 0;
    for (int64_t row = 0; row < count_rows(scan); row++) {
        for (KfSpan span = {0}; kf_row_next_span(row_at(scan, row), scan->size[0], &span); i++) {
            forest->sides[i] = forest->sides[forest->parent[i]];
            clusters->count += forest->parent[i] == i;
            clusters->n_enclosed += forest->parent[i] == i && forest->sides[i] == 0;
            const unsigned axes = axes_between(forest->sides[i]);
            clusters->n_open += axes ? span.end - span.first : 0;
            for (int axis = 0; axis < KF_N_AXES; axis++)
                clusters->n_percolating[axis] += axes >> axis & 1 ? span.end - span.first : 0;
        }
    }
}

static bool check_room(const KfScan *scan, int64_t n_spans, GError **error)
{
    const double bytes_per_span = 5, bytes_per_row = 4;
    if (n_spans > INT32_MAX)
        return kf_fail(error, KF_ERROR_LIMIT,
                       _("The pores are in too many pieces to follow. Crop, bin or smooth the "
                         "scan."));
    return kf_memory_check(_("Following the pores"),
                           bytes_per_span * (double)n_spans +
                               bytes_per_row * (double)count_rows(scan),
                           scan->size, error);
}

static KfPoreClusters *find_clusters(const KfScan *scan, int32_t reach, const KfProgress *progress,
                                     GError **error)
{
    const int64_t n_spans = count_spans(scan);
    if (!check_room(scan, n_spans, error))
        return NULL;
    g_autoptr(KfPoreClusters) clusters = g_new(KfPoreClusters, 1);
    *clusters = (KfPoreClusters){.scan = kf_scan_ref(scan), .sides = g_new0(uint8_t, n_spans + 1)};
    g_autofree int32_t *first = g_new0(int32_t, count_rows(scan) + 1);
    g_autofree int32_t *parent = g_new0(int32_t, n_spans + 1);
    const Forest forest = {scan, first, parent, clusters->sides, reach};
    for (int32_t z = 0; z < scan->size[2]; z++) {
        if (!kf_progress_step(progress, _("Following the pores"), (double)z / scan->size[2], error))
            return NULL;
        for (int32_t y = 0; y < scan->size[1]; y++)
            add_row(&forest, y, z);
    }
    count_clusters(&forest, clusters);
    return g_steal_pointer(&clusters);
}

KfPoreClusters *kf_pore_clusters_new(const KfScan *scan, const KfProgress *progress, GError **error)
{
    return find_clusters(scan, 0, progress, error);
}

KfPoreClusters *kf_pore_clusters_new_loose(const KfScan *scan, const KfProgress *progress,
                                           GError **error)
{
    return find_clusters(scan, 1, progress, error);
}

void kf_pore_clusters_free(KfPoreClusters *clusters)
{
    if (!clusters)
        return;
    kf_scan_unref(clusters->scan);
    g_free(clusters->sides);
    g_free(clusters);
}

/* The clusters that percolate along any of `axes`; with no axes, those that touch any side. */
static KfScan *dup_along(const KfPoreClusters *clusters, unsigned axes, GError **error)
{
    const KfScan *scan = clusters->scan;
    KfScan *chosen = kf_scan_new(scan->size, scan->voxel, error);
    if (!chosen)
        return NULL;
    const uint8_t *of_span = clusters->sides;
    for (int64_t row = 0; row < count_rows(scan); row++)
        for (KfSpan span = {0}; kf_row_next_span(row_at(scan, row), scan->size[0], &span);
             of_span++)
            if (axes ? axes_between(*of_span) & axes : *of_span)
                kf_row_fill(chosen->bits + row * chosen->row_words, span);
    kf_scan_finish(chosen);
    return chosen;
}

KfScan *kf_pore_clusters_dup_open(const KfPoreClusters *clusters, GError **error)
{
    return dup_along(clusters, (1U << KF_N_AXES) - 1, error);
}

KfScan *kf_pore_clusters_dup_percolating(const KfPoreClusters *clusters, KfAxis axis,
                                         GError **error)
{
    return dup_along(clusters, 1U << axis, error);
}

KfScan *kf_pore_clusters_dup_accessible(const KfPoreClusters *clusters, GError **error)
{
    return dup_along(clusters, 0, error);
}
