/* The squared distance is separable (Saito and Toriwaki 1994): along x it follows from the spans,
 * and along y, then z, it is the lower envelope of one parabola for each voxel of the line
 * (Felzenszwalb and Huttenlocher 2012). All of it is in integers. */
#include "twin/distance.h"

#include "base/i18n.h"
#include "scan/spans.h"
#include "twin/sweep.h"

enum {
    TILE = 16, /* lines that are taken together, since they share their cache lines */
    FAR = KF_SCAN_MAX_SIDE,
};

typedef struct {
    const KfScan *scan;
    KfPhase phase;
    int32_t *squares;
} Map;

static void measure_row(const Map *map, int32_t y, int32_t z)
{
    const uint64_t *row = kf_scan_row(map->scan, y, z);
    const int32_t length = map->scan->size[0];
    const bool is_pore = map->phase == KF_PHASE_PORE;
    int32_t *squares = &map->squares[kf_scan_index(map->scan, 0, y, z)];
    for (int32_t x = 0; x < length;) {
        const int32_t first = kf_row_find(row, length, x, is_pore);
        const int32_t end = kf_row_find(row, length, first, !is_pore);
        for (; x < first; x++)
            squares[x] = 0;
        for (; x < end; x++) {
            const int32_t gap = MIN(first > 0 ? x - first + 1 : FAR, end < length ? end - x : FAR);
            squares[x] = MIN(gap * gap, KF_MAX_SQUARED_DISTANCE);
        }
    }
}

/* The parabola f(at) + (x − at)² is x² + (height − 2 · at · x). So those of the envelope are the
 * corners of the lower convex hull of the points (at, height). */
typedef struct {
    int64_t at, height;
} Parabola;

static inline bool is_hidden(Parabola before, Parabola middle, Parabola after)
{
    return (after.height - middle.height) * (middle.at - before.at) <=
           (middle.height - before.height) * (after.at - middle.at);
}

static inline int64_t value_at(Parabola parabola, int64_t x)
{
    return parabola.height + x * (x - 2 * parabola.at);
}

/* line[x] becomes the least of line[i] + (x − i)². */
static void take_envelope(int32_t *line, int32_t length, Parabola *hull)
{
    int32_t n = 0;
    for (int64_t x = 0; x < length; x++) {
        const Parabola next = {x, line[x] + x * x};
        while (n >= 2 && is_hidden(hull[n - 2], hull[n - 1], next))
            n--;
        hull[n++] = next;
    }
    for (int32_t x = 0, i = 0; x < length; x++) {
        while (i + 1 < n && value_at(hull[i + 1], x) <= value_at(hull[i], x))
            i++;
        line[x] = (int32_t)value_at(hull[i], x);
    }
}

/* The envelopes of `width` adjacent lines, whose voxels lie `stride` apart. */
static void take_envelopes(int32_t *squares, int32_t width, int32_t length, int64_t stride)
{
    g_autofree int32_t *tile = g_new(int32_t, TILE * length);
    g_autofree Parabola *hull = g_new(Parabola, length);
    for (int32_t x = 0; x < width; x += TILE) {
        const int32_t n_lines = MIN(TILE, width - x);
        for (int32_t i = 0; i < length; i++)
            for (int32_t line = 0; line < n_lines; line++)
                tile[line * length + i] = squares[i * stride + x + line];
        for (int32_t line = 0; line < n_lines; line++)
            take_envelope(&tile[line * length], length, hull);
        for (int32_t i = 0; i < length; i++)
            for (int32_t line = 0; line < n_lines; line++)
                squares[i * stride + x + line] = tile[line * length + i];
    }
}

static void measure_in_slice(int32_t z, void *data)
{
    const Map *map = data;
    const int32_t *size = map->scan->size;
    for (int32_t y = 0; y < size[1]; y++)
        measure_row(map, y, z);
    take_envelopes(&map->squares[kf_scan_index(map->scan, 0, 0, z)], size[0], size[1], size[0]);
}

static void measure_across_slices(int32_t y, void *data)
{
    const Map *map = data;
    const int32_t *size = map->scan->size;
    take_envelopes(&map->squares[kf_scan_index(map->scan, 0, y, 0)], size[0], size[2],
                   (int64_t)size[0] * size[1]);
}

int32_t *kf_scan_dup_distances(const KfScan *scan, KfPhase phase, const KfProgress *progress,
                               GError **error)
{
    g_autofree int32_t *squares = g_new(int32_t, scan->n_voxels);
    Map map = {scan, phase, squares};
    const char *stage = _("Measuring distances");
    return kf_sweep((KfSweep){measure_in_slice, &map, scan->size[2], stage, 0, 0.5}, progress,
                    error) &&
                   kf_sweep((KfSweep){measure_across_slices, &map, scan->size[1], stage, 0.5, 1},
                            progress, error)
               ? g_steal_pointer(&squares)
               : NULL;
}
