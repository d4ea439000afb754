/* First every voxel notes its step uphill, as a negative number. Then paths are followed to a voxel
 * that knows its basin. Threads whose paths meet write the same numbers, so they need no order. */
#include "twin/basins.h"

#include "base/i18n.h"
#include "scan/memory.h"
#include "twin/sweep.h"

/* A step to a neighbour is a number with the digits dz + 1, dy + 1 and dx + 1 in base 4, so steps
 * compare as the voxels' indices do. A key is a height with a step in its low bits, so the greatest
 * key names the highest voxel, and the later one in a tie. */
enum {
    STEP_BASE = 4,
    STEP_X = 1,
    STEP_Y = STEP_BASE * STEP_X,
    STEP_Z = STEP_BASE * STEP_Y,
    STEP_BITS = 6,
    N_STEPS = 1 << STEP_BITS,
    STAY = STEP_Z + STEP_Y + STEP_X,
};

/* The inverse lengths of the steps through a face, an edge and a corner of a voxel, as whole
 * numbers in about the ratio 1 : 1/√2 : 1/√3. */
enum {
    INVERSE_FACE_STEP = 99,
    INVERSE_EDGE_STEP = 70,
    INVERSE_CORNER_STEP = 57,
};

enum {
    N_ROWS = 9, /* a row of voxels along x, and the eight around it */
    OWN_ROW = N_ROWS / 2,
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

/* The key of voxel `x` in the row at dy and dz, with the step for dx = −1. */
static inline int32_t key_at(const int32_t *const rows[N_ROWS], int32_t x, int dy, int dz)
{
    return rows[OWN_ROW + 3 * dz + dy][x] << STEP_BITS | ((dz + 1) * STEP_Z + (dy + 1) * STEP_Y);
}

static inline Column column_at(const int32_t *const rows[N_ROWS], int32_t x)
{
    return (Column){
        .own = key_at(rows, x, 0, 0),
        .beside = greater(greater(key_at(rows, x, 0, -1), key_at(rows, x, -1, 0)),
                          greater(key_at(rows, x, 1, 0), key_at(rows, x, 0, 1))),
        .diagonal = greater(greater(key_at(rows, x, -1, -1), key_at(rows, x, 1, -1)),
                            greater(key_at(rows, x, -1, 1), key_at(rows, x, 1, 1))),
    };
}

/* A key with the same step, and the slope from `height` in place of its own height. */
static inline int64_t slope_of(int32_t key, int32_t height, int64_t inverse_length)
{
    return ((key >> STEP_BITS) - height) * inverse_length * N_STEPS + key % N_STEPS;
}

static inline int32_t steepest_step(Column left, Column middle, Column right)
{
    const int32_t to_middle = STEP_X, to_right = 2 * STEP_X; /* from a step with dx = −1 */
    const int32_t height = middle.own >> STEP_BITS;
    const int64_t by_face =
        slope_of(greater(greater(left.own, right.own + to_right), middle.beside + to_middle),
                 height, INVERSE_FACE_STEP);
    const int64_t by_edge = slope_of(
        greater(greater(left.beside, right.beside + to_right), middle.diagonal + to_middle), height,
        INVERSE_EDGE_STEP);
    const int64_t by_corner =
        slope_of(greater(left.diagonal, right.diagonal + to_right), height, INVERSE_CORNER_STEP);
    return (int32_t)(MAX(MAX(by_face, by_edge), MAX(by_corner, STAY)) % N_STEPS);
}

static void step_in_row(const Climb *climb, int32_t y, int32_t z, const int32_t *outside)
{
    const KfBasins *basins = climb->basins;
    const int32_t *size = basins->scan->size;
    const int32_t *rows[N_ROWS];
    for (int i = 0; i < N_ROWS; i++) {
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
        const int32_t note = rows[OWN_ROW][x] > 0 ? -1 - steepest_step(left, middle, right) : 0;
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
        climb.offset[step] = kf_scan_index(basins->scan, step % STEP_BASE - 1,
                                           step / STEP_Y % STEP_BASE - 1, step / STEP_Z - 1);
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
