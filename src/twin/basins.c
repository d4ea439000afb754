/* First every voxel notes its step uphill, as a negative number. Then paths are followed to a voxel
 * that knows its basin. Threads whose paths meet write the same numbers, so they need no order. */
#include "twin/basins.h"

#include "base/i18n.h"
#include "scan/memory.h"
#include "twin/sweep.h"

/* A step is 16 (dz + 1) + 4 (dy + 1) + (dx + 1), so that steps compare as the voxels' places do. A
 * key is a height with a step in its low bits. */
enum {
    STEP_BITS = 6,
    N_STEPS = 1 << STEP_BITS,
    STAY = 16 + 4 + 1,
};

typedef struct {
    KfBasins *basins;
    GArray **peaks_of_slice; /* int64_t: voxels */
    int64_t offset[N_STEPS];
} Climb;

static inline void set_basin(const KfBasins *basins, int64_t voxel, int32_t basin)
{
    atomic_store_explicit(&basins->basin[voxel], basin, memory_order_relaxed);
}

/* Of the nine voxels with one x round a row, the greatest key in the row itself, in the four rows
 * beside it, and in the four diagonal to it. Their steps have dx = −1. */
typedef struct {
    int32_t own, beside, diagonal;
} Column;

static inline int32_t greater(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* Row 3 (dz + 1) + (dy + 1) of `rows` is at dy and dz. */
static inline Column column_at(const int32_t *const rows[9], int32_t x)
{
    return (Column){
        rows[4][x] << STEP_BITS | 20,
        greater(greater(rows[1][x] << STEP_BITS | 4, rows[3][x] << STEP_BITS | 16),
                greater(rows[5][x] << STEP_BITS | 24, rows[7][x] << STEP_BITS | 36)),
        greater(greater(rows[0][x] << STEP_BITS, rows[2][x] << STEP_BITS | 8),
                greater(rows[6][x] << STEP_BITS | 32, rows[8][x] << STEP_BITS | 40)),
    };
}

/* A key whose height is the rise over the length of the step; `per_length` is 99 over that. */
static inline int64_t slope_of(int32_t key, int32_t height, int64_t per_length)
{
    return ((key >> STEP_BITS) - height) * per_length * N_STEPS + key % N_STEPS;
}

static inline int32_t steepest_step(Column left, Column middle, Column right)
{
    const int32_t height = middle.own >> STEP_BITS;
    const int64_t by_face =
        slope_of(greater(greater(left.own, right.own + 2), middle.beside + 1), height, 99);
    const int64_t by_edge =
        slope_of(greater(greater(left.beside, right.beside + 2), middle.diagonal + 1), height, 70);
    const int64_t by_corner = slope_of(greater(left.diagonal, right.diagonal + 2), height, 57);
    return (int32_t)(MAX(MAX(by_face, by_edge), MAX(by_corner, STAY)) % N_STEPS);
}

static void step_in_row(const Climb *climb, int32_t y, int32_t z, const int32_t *outside)
{
    const KfBasins *basins = climb->basins;
    const int32_t *size = basins->scan->size;
    const int32_t *rows[9];
    for (int i = 0; i < 9; i++) {
        const int32_t row_y = y + i % 3 - 1;
        const int32_t row_z = z + i / 3 - 1;
        const bool is_inside = row_y >= 0 && row_y < size[1] && row_z >= 0 && row_z < size[2];
        rows[i] =
            is_inside ? &basins->height[kf_scan_index(basins->scan, 0, row_y, row_z)] : outside;
    }
    Column left = {0};
    Column middle = column_at(rows, 0);
    int64_t voxel = kf_scan_index(basins->scan, 0, y, z);
    for (int32_t x = 0; x < size[0]; x++, voxel++) {
        const Column right = x + 1 < size[0] ? column_at(rows, x + 1) : (Column){0};
        const int32_t note = rows[4][x] > 0 ? -1 - steepest_step(left, middle, right) : 0;
        set_basin(basins, voxel, note);
        if (note == -1 - STAY)
            g_array_append_vals(climb->peaks_of_slice[z], &(int64_t){voxel}, 1);
        left = middle;
        middle = right;
    }
}

static void step_in_slice(int32_t z, void *data)
{
    const Climb *climb = data;
    const int32_t *size = climb->basins->scan->size;
    g_autofree int32_t *outside = g_new0(int32_t, size[0]);
    for (int32_t y = 0; y < size[1]; y++)
        step_in_row(climb, y, z, outside);
}

static bool number_peaks(const Climb *climb, GError **error)
{
    static const double bytes_per_peak = 400; /* for its saddles and its moments, generously */
    KfBasins *basins = climb->basins;
    const int32_t *size = basins->scan->size;
    double n_peaks = 0;
    for (int32_t z = 0; z < size[2]; z++)
        n_peaks += climb->peaks_of_slice[z]->len;
    if (!kf_memory_check(_("Splitting the scan"), n_peaks * bytes_per_peak, size, error))
        return false;
    g_array_set_size(basins->peaks, 1);
    for (int32_t z = 0; z < size[2]; z++) {
        for (guint i = 0; i < climb->peaks_of_slice[z]->len; i++) {
            const int64_t voxel = g_array_index(climb->peaks_of_slice[z], int64_t, i);
            set_basin(basins, voxel, (int32_t)basins->peaks->len);
            g_array_append_val(basins->peaks, basins->height[voxel]);
        }
    }
    return true;
}

static void follow_in_slice(int32_t z, void *data)
{
    const Climb *climb = data;
    const KfBasins basins = *climb->basins;
    const int64_t end = kf_scan_index(basins.scan, 0, 0, z + 1);
    for (int64_t start = kf_scan_index(basins.scan, 0, 0, z); start < end; start++) {
        int32_t basin = kf_basin_of(&basins, start);
        for (int64_t voxel = start; basin < 0; basin = kf_basin_of(&basins, voxel))
            voxel += climb->offset[-1 - basin];
        int32_t note = kf_basin_of(&basins, start);
        for (int64_t voxel = start; note < 0; note = kf_basin_of(&basins, voxel)) {
            set_basin(&basins, voxel, basin);
            voxel += climb->offset[-1 - note];
        }
    }
}

static bool climb_to_peaks(KfBasins *basins, const KfProgress *progress, GError **error)
{
    const int32_t n_slices = basins->scan->size[2];
    g_autoptr(GPtrArray) peaks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int32_t z = 0; z < n_slices; z++)
        g_ptr_array_add(peaks, g_array_new(FALSE, FALSE, sizeof(int64_t)));
    Climb climb = {basins, (GArray **)peaks->pdata, {0}};
    for (int step = 0; step < N_STEPS; step++)
        climb.offset[step] =
            kf_scan_index(basins->scan, step % 4 - 1, step / 4 % 4 - 1, step / 16 - 1);
    const char *stage = _("Finding the peaks");
    return kf_sweep((KfSweep){step_in_slice, &climb, n_slices, stage, 0, 0.5}, progress, error) &&
           number_peaks(&climb, error) &&
           kf_sweep((KfSweep){follow_in_slice, &climb, n_slices, stage, 0.5, 1}, progress, error);
}

KfBasins *kf_basins_new(const KfScan *scan, KfPhase phase, const KfProgress *progress,
                        GError **error)
{
    int32_t *height = kf_scan_dup_distances(scan, phase, progress, error);
    if (!height)
        return NULL;
    g_autoptr(KfBasins) basins = g_new(KfBasins, 1);
    *basins = (KfBasins){scan, height, g_malloc_n((gsize)scan->n_voxels, sizeof *basins->basin),
                         g_array_new(FALSE, TRUE, sizeof(int32_t))};
    return climb_to_peaks(basins, progress, error) ? g_steal_pointer(&basins) : NULL;
}

void kf_basins_free(KfBasins *basins)
{
    if (!basins)
        return;
    g_free(basins->height);
    g_free((void *)basins->basin);
    g_array_unref(basins->peaks);
    g_free(basins);
}
