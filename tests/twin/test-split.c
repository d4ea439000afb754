/* The distance map against its definition, and the watershed on shapes whose parts are known. */
#include "support/pack.h"
#include "support/support.h"
#include "twin/split.h"

static KfVec3 place_of(const KfScan *scan, int32_t voxel)
{
    const int32_t row = voxel / scan->size[0];
    const int32_t slice = row / scan->size[1];
    return kf_vec3(voxel % scan->size[0], row % scan->size[1], slice);
}

static void compare_with_search(const KfScan *scan, KfPhase phase)
{
    g_autofree int32_t *squares = kf_scan_dup_distances(scan, phase, NULL, NULL);
    g_autofree double *least = g_new0(double, scan->n_voxels);
    for (int32_t i = 0; i < scan->n_voxels; i++)
        least[i] = KF_MAX_SQUARED_DISTANCE;
    for (int32_t other = 0; other < scan->n_voxels; other++) {
        const KfVec3 at = place_of(scan, other);
        if (kf_scan_is_pore(scan, at.x, at.y, at.z) == (phase == KF_PHASE_PORE))
            continue;
        for (int32_t i = 0; i < scan->n_voxels; i++) {
            const KfVec3 arm = kf_vec3_sub(place_of(scan, i), at);
            least[i] = MIN(least[i], kf_vec3_dot(arm, arm));
        }
    }
    for (int32_t i = 0; i < scan->n_voxels; i++)
        g_assert_cmpfloat(squares[i], ==, least[i]);
}

static void test_distances(void)
{
    const int32_t sizes[][3] = {{17, 9, 11}, {70, 4, 3}, {1, 1, 40}, {3, 40, 1}};
    const double porosities[] = {0, 0.005, 0.1, 0.97};
    KfRandom random = kf_random_stream(1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(porosities); j++) {
            g_autoptr(KfScan) scan = kf_scan_new(sizes[i], 0, NULL);
            for (int32_t voxel = 0; voxel < scan->n_voxels; voxel++) {
                const KfVec3 at = place_of(scan, voxel);
                if (kf_random_uniform(&random) < porosities[j])
                    kf_scan_set_pore(scan, at.x, at.y, at.z);
            }
            compare_with_search(scan, KF_PHASE_SOLID);
            compare_with_search(scan, KF_PHASE_PORE);
        }
    }
}

/* The sphere's volume less the caps beyond the planes in which it meets the others. */
static double volume_within_necks(const GArray *spheres, guint index)
{
    const KfSphere own = g_array_index(spheres, KfSphere, index);
    const double r = own.radius;
    double volume = 4 * G_PI / 3 * r * r * r;
    for (guint i = 0; i < spheres->len; i++) {
        const KfSphere other = g_array_index(spheres, KfSphere, i);
        const double d = kf_vec3_distance(own.centre, other.centre);
        if (i != index && d < r + other.radius) {
            const double cap = r - (d * d + r * r - other.radius * other.radius) / (2 * d);
            volume -= G_PI * cap * cap * (r - cap / 3);
        }
    }
    return volume;
}

static const KfPart *nearest_part(const GArray *parts, KfVec3 point)
{
    const KfPart *first = &g_array_index(parts, KfPart, 0);
    const KfPart *nearest = first;
    for (const KfPart *part = first; part < first + parts->len; part++)
        if (kf_vec3_distance(part->centroid, point) < kf_vec3_distance(nearest->centroid, point))
            nearest = part;
    return nearest;
}

static void split_pack(KfPhase phase)
{
    const int32_t size[] = {70, 60, 50};
    g_autoptr(GArray) spheres = kf_test_random_pack(size, phase);
    g_autoptr(KfScan) scan = kf_test_scan_of_spheres(size, spheres, phase == KF_PHASE_PORE);
    g_autoptr(GArray) parts = kf_scan_split(scan, phase, KF_DEFAULT_DEPTH, NULL, NULL);
    g_assert_cmpuint(spheres->len, >, 80);
    g_assert_cmpuint(parts->len, ==, spheres->len);
    for (guint i = 0; i < spheres->len; i++) {
        const KfSphere sphere = g_array_index(spheres, KfSphere, i);
        const KfPart *part = nearest_part(parts, sphere.centre);
        g_assert_cmpfloat(kf_vec3_distance(part->centroid, sphere.centre), <, 0.5);
        kf_assert_close(cbrt(part->volume), cbrt(volume_within_necks(spheres, i)), 0.03);
        g_assert_false(part->is_cut);
    }
}

static void test_grains(void)
{
    split_pack(KF_PHASE_SOLID);
}

static void test_voids(void)
{
    split_pack(KF_PHASE_PORE);
}

/* Spheres of radius 10 that are 12 apart have a neck of radius 8: their peaks stand 2 above it. The
 * third sphere is cut by the box, and the fourth has too few voxels. */
static void test_depth(void)
{
    const KfSphere given[] = {{kf_vec3(12.5, 12.5, 12.5), 10},
                              {kf_vec3(24.5, 12.5, 12.5), 10},
                              {kf_vec3(47, 12.5, 12.5), 6},
                              {kf_vec3(38.5, 3.5, 3.5), 1.5}};
    g_autoptr(GArray) spheres = g_array_new(FALSE, FALSE, sizeof(KfSphere));
    g_array_append_vals(spheres, given, G_N_ELEMENTS(given));
    g_autoptr(KfScan) scan = kf_test_scan_of_spheres((const int32_t[]){50, 25, 25}, spheres, false);
    g_autoptr(GArray) apart = kf_scan_split(scan, KF_PHASE_SOLID, 1.8, NULL, NULL);
    g_autoptr(GArray) joined = kf_scan_split(scan, KF_PHASE_SOLID, 2.2, NULL, NULL);
    g_assert_cmpuint(apart->len, ==, 3);
    g_assert_cmpuint(joined->len, ==, 2);
    g_assert_true(nearest_part(joined, given[2].centre)->is_cut);
    const KfPart *pair = nearest_part(joined, given[0].centre);
    g_assert_cmpfloat(kf_vec3_distance(pair->centroid, kf_vec3(18.5, 12.5, 12.5)), <, 1e-9);
}

/* An ellipsoid with axes of 36, 20 and 10 voxels, none of them along the box's. */
static void test_extents(void)
{
    const double extent[] = {36, 20, 10};
    const KfVec3 axes[] = {kf_vec3(2, 2, 1), kf_vec3(-2, 1, 2),
                           kf_vec3(1, -2, 2)}; /* of length 3 */
    g_autoptr(KfScan) scan = kf_scan_new((const int32_t[]){40, 40, 40}, 0, NULL);
    for (int32_t voxel = 0; voxel < scan->n_voxels; voxel++) {
        const KfVec3 at = place_of(scan, voxel);
        const KfVec3 arm = kf_vec3_sub(at, kf_vec3(19.3, 19.6, 20.1));
        double square = 0;
        for (int i = 0; i < 3; i++)
            square += pow(kf_vec3_dot(arm, axes[i]) / 3 / (extent[i] / 2), 2);
        if (square < 1)
            kf_scan_set_pore(scan, at.x, at.y, at.z);
    }
    g_autoptr(GArray) parts = kf_scan_split(scan, KF_PHASE_PORE, 1, NULL, NULL);
    g_assert_cmpuint(parts->len, ==, 1);
    for (int i = 0; i < 3; i++)
        kf_assert_close(g_array_index(parts, KfPart, 0).extent[i], extent[i], 0.02);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/split/distances", test_distances);
    g_test_add_func("/split/grains", test_grains);
    g_test_add_func("/split/voids", test_voids);
    g_test_add_func("/split/depth", test_depth);
    g_test_add_func("/split/extents", test_extents);
    return g_test_run();
}
