#include "render/voxel-picture.h"

#include "base/i18n.h"
#include "base/team.h"
#include "render/wall-distance.h"
#include "scan/memory.h"
#include "scan/volume.h"

#include <stdatomic.h>

/* Codes 1 to 255 are even steps of the logarithm, each of 5%, from this speed on. */
#define SLOWEST 1e-3
#define CODES_PER_DECADE 46.0

enum {
    MOST_VOXELS = 1 << 27,
    LONGEST_SIDE = 2048, /* of a texture, on any driver in practice */
    N_STREAMLINES = 240,
    N_STREAMLINES_IN_2D = 60,
    POINTS_ALONG_THE_BOX = 130,
};

uint8_t kf_voxel_speed_code(double speed)
{
    const double steps = speed > SLOWEST ? CODES_PER_DECADE * log10(speed / SLOWEST) : 0;
    return (uint8_t)fmin(1.5 + steps, KF_N_CODES - 1);
}

double kf_voxel_code_speed(int code)
{
    return SLOWEST * pow(10, (code - 1) / CODES_PER_DECADE);
}

uint8_t kf_voxel_pressure_code(double pressure)
{
    return (uint8_t)(1.5 + (KF_N_CODES - 2) * fmin(fmax(pressure, 0), 1));
}

double kf_voxel_code_pressure(int code)
{
    return (code - 1.0) / (KF_N_CODES - 2);
}

static size_t count_voxels(const KfVoxelPicture *picture)
{
    return (size_t)picture->size[0] * (size_t)picture->size[1] * (size_t)picture->size[2];
}

typedef struct {
    KfVoxelPicture *picture;
    const KfScan *scan;
    const KfStokesField *field; /* or NULL */
} Filling;

static void fill_layer(int32_t layer, void *data)
{
    const Filling *filling = data;
    const KfVoxelPicture *picture = filling->picture;
    const KfScan *scan = filling->scan;
    const int32_t *size = picture->size;
    g_autofree int32_t *column = g_new(int32_t, size[0]);
    for (int32_t i = 0; i < size[0]; i++)
        column[i] = kf_spread(i, size[0], scan->size[0]);
    const int32_t z = kf_spread(layer, size[2], scan->size[2]);
    size_t at = (size_t)layer * (size_t)size[0] * (size_t)size[1];
    for (int32_t row = 0; row < size[1]; row++) {
        const int32_t y = kf_spread(row, size[1], scan->size[1]);
        for (int32_t i = 0; i < size[0]; i++, at++) {
            picture->code[at] = kf_scan_is_pore(scan, column[i], y, z);
            const KfVoxelFlow *flow = filling->field && picture->code[at] != KF_SOLID_CODE
                                          ? kf_stokes_field_at(filling->field, column[i], y, z)
                                          : NULL;
            if (!flow)
                continue;
            picture->code[at] =
                kf_voxel_speed_code(kf_voxel_flow_speed(flow) / picture->mean_speed);
            picture->pressure_code[at] =
                kf_voxel_pressure_code(flow->pressure / (double)scan->size[picture->axis]);
        }
    }
}

static void add_flow(KfVoxelPicture *picture, const KfStokesField *field)
{
    const KfScan *scan = field->scan;
    double sum = 0;
    double most = 0;
    for (int64_t i = 0; i < field->flowing->n_pores; i++) {
        const double speed = kf_voxel_flow_speed(&field->flow[i]);
        sum += speed;
        most = fmax(most, speed);
    }
    picture->axis = field->axis;
    picture->mean_speed = sum > 0 ? sum / (double)scan->n_pores : 1;
    picture->fastest = kf_voxel_code_speed(kf_voxel_speed_code(most / picture->mean_speed));
    picture->pressure_code = g_malloc0(count_voxels(picture));
    const int32_t longest = MAX(scan->size[0], MAX(scan->size[1], scan->size[2]));
    picture->streamlines =
        kf_streamlines_trace(field, scan->size[2] > 1 ? N_STREAMLINES : N_STREAMLINES_IN_2D,
                             (double)longest / POINTS_ALONG_THE_BOX);
}

static KfVoxelPicture *picture_new(const KfFabricVoxels *voxels, const KfStokesField *field)
{
    static _Atomic uint64_t last_serial;
    const KfScan *scan = voxels->scan;
    KfVoxelPicture *picture = g_atomic_rc_box_new0(KfVoxelPicture);
    *picture = (KfVoxelPicture){.serial = ++last_serial,
                                .source = voxels->source,
                                .box = voxels->box,
                                .voxel = kf_box_size(voxels->box).x / scan->size[0]};
    const double share = fmin(1, cbrt(MOST_VOXELS / (double)scan->n_voxels));
    for (int axis = 0; axis < KF_N_AXES; axis++)
        picture->size[axis] = (int32_t)fmin(ceil(share * scan->size[axis]), LONGEST_SIDE);
    picture->code = g_malloc(count_voxels(picture));
    if (field)
        add_flow(picture, field);
    kf_team_run(fill_layer, &(Filling){picture, scan, field}, picture->size[2],
                (int64_t)count_voxels(picture));
    return picture;
}

KfVoxelPicture *kf_voxel_picture_new_for_fabric(const KfFabricVoxels *voxels,
                                                const KfStokesField *field, GError **error)
{
    const KfScan *scan = voxels->scan;
    const double bytes = (field ? 2 : 1) * fmin((double)scan->n_voxels, MOST_VOXELS);
    return kf_memory_check(_("The picture"), bytes, scan->size, error) ? picture_new(voxels, field)
                                                                       : NULL;
}

static KfFabricVoxels voxels_of_twin(const KfScan *scan)
{
    return (KfFabricVoxels){.scan = (KfScan *)scan,
                            .source = KF_VOXELS_SCAN,
                            .box = {.max = kf_vec3(scan->size[0], scan->size[1], scan->size[2])}};
}

KfVoxelPicture *kf_voxel_picture_new(const KfScan *scan)
{
    const KfFabricVoxels voxels = voxels_of_twin(scan);
    return picture_new(&voxels, NULL);
}

KfVoxelPicture *kf_voxel_picture_new_for_flow(const KfStokesField *field, GError **error)
{
    const KfFabricVoxels voxels = voxels_of_twin(field->scan);
    return kf_voxel_picture_new_for_fabric(&voxels, field, error);
}

bool kf_voxel_picture_has_walls(const KfVoxelPicture *picture)
{
    return g_atomic_pointer_get(&picture->walls) != NULL;
}

const uint8_t *kf_voxel_picture_get_walls(const KfVoxelPicture *picture)
{
    static GMutex mutex;
    if (kf_voxel_picture_has_walls(picture))
        return picture->walls;
    g_mutex_lock(&mutex);
    const uint8_t *is_pore = picture->pressure_code ? picture->pressure_code : picture->code;
    if (!picture->walls)
        g_atomic_pointer_set(&((KfVoxelPicture *)picture)->walls,
                             kf_wall_distances_new(is_pore, picture->size));
    g_mutex_unlock(&mutex);
    return picture->walls;
}

KfVoxelPicture *kf_voxel_picture_ref(const KfVoxelPicture *picture)
{
    return picture ? g_atomic_rc_box_acquire((KfVoxelPicture *)picture) : NULL;
}

static void clear_picture(void *data)
{
    KfVoxelPicture *picture = data;
    g_free(picture->code);
    g_free(picture->pressure_code);
    g_free(picture->walls);
    kf_streamlines_free(picture->streamlines);
}

void kf_voxel_picture_unref(KfVoxelPicture *picture)
{
    if (picture)
        g_atomic_rc_box_release_full(picture, clear_picture);
}
