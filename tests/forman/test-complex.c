#include "forman/complex.h"
#include "support/support.h"

static const char *const names[] = {"voronoi-20.tess", "regularized-200.tess", "multiscale-30.tess",
                                    "plane-30.tess"};

static KfComplex *load(const char *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    return kf_complex_new(mesh, NULL, NULL);
}

/* Adds `factor` times the boundary of a cell to `chain`. */
static void add_boundary(const KfCells *cells, int32_t cell, int factor, int *chain)
{
    for (int32_t i = cells->boundary.start[cell]; i < cells->boundary.start[cell + 1]; i++)
        chain[cells->boundary.element[i]] += factor * cells->boundary.sign[i];
}

static void assert_boundaries_closed(const KfCells *cells, const KfCells *faces, int32_t n_below)
{
    const KfIncidence *outer = &cells->boundary;
    const KfIncidence *inner = &faces->boundary;
    g_autofree int *chain = g_new0(int, n_below);
    for (int32_t cell = 0; cell < cells->count; cell++) {
        g_assert_cmpint(kf_incidence_count(outer, cell), >=, 4);
        for (int32_t i = outer->start[cell]; i < outer->start[cell + 1]; i++)
            add_boundary(faces, outer->element[i], outer->sign[i], chain);
        for (int32_t i = outer->start[cell]; i < outer->start[cell + 1]; i++)
            for (int32_t j = inner->start[outer->element[i]];
                 j < inner->start[outer->element[i] + 1]; j++)
                g_assert_cmpint(chain[inner->element[j]], ==, 0);
    }
}

static void test_boundary_of_boundary(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfComplex) k = load(names[i]);
        for (int p = 2; p < KF_N_DIMENSIONS; p++)
            assert_boundaries_closed(&k->cells[p], &k->cells[p - 1], k->cells[p - 2].count);
    }
}

/* The corners are oriented alike, so the boundary of their sum is the box's surface. */
static void test_corners_tile_the_box(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfComplex) k = load(names[i]);
        const KfCells *corners = &k->cells[k->mesh->dimension];
        const KfCells *walls = corners - 1;
        g_autofree int *chain = g_new0(int, walls->count);
        double volume = 0;
        double surface = 0;
        for (int32_t corner = 0; corner < corners->count; corner++) {
            add_boundary(corners, corner, 1, chain);
            volume += corners->measure[corner];
        }
        for (int32_t wall = 0; wall < walls->count; wall++)
            surface += ABS(chain[wall]) * walls->measure[wall];
        kf_assert_close(volume, 1, 1e-10);
        kf_assert_close(surface, 2.0 * k->mesh->dimension, 1e-10);
    }
}

static void test_lookup(void)
{
    g_autoptr(KfComplex) k = load("voronoi-20.tess");
    int32_t n_found = 0;
    for (int32_t a = 0; a < k->mesh->n_elements; a++)
        for (int32_t b = 0; b < k->mesh->n_elements; b++)
            n_found += kf_complex_find(k, a, b) != KF_NO_ELEMENT;
    g_assert_cmpint(n_found, ==, 473 + 1255 + 1119 + 336);
    for (const KfCells *cells = k->cells; cells < k->cells + KF_N_DIMENSIONS; cells++)
        for (int32_t cell = 0; cell < cells->count; cell++)
            g_assert_cmpint(kf_complex_find(k, cells->lower[cell], cells->upper[cell]), ==, cell);
}

static int32_t count_other_corners(const char *name)
{
    g_autoptr(KfComplex) k = load(name);
    int32_t count = 0;
    for (int32_t corner = 0; corner < k->cells[k->mesh->dimension].count; corner++)
        count += !kf_complex_is_cube(k, corner);
    return count;
}

static void test_cubes(void)
{
    g_assert_cmpint(count_other_corners("voronoi-20.tess"), ==, 0);
    g_assert_cmpint(count_other_corners("plane-30.tess"), ==, 0);
    g_assert_cmpint(count_other_corners("regularized-200.tess"), >, 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/complex/boundary-of-boundary", test_boundary_of_boundary);
    g_test_add_func("/complex/corners-tile-the-box", test_corners_tile_the_box);
    g_test_add_func("/complex/lookup", test_lookup);
    g_test_add_func("/complex/cubes", test_cubes);
    return g_test_run();
}
