/* Spheres in a periodic box push each other apart until they nearly stop overlapping, as in the
 * packing of Jodrey and Tory (1985). Cement then grows evenly on them, as in the sandstone of Bakke
 * and Øren (1997). */
#include "scan/synthetic.h"

#include "base/i18n.h"
#include "base/random.h"
#include "base/vec3.h"

#define VOXEL 10e-6
#define MEDIAN_RADIUS 9.0 /* voxels */
#define SPREAD 0.18       /* of the logarithm of the radius */
#define PACKING 0.64      /* the share of the box that the spheres would fill */
#define REACH 6.0f        /* voxels from a sphere, beyond which all is alike */
#define BLUR 0.6          /* voxels */

enum {
    N_PUSHES = 120,
    N_HALVINGS = 12,
    N_PROBES = 12, /* slices from which the cement is measured */
    PORE_GREY = 60,
    SOLID_GREY = 175,
    NOISE_GREY = 16,
};

typedef struct {
    KfVec3 centre;
    double radius;
} Grain;

typedef struct {
    int32_t side;
    uint64_t seed;
    GArray *grains;
    double cement; /* its thickness, in voxels */
} Sandstone;

/* Nearly normal, with a variance of 1, and never beyond ±3. */
static double draw_bell(KfRandom *random)
{
    return 2 * (kf_random_uniform(random) + kf_random_uniform(random) + kf_random_uniform(random)) -
           3;
}

static void scatter(Sandstone *rock)
{
    KfRandom random = kf_random_stream(rock->seed, 0);
    for (double room = PACKING * pow(rock->side, 3); room > 0;) {
        Grain grain = {.radius = MEDIAN_RADIUS * exp(SPREAD * draw_bell(&random))};
        for (int axis = 0; axis < KF_N_AXES; axis++)
            grain.centre.at[axis] = rock->side * kf_random_uniform(&random);
        g_array_append_val(rock->grains, grain);
        room -= 4 * G_PI / 3 * pow(grain.radius, 3);
    }
}

/* Between −side/2 and side/2, from a length between −3 side/2 and 3 side/2. */
static double shortest(double length, double side)
{
    return length - side * ((length > side / 2) - (length < -side / 2));
}

static void push_apart(Grain *a, Grain *b, double side)
{
    KfVec3 gap;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        gap.at[axis] = shortest(b->centre.at[axis] - a->centre.at[axis], side);
    const double contact = a->radius + b->radius, squared = kf_vec3_dot(gap, gap);
    if (squared >= contact * contact || squared == 0)
        return;
    const double share = (contact / sqrt(squared) - 1) / 2;
    a->centre = kf_vec3_add_scaled(a->centre, gap, -share);
    b->centre = kf_vec3_add_scaled(b->centre, gap, share);
}

static int compare_along_x(const void *a, const void *b)
{
    const Grain *first = a, *second = b;
    return (first->centre.x > second->centre.x) - (first->centre.x < second->centre.x);
}

static void push_all(Sandstone *rock)
{
    g_array_sort(rock->grains, compare_along_x);
    Grain *grain = (Grain *)rock->grains->data;
    const guint count = rock->grains->len;
    const double side = rock->side, largest = MEDIAN_RADIUS * exp(3 * SPREAD);
    for (guint i = 0; i < count; i++)
        for (guint j = i + 1; j < i + count; j++) {
            Grain *other = &grain[j < count ? j : j - count];
            if (other->centre.x + (j < count ? 0 : side) - grain[i].centre.x >
                grain[i].radius + largest)
                break;
            push_apart(&grain[i], other, side);
        }
    for (guint i = 0; i < count; i++)
        for (int axis = 0; axis < KF_N_AXES; axis++)
            grain[i].centre.at[axis] -= side * floor(grain[i].centre.at[axis] / side);
}

/* From each voxel of a slice to the nearest sphere; negative inside one. */
static void measure_distances(const Sandstone *rock, int32_t z, float *distance)
{
    const int32_t side = rock->side;
    for (int32_t i = 0; i < side * side; i++)
        distance[i] = REACH;
    for (guint i = 0; i < rock->grains->len; i++) {
        const Grain grain = g_array_index(rock->grains, Grain, i);
        const double dz = shortest(z - grain.centre.z, side), outer = grain.radius + REACH;
        if (fabs(dz) >= outer)
            continue;
        const double half = sqrt(outer * outer - dz * dz);
        for (int32_t y = (int32_t)ceil(grain.centre.y - half); y < grain.centre.y + half; y++)
            for (int32_t x = (int32_t)ceil(grain.centre.x - half); x < grain.centre.x + half; x++) {
                float *nearest = &distance[(y + side) % side * side + (x + side) % side];
                const KfVec3 away = kf_vec3(x - grain.centre.x, y - grain.centre.y, dz);
                *nearest = fminf(*nearest, (float)(kf_vec3_length(away) - grain.radius));
            }
    }
}

static void grow_cement(Sandstone *rock, double porosity)
{
    const int32_t area = rock->side * rock->side;
    g_autofree float *distance = g_new(float, N_PROBES *area);
    for (int32_t probe = 0; probe < N_PROBES; probe++)
        measure_distances(rock, kf_spread(probe, N_PROBES, rock->side), distance + probe * area);
    for (int halving = 1; halving <= N_HALVINGS; halving++) {
        const double step = ldexp(REACH, -halving);
        int32_t n_pores = 0;
        for (int32_t i = 0; i < N_PROBES * area; i++)
            n_pores += distance[i] > rock->cement;
        rock->cement += n_pores > porosity * N_PROBES * area ? step : -step;
    }
}

static bool read_slice(void *state, int32_t z, float *slice, G_GNUC_UNUSED GError **error)
{
    const Sandstone *rock = state;
    measure_distances(rock, z, slice);
    KfRandom random = kf_random_stream(rock->seed, 1 + (uint64_t)z);
    for (int32_t i = 0; i < rock->side * rock->side; i++) {
        const double solid = CLAMP(0.5 + (rock->cement - slice[i]) / (2 * BLUR), 0, 1);
        slice[i] = (float)(int)(PORE_GREY + (SOLID_GREY - PORE_GREY) * solid +
                                NOISE_GREY * draw_bell(&random));
    }
    return true;
}

static void free_sandstone(void *state)
{
    Sandstone *rock = state;
    g_array_unref(rock->grains);
    g_free(rock);
}

KfVolume *kf_synthetic_new(int32_t side, double porosity, uint64_t seed, const KfProgress *progress,
                           GError **error)
{
    static const KfVolumeReader reader = {read_slice, free_sandstone};
    g_return_val_if_fail(side >= KF_SYNTHETIC_LEAST_SIDE && side <= KF_SYNTHETIC_MOST_SIDE, NULL);
    Sandstone *rock = g_new(Sandstone, 1);
    *rock = (Sandstone){side, seed, g_array_new(FALSE, FALSE, sizeof(Grain)), 0};
    g_autoptr(KfVolume) volume = kf_volume_new((int64_t[]){side, side, side}, &reader, rock, error);
    scatter(rock);
    for (int push = 0; push < N_PUSHES; push++) {
        if (!kf_progress_step(progress, _("Packing the grains"), (double)push / N_PUSHES, error))
            return NULL;
        push_all(rock);
    }
    grow_cement(rock, porosity);
    volume->voxel_size = (KfVoxelSize){.side = {VOXEL, VOXEL, VOXEL}, .has_unit = true};
    kf_volume_mark_synthetic(volume);
    return g_steal_pointer(&volume);
}
