#include "render/wall-distance.h"

#include "base/team.h"
#include "scan/memory.h"
#include "twin/distance.h"

#include <math.h>

enum {
    /* The least that a voxel's centre lies from the wall, so that smoothing loses no thin pore. */
    CLEARANCE = KF_LEVELS_A_VOXEL / 8,
    FAR_SQUARED = 256, /* voxels²; beyond the range of a byte */
    BYTES_A_VOXEL = 6, /* at the peak */
};

typedef struct {
    const uint8_t *is_pore;
    const int32_t *size;
    size_t area; /* of a layer */
    const uint8_t *from;
    uint8_t *to;
} Smoothing;

static KfScan *scan_new(const uint8_t *is_pore, const int32_t size[3])
{
    KfScan *scan = kf_scan_new(size, 0, NULL);
    if (!scan)
        return NULL;
    for (int32_t z = 0; z < size[2]; z++)
        for (int32_t y = 0; y < size[1]; y++)
            for (int32_t x = 0; x < size[0]; x++)
                if (*is_pore++)
                    kf_scan_set_pore(scan, x, y, z);
    kf_scan_finish(scan);
    return scan;
}

/* Fills in the voxels of one phase. The wall lies half a voxel short of the other's centres. */
static bool fill_phase(const KfScan *scan, KfPhase phase, uint8_t *levels)
{
    g_autofree int32_t *squared = kf_scan_dup_distances(scan, phase, NULL, NULL);
    if (!squared)
        return false;
    uint8_t level_of[FAR_SQUARED + 1];
    const double scale = phase == KF_PHASE_SOLID ? KF_LEVELS_A_VOXEL : -KF_LEVELS_A_VOXEL;
    for (int i = 0; i <= FAR_SQUARED; i++)
        level_of[i] = (uint8_t)fmin(fmax(KF_WALL_LEVEL + scale * (sqrt(i) - 0.5) + 0.5, 0), 255);
    for (int64_t i = 0; i < scan->n_voxels; i++)
        if (squared[i] > 0)
            levels[i] = level_of[MIN(squared[i], FAR_SQUARED)];
    return true;
}

/* The filter 1 2 1 along each axis, with the sides as mirrors. */
static void smooth_layer(int32_t z, void *data)
{
    const Smoothing *work = data;
    const int32_t width = work->size[0], height = work->size[1];
    const uint8_t *here = work->from + (size_t)z * work->area;
    const uint8_t *below = z > 0 ? here - work->area : here;
    const uint8_t *above = z + 1 < work->size[2] ? here + work->area : here;
    g_autofree uint16_t *along_z = g_new0(uint16_t, work->area);
    g_autofree uint16_t *along_y = g_new(uint16_t, width);
    for (size_t i = 0; i < work->area; i++)
        along_z[i] = (uint16_t)(below[i] + 2 * here[i] + above[i]);
    for (int32_t y = 0; y < height; y++) {
        const uint16_t *row = along_z + (size_t)y * (size_t)width;
        const uint16_t *before = y > 0 ? row - width : row;
        const uint16_t *after = y + 1 < height ? row + width : row;
        for (int32_t x = 0; x < width; x++)
            along_y[x] = (uint16_t)(before[x] + 2 * row[x] + after[x]);
        const size_t first = (size_t)z * work->area + (size_t)y * (size_t)width;
        for (int32_t x = 0; x < width; x++) {
            const int level =
                (along_y[MAX(x - 1, 0)] + 2 * along_y[x] + along_y[MIN(x + 1, width - 1)] + 32) /
                64;
            work->to[first + (size_t)x] =
                (uint8_t)(work->is_pore[first + (size_t)x] ? MIN(level, KF_WALL_LEVEL - CLEARANCE)
                                                           : MAX(level, KF_WALL_LEVEL + CLEARANCE));
        }
    }
}

uint8_t *kf_wall_distances_new(const uint8_t *is_pore, const int32_t size[3])
{
    const size_t area = (size_t)size[0] * (size_t)size[1], count = area * (size_t)size[2];
    g_autoptr(KfScan) scan = kf_memory_check("", BYTES_A_VOXEL * (double)count, size, NULL)
                                 ? scan_new(is_pore, size)
                                 : NULL;
    g_autofree uint8_t *exact = scan ? g_malloc(count) : NULL;
    if (!scan || !fill_phase(scan, KF_PHASE_SOLID, exact) ||
        !fill_phase(scan, KF_PHASE_PORE, exact))
        return NULL;
    uint8_t *smooth = g_malloc(count);
    kf_team_run(smooth_layer, &(Smoothing){is_pore, size, area, exact, smooth}, size[2],
                (int64_t)count);
    return smooth;
}
