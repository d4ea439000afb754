#include "support/support.h"

#include "base/random.h"
#include "io/tess/tess.h"
#include "mesh/grid.h"

GFile *kf_test_file(const char *name)
{
    const char *folder = g_getenv("KITEFLOW_TEST_DATA");
    return g_file_new_build_filename(folder ? folder : "tests/data", name, NULL);
}

char *kf_test_dup_text(const char *name)
{
    g_autoptr(GFile) file = kf_test_file(name);
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    g_file_load_contents(file, NULL, &text, NULL, NULL, &error);
    g_assert_no_error(error);
    return text;
}

KfMesh *kf_test_mesh(const char *name)
{
    g_autoptr(GFile) file = kf_test_file(name);
    g_autoptr(GError) error = NULL;
    KfMesh *mesh = kf_tess_read(file, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

KfMesh *kf_test_grid(int32_t nx, int32_t ny, int32_t nz, unsigned periodic)
{
    const KfGridAxis axes[KF_N_AXES] = {
        {nx, NULL, periodic & 1}, {ny, NULL, periodic & 2}, {nz, NULL, periodic & 4}};
    g_autoptr(GError) error = NULL;
    KfMesh *mesh = kf_mesh_new_grid(axes, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

KfSubdivision *kf_test_subdivide(const KfMesh *mesh, KfWeights weights)
{
    g_autoptr(GError) error = NULL;
    KfSubdivision *subdivision = kf_subdivision_new(mesh, weights, NULL, &error);
    g_assert_no_error(error);
    return subdivision;
}

KfFabric *kf_test_random_fabric(const KfMesh *mesh, uint64_t seed, double pores, double cracks,
                                double channels)
{
    const double chance[KF_N_VOID_KINDS] = {pores, cracks, channels};
    const double diameter = kf_mesh_mean_cell_diameter(mesh);
    KfRandom random = kf_random_stream(seed, 0);
    KfFabric *fabric = kf_fabric_new(mesh);
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++) {
        const double width = diameter * pow(10, -1 - 2 * kf_random_uniform(&random));
        if (kf_random_uniform(&random) < chance[kf_void_kind_on(mesh, element)] &&
            kf_mesh_primary_of(mesh, element) == element)
            kf_fabric_set(fabric, element, kf_void_volume(mesh, element, width));
    }
    return fabric;
}

void kf_assert_message(const GError *error, const char *pattern)
{
    if (!error || !g_pattern_match_simple(pattern, error->message))
        g_error("Expected an error like “%s”, but got “%s”", pattern,
                error ? error->message : "no error");
}
