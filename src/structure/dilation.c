/* A ball is a bundle of spans along x, so a span of centres covers one longer span in each row of
 * that bundle. That is far quicker than a distance map, unless the balls are both large and many.
 */
#include "structure/dilation.h"

#include "base/team.h"
#include "scan/spans.h"
#include "twin/distance.h"

#include <math.h>

/* About how many spans can be filled in the time that a distance map spends on one voxel. */
static const double spans_per_voxel = 5;

typedef struct {
    int32_t y;
    KfSpan span;
} Centres;

typedef struct {
    KfScan *covered;
    int32_t square;
    GArray *centres; /* of Centres, slice after slice */
    guint *first;    /* of each slice among those, and then their number */
} Cover;

/* The greatest whole number whose square is less than `square`, which is positive. */
static int32_t reach_within(int32_t square)
{
    return (int32_t)sqrt(square - 1);
}

static void list_centres(const Cover *cover, const KfScan *centres)
{
    for (int32_t z = 0; z < centres->size[2]; z++) {
        for (Centres found = {0}; found.y < centres->size[1]; found.y++) {
            found.span = (KfSpan){0};
            while (
                kf_row_next_span(kf_scan_row(centres, found.y, z), centres->size[0], &found.span))
                g_array_append_val(cover->centres, found);
        }
        cover->first[z + 1] = cover->centres->len;
    }
}

/* Covers slice `z` with the discs that it cuts from the balls of slice `from`. */
static void cover_with_discs(const Cover *cover, int32_t z, int32_t from)
{
    KfScan *covered = cover->covered;
    const int32_t square = cover->square - (z - from) * (z - from);
    const int32_t reach = reach_within(square);
    uint64_t *slice = covered->bits + (int64_t)z * covered->size[1] * covered->row_words;
    for (int32_t dy = -reach; dy <= reach; dy++) {
        const int32_t dx = reach_within(square - dy * dy);
        for (guint i = cover->first[from]; i < cover->first[from + 1]; i++) {
            const Centres centres = g_array_index(cover->centres, Centres, i);
            const int32_t y = centres.y + dy;
            if (y >= 0 && y < covered->size[1])
                kf_row_fill(slice + (int64_t)y * covered->row_words,
                            (KfSpan){MAX(centres.span.first - dx, 0),
                                     MIN(centres.span.end + dx, covered->size[0])});
        }
    }
}

static void cover_slice(int32_t z, void *data)
{
    const Cover *cover = data;
    const int32_t reach = reach_within(cover->square);
    for (int32_t from = MAX(z - reach, 0); from <= MIN(z + reach, cover->covered->size[2] - 1);
         from++)
        cover_with_discs(cover, z, from);
}

static bool cover_by_distances(KfScan *covered, const KfScan *centres, int32_t square,
                               const KfProgress *progress, GError **error)
{
    g_autofree int32_t *squares = kf_scan_dup_distances(centres, KF_PHASE_SOLID, progress, error);
    if (!squares)
        return false;
    for (int32_t z = 0; z < covered->size[2]; z++)
        for (int32_t y = 0; y < covered->size[1]; y++)
            for (int32_t x = 0; x < covered->size[0]; x++)
                if (squares[kf_scan_index(covered, x, y, z)] < square)
                    kf_scan_set_pore(covered, x, y, z);
    return true;
}

bool kf_scan_cover(KfScan *covered, const KfScan *centres, int32_t square,
                   const KfProgress *progress, GError **error)
{
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Centres));
    g_autofree guint *first = g_new0(guint, centres->size[2] + 1);
    Cover cover = {covered, square, list, first};
    list_centres(&cover, centres);
    const double n_fills = G_PI * square * list->len;
    if (n_fills <= spans_per_voxel * (double)covered->n_voxels)
        kf_team_run(cover_slice, &cover, covered->size[2], (int64_t)n_fills);
    else if (!cover_by_distances(covered, centres, square, progress, error))
        return false;
    kf_scan_finish(covered);
    return true;
}
