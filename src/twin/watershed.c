/* Basins are joined over their saddles, from the highest down, unless both sides already have a
 * peak that stands the depth above the saddle. That is the watershed from the maxima of that
 * dynamic (Grimaud 1992), as a spanning forest (Cousty, Bertrand, Najman and Couprie 2009).
 *
 * A saddle can join only if it lies within the depth of the lower of its two basins' peaks. So just
 * the cap of each basin is searched, and no voxel ever waits in a queue. */
#include "twin/basins.h"

#include "base/forest.h"
#include "base/i18n.h"
#include "twin/sweep.h"

#include <math.h>

enum {
    N_RECENT = 4096
};

typedef struct {
    int32_t height, one, other;
} Saddle;

typedef struct {
    const KfBasins *basins;
    const int32_t *merge_level; /* per basin: only a saddle above this can merge it */
    GArray **saddles_of_slice;  /* Saddle */
} Search;

/* Most saddles of a pair are found close together: `recent` leads from a hash of the pair to its
 * last entry, so that few pairs are listed twice. */
static void note_saddle(GArray *saddles, guint recent[N_RECENT], Saddle saddle)
{
    const guint hash_factor = 61;
    guint *slot = &recent[((guint)saddle.one * hash_factor + (guint)saddle.other) % N_RECENT];
    Saddle *last = *slot < saddles->len ? &g_array_index(saddles, Saddle, *slot) : NULL;
    if (last && last->one == saddle.one && last->other == saddle.other) {
        last->height = MAX(last->height, saddle.height);
    } else {
        *slot = saddles->len;
        g_array_append_val(saddles, saddle);
    }
}

static void search_round(const Search *search, const int32_t at[3], guint recent[N_RECENT])
{
    const KfBasins *basins = search->basins;
    const int32_t *size = basins->scan->size;
    const int64_t voxel = kf_scan_index(basins->scan, at[0], at[1], at[2]);
    const int32_t own = kf_basin_of(basins, voxel);
    for (int32_t z = MAX(at[2] - 1, 0); z < MIN(at[2] + 2, size[2]); z++) {
        for (int32_t y = MAX(at[1] - 1, 0); y < MIN(at[1] + 2, size[1]); y++) {
            for (int32_t x = MAX(at[0] - 1, 0); x < MIN(at[0] + 2, size[0]); x++) {
                const int64_t beside = kf_scan_index(basins->scan, x, y, z);
                const int32_t other = kf_basin_of(basins, beside);
                const int32_t height = MIN(basins->height[voxel], basins->height[beside]);
                if (other != own && height > search->merge_level[own])
                    note_saddle(search->saddles_of_slice[at[2]], recent,
                                (Saddle){height, MIN(own, other), MAX(own, other)});
            }
        }
    }
}

static void search_slice(int32_t z, void *data)
{
    const Search *search = data;
    const KfBasins basins = *search->basins;
    g_autofree guint *recent = g_new0(guint, N_RECENT);
    int64_t voxel = kf_scan_index(basins.scan, 0, 0, z);
    for (int32_t y = 0; y < basins.scan->size[1]; y++)
        for (int32_t x = 0; x < basins.scan->size[0]; x++, voxel++)
            if (basins.height[voxel] > search->merge_level[kf_basin_of(&basins, voxel)])
                search_round(search, (const int32_t[]){x, y, z}, recent);
}

static int compare_saddles(const void *a, const void *b)
{
    return ((const Saddle *)b)->height - ((const Saddle *)a)->height;
}

/* The highest first. The sort is stable, so ties fall the same way everywhere. */
static GArray *dup_saddles(const KfBasins *basins, const int32_t *merge_level,
                           const KfProgress *progress, GError **error)
{
    const int32_t n_slices = basins->scan->size[2];
    g_autoptr(GPtrArray) of_slice = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int32_t z = 0; z < n_slices; z++)
        g_ptr_array_add(of_slice, g_array_new(FALSE, FALSE, sizeof(Saddle)));
    Search search = {basins, merge_level, (GArray **)of_slice->pdata};
    if (!kf_sweep((KfSweep){search_slice, &search, n_slices, _("Finding the saddles"), 0, 1},
                  progress, error))
        return NULL;
    GArray *saddles = g_array_new(FALSE, FALSE, sizeof(Saddle));
    for (int32_t z = 0; z < n_slices; z++)
        g_array_append_vals(saddles, search.saddles_of_slice[z]->data,
                            search.saddles_of_slice[z]->len);
    g_array_sort(saddles, compare_saddles);
    return saddles;
}

/* The root of a tree is its basin with the highest peak. */
static int32_t *dup_forest(const KfBasins *basins, const int32_t *merge_level,
                           const GArray *saddles)
{
    const int32_t *peak = &g_array_index(basins->peaks, int32_t, 0);
    int32_t *parent = kf_forest_new((int32_t)basins->peaks->len);
    for (guint i = 0; i < saddles->len; i++) {
        const Saddle saddle = g_array_index(saddles, Saddle, i);
        const int32_t one = kf_forest_root(parent, saddle.one);
        const int32_t other = kf_forest_root(parent, saddle.other);
        const int32_t lower = peak[one] < peak[other] ? one : other;
        if (saddle.height > merge_level[lower])
            parent[lower] = lower == one ? other : one;
    }
    return parent;
}

int32_t *kf_basins_dup_parts(const KfBasins *basins, double depth, int32_t *n_parts,
                             const KfProgress *progress, GError **error)
{
    const double rounding = 1e-7; /* keeps a whole square from being rounded down */
    const int32_t count = (int32_t)basins->peaks->len;
    g_autofree int32_t *merge_level = g_new0(int32_t, count);
    for (int32_t basin = 1; basin < count; basin++) {
        const int32_t peak = g_array_index(basins->peaks, int32_t, basin);
        const double level = fmax(0, sqrt(peak) - depth);
        merge_level[basin] = MIN((int32_t)(level * level + rounding), peak - 1);
    }
    g_autoptr(GArray) saddles = dup_saddles(basins, merge_level, progress, error);
    if (!saddles)
        return NULL;
    g_autofree int32_t *parent = dup_forest(basins, merge_level, saddles);
    int32_t *part = g_new0(int32_t, count);
    *n_parts = 0;
    for (int32_t basin = 1; basin < count; basin++) {
        const int32_t root = kf_forest_root(parent, basin);
        if (part[root] == 0)
            part[root] = ++*n_parts;
        part[basin] = part[root];
    }
    return part;
}
