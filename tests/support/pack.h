/* Scans of known spheres. */
#pragma once

#include "base/random.h"
#include "generate/laguerre.h"
#include "scan/scan.h"

/* A voxel is solid where its centre lies in a sphere; or pore there, with `is_hollow`. */
static inline KfScan *kf_test_scan_of_spheres(const int32_t size[3], const GArray *spheres,
                                              bool is_hollow)
{
    KfScan *scan = kf_scan_new(size, 1e-6, NULL);
    for (int32_t z = 0; z < size[2]; z++) {
        for (int32_t y = 0; y < size[1]; y++) {
            g_autofree bool *is_inside = g_new0(bool, size[0]);
            for (guint i = 0; i < spheres->len; i++) {
                const KfSphere sphere = g_array_index(spheres, KfSphere, i);
                const KfVec3 arm =
                    kf_vec3_sub(kf_vec3(sphere.centre.x, y + 0.5, z + 0.5), sphere.centre);
                const double square = sphere.radius * sphere.radius - kf_vec3_dot(arm, arm);
                for (int32_t x = 0; square > 0 && x < size[0]; x++)
                    is_inside[x] |= fabs(x + 0.5 - sphere.centre.x) < sqrt(square);
            }
            for (int32_t x = 0; x < size[0]; x++)
                if (is_inside[x] == is_hollow)
                    kf_scan_set_pore(scan, x, y, z);
        }
    }
    kf_scan_finish(scan);
    return scan;
}

/* n³ equal spheres on a simple cubic lattice. */
static inline GArray *kf_test_lattice(int n, double spacing, double radius)
{
    GArray *spheres = g_array_new(FALSE, FALSE, sizeof(KfSphere));
    for (int i = 0; i < n * n * n; i++) {
        const int place[] = {i % n, i / n % n, i / n / n};
        const KfSphere sphere = {
            kf_vec3_scale(kf_vec3(place[0] + 0.5, place[1] + 0.5, place[2] + 0.5), spacing),
            radius};
        g_array_append_val(spheres, sphere);
    }
    return spheres;
}

/* Spheres of radius 5 to 9 inside the box, whose centres may come as close as 0.85 of the sum of
 * their radii. */
static inline GArray *kf_test_random_pack(const int32_t size[3], uint64_t seed)
{
    GArray *spheres = g_array_new(FALSE, FALSE, sizeof(KfSphere));
    KfRandom random = kf_random_stream(seed, 0);
    for (int attempt = 0; attempt < 20000; attempt++) {
        KfSphere sphere = {.radius = 5 + 4 * exp(-attempt / 1000.0) * kf_random_uniform(&random)};
        for (int axis = 0; axis < KF_N_AXES; axis++)
            sphere.centre.at[axis] =
                sphere.radius + 1 +
                (size[axis] - 2 * sphere.radius - 2) * kf_random_uniform(&random);
        bool fits = true;
        for (guint i = 0; fits && i < spheres->len; i++) {
            const KfSphere other = g_array_index(spheres, KfSphere, i);
            fits = kf_vec3_distance(sphere.centre, other.centre) >
                   0.85 * (sphere.radius + other.radius);
        }
        if (fits)
            g_array_append_val(spheres, sphere);
    }
    return spheres;
}
