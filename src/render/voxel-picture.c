#include "render/voxel-picture.h"

#include "scan/volume.h"

#include <stdatomic.h>

/* Codes 1 to 255 are even steps of the logarithm, each of 5%, from this speed on. */
#define SLOWEST 1e-3
#define CODES_PER_DECADE 46.0

enum {
    MOST_VOXELS = 1 << 27,
    LONGEST_SIDE = 2048, /* of a texture, on any driver in practice */
};

static KfVoxelPicture *picture_new(const KfScan *scan)
{
    static _Atomic uint64_t last_serial;
    KfVoxelPicture *picture = g_atomic_rc_box_new0(KfVoxelPicture);
    picture->serial = ++last_serial;
    const double share = fmin(1, cbrt(MOST_VOXELS / (double)scan->n_voxels));
    for (int axis = 0; axis < KF_N_AXES; axis++)
        picture->size[axis] = (int32_t)fmin(ceil(share * scan->size[axis]), LONGEST_SIDE);
    picture->code = g_malloc((gsize)picture->size[0] * picture->size[1] * picture->size[2]);
    return picture;
}

static uint8_t code_of(double speed)
{
    const double steps = speed > SLOWEST ? CODES_PER_DECADE * log10(speed / SLOWEST) : 0;
    return (uint8_t)fmin(1.5 + steps, KF_N_CODES - 1);
}

double kf_voxel_code_speed(int code)
{
    return SLOWEST * pow(10, (code - 1) / CODES_PER_DECADE);
}

/* Without `speed`, every pore is still. Returns the highest code. */
static uint8_t fill(KfVoxelPicture *picture, const KfScan *scan, const float *speed, double mean)
{
    const int32_t *size = picture->size;
    g_autofree int32_t *column = g_new(int32_t, size[0]);
    for (int32_t i = 0; i < size[0]; i++)
        column[i] = kf_spread(i, size[0], scan->size[0]);
    uint8_t *code = picture->code, highest = 1;
    for (int32_t row = 0; row < size[1] * size[2]; row++) {
        const int32_t y = kf_spread(row % size[1], size[1], scan->size[1]);
        const int32_t z = kf_spread(row / size[1], size[2], scan->size[2]);
        for (int32_t i = 0; i < size[0]; i++, code++) {
            *code = kf_scan_is_pore(scan, column[i], y, z);
            if (speed && *code != KF_SOLID_CODE)
                *code = code_of(speed[kf_scan_index(scan, column[i], y, z)] / mean);
            highest = MAX(highest, *code);
        }
    }
    return highest;
}

KfVoxelPicture *kf_voxel_picture_new(const KfScan *scan)
{
    KfVoxelPicture *picture = picture_new(scan);
    fill(picture, scan, NULL, 1);
    return picture;
}

KfVoxelPicture *kf_voxel_picture_new_for_flow(const KfStokesField *field, GError **error)
{
    const KfScan *scan = field->scan;
    g_autofree float *speed = kf_stokes_field_dup_speed(field, error);
    if (!speed)
        return NULL;
    double sum = 0;
    for (int64_t voxel = 0; voxel < scan->n_voxels; voxel++)
        sum += speed[voxel];
    KfVoxelPicture *picture = picture_new(scan);
    picture->is_speed = true;
    picture->axis = field->axis;
    picture->fastest =
        kf_voxel_code_speed(fill(picture, scan, speed, sum > 0 ? sum / (double)scan->n_pores : 1));
    return picture;
}

KfVoxelPicture *kf_voxel_picture_ref(const KfVoxelPicture *picture)
{
    return picture ? g_atomic_rc_box_acquire((KfVoxelPicture *)picture) : NULL;
}

static void clear_picture(void *data)
{
    KfVoxelPicture *picture = data;
    g_free(picture->code);
}

void kf_voxel_picture_unref(KfVoxelPicture *picture)
{
    if (picture)
        g_atomic_rc_box_release_full(picture, clear_picture);
}
