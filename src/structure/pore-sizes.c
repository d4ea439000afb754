/* A wall lies half a voxel before the centre of a solid voxel. So a ball of diameter d fits around
 * the voxels, its *centres*, whose distance from the solid is at least (d + 1)/2, and it covers the
 * voxels that are nearer than that. Distances are handled as their squares, which are whole. */
#include "structure/pore-sizes.h"

#include "base/i18n.h"
#include "scan/clusters.h"
#include "scan/memory.h"
#include "scan/spans.h"
#include "structure/dilation.h"
#include "twin/distance.h"

typedef struct {
    const KfScan *scan;
    const int32_t *squares; /* of each voxel's distance from the solid */
    double voxel;
    KfProgress quiet; /* cancels the parts of the work, but does not show their stages */
    KfPoreSizes *result;
} Survey;

/* The centres of the balls of one size. */
typedef struct {
    int32_t square;
    KfPoreClusters *clusters;
} Centres;

static void centres_clear(Centres *centres)
{
    g_clear_pointer(&centres->clusters, kf_pore_clusters_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Centres, centres_clear)

KfPoreSizes *kf_pore_sizes_new(void)
{
    KfPoreSizes *sizes = g_new(KfPoreSizes, 1);
    *sizes = (KfPoreSizes){kf_size_curve_new(), kf_size_curve_new(), {NAN, NAN, NAN}};
    return sizes;
}

void kf_pore_sizes_free(KfPoreSizes *sizes)
{
    if (!sizes)
        return;
    g_array_unref(sizes->sizes);
    g_array_unref(sizes->intrusion);
    g_free(sizes);
}

/* The centres of a larger ball are `among` those of a smaller one. */
static KfPoreClusters *find_centres(const Survey *survey, const KfScan *among, int32_t square,
                                    GError **error)
{
    g_autoptr(KfScan) centres = kf_scan_new(among->size, 0, error);
    if (!centres)
        return NULL;
    for (int32_t z = 0; z < among->size[2]; z++)
        for (int32_t y = 0; y < among->size[1]; y++) {
            const int32_t *squares = survey->squares + kf_scan_index(among, 0, y, z);
            for (KfSpan span = {0};
                 kf_row_next_span(kf_scan_row(among, y, z), among->size[0], &span);)
                for (int32_t x = span.first; x < span.end; x++)
                    if (squares[x] >= square)
                        kf_scan_set_pore(centres, x, y, z);
        }
    kf_scan_finish(centres);
    return kf_pore_clusters_new(centres, &survey->quiet, error);
}

static bool cover(const Survey *survey, KfScan *covered, const KfScan *centres, int32_t square,
                  int32_t diameter, GArray *curve, GError **error)
{
    if (!kf_scan_cover(covered, centres, square, &survey->quiet, error))
        return false;
    const KfSizePoint point = {diameter * survey->voxel,
                               (double)covered->n_pores / (double)survey->scan->n_pores};
    g_array_append_val(curve, point);
    return true;
}

/* Mercury reaches the centres that lead to a side. The others then add to what those cover. */
static bool add_points(const Survey *survey, const Centres *centres, int32_t diameter,
                       GError **error)
{
    const KfScan *all = centres->clusters->scan;
    g_autoptr(KfScan) part = kf_pore_clusters_dup_accessible(centres->clusters, error);
    g_autoptr(KfScan) covered = part ? kf_scan_new(all->size, 0, error) : NULL;
    if (!covered ||
        !cover(survey, covered, part, centres->square, diameter, survey->result->intrusion, error))
        return false;
    for (int64_t word = 0; word < kf_scan_n_words(all); word++)
        part->bits[word] ^= all->bits[word];
    return cover(survey, covered, part, centres->square, diameter, survey->result->sizes, error);
}

/* By bisection between centres that percolate along the axis and a square at which none do. */
static bool find_critical(const Survey *survey, const Centres *open, int32_t closed, KfAxis axis,
                          GError **error)
{
    int32_t square = open->square;
    while (closed - square > 1) {
        const int32_t middle = square + (closed - square) / 2;
        g_autoptr(KfPoreClusters) clusters =
            find_centres(survey, open->clusters->scan, middle, error);
        if (!clusters)
            return false;
        *(clusters->n_percolating[axis] > 0 ? &square : &closed) = middle;
    }
    survey->result->critical_diameter[axis] = (2 * sqrt(square) - 1) * survey->voxel;
    return true;
}

static bool move_on(const Survey *survey, Centres *centres, int32_t diameter, GError **error)
{
    const int32_t square = ((diameter + 1) * (diameter + 1) + 3) / 4;
    g_auto(Centres) last = *centres;
    *centres =
        (Centres){square, find_centres(survey, last.clusters ? last.clusters->scan : survey->scan,
                                       square, error)};
    if (!centres->clusters)
        return false;
    for (KfAxis axis = KF_AXIS_X; last.clusters && axis <= KF_AXIS_Z; axis++)
        if (last.clusters->n_percolating[axis] > 0 && centres->clusters->n_percolating[axis] == 0 &&
            !find_critical(survey, &last, square, axis, error))
            return false;
    return add_points(survey, centres, diameter, error);
}

KfPoreSizes *kf_scan_measure_pore_sizes(const KfScan *scan, const KfProgress *progress,
                                        GError **error)
{
    g_autoptr(KfPoreSizes) result = kf_pore_sizes_new();
    if (scan->n_pores == 0 || scan->n_pores == scan->n_voxels)
        return g_steal_pointer(&result);
    const char *stage = _("Measuring the pore sizes");
    const double bytes_a_voxel = 2 * sizeof(int32_t) + 1; /* two distance maps, and a few scans */
    if (!kf_memory_check(stage, bytes_a_voxel * (double)scan->n_voxels, scan->size, error))
        return NULL;
    g_autofree int32_t *squares = kf_scan_dup_distances(scan, KF_PHASE_PORE, progress, error);
    if (!squares)
        return NULL;

    const Survey survey = {scan,
                           squares,
                           scan->voxel > 0 ? scan->voxel : 1,
                           {.cancellable = progress ? progress->cancellable : NULL},
                           result};
    g_auto(Centres) centres = {0};
    double share = 1;
    for (int32_t diameter = 1; share > 0; diameter += MAX(diameter / 10, 1)) {
        if (!kf_progress_step(progress, stage, 1 - share, error) ||
            !move_on(&survey, &centres, diameter, error))
            return NULL;
        share = kf_size_curve_at(result->sizes, result->sizes->len - 1).share;
    }
    return g_steal_pointer(&result);
}
