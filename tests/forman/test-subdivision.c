#include "forman/complex.h"
#include "support/support.h"

static void assert_counts(const char *name, const int32_t expected[KF_N_DIMENSIONS])
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfComplex) k = kf_complex_new(mesh, NULL, NULL);
    for (int p = 0; p < KF_N_DIMENSIONS; p++) {
        g_assert_cmpint(subdivision->count[p], ==, expected[p]);
        g_assert_cmpint(k->cells[p].count, ==, expected[p]);
    }
    double volume = 0;
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        volume += subdivision->node_volume[node];
    kf_assert_close(volume, 1, 1e-10);
}

static void test_counts_and_volumes(void)
{
    assert_counts("voronoi-20.tess", (const int32_t[]){473, 1255, 1119, 336});
    assert_counts("regularized-200.tess", (const int32_t[]){3743, 10550, 9648, 2840});
    assert_counts("squares-16.tess", (const int32_t[]){81, 144, 64, 0});
}

static bool is_between(const KfComplex *k, int32_t lower, int32_t middle, int32_t upper)
{
    return kf_complex_find(k, lower, middle) != KF_NO_ELEMENT &&
           kf_complex_find(k, middle, upper) != KF_NO_ELEMENT;
}

/* The mean measure of the corner's faces that have node `end` but not node `other`. */
static double mean_orthogonal(const KfComplex *k, int32_t corner, int32_t end, int32_t other)
{
    const KfIncidence *boundary = &k->cells[k->mesh->dimension].boundary;
    const KfCells *faces = &k->cells[k->mesh->dimension - 1];
    double sum = 0;
    int count = 0;
    for (int32_t i = boundary->start[corner]; i < boundary->start[corner + 1]; i++) {
        const int32_t face = boundary->element[i];
        if (is_between(k, faces->lower[face], end, faces->upper[face]) &&
            !is_between(k, faces->lower[face], other, faces->upper[face])) {
            sum += faces->measure[face];
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

static double weight_by_definition(const KfComplex *k, int32_t link)
{
    const KfMesh *mesh = k->mesh;
    const KfCells *corners = &k->cells[mesh->dimension];
    const int32_t a = k->cells[1].lower[link];
    const int32_t b = k->cells[1].upper[link];
    double sum = 0;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (kf_complex_find(k, b, cell) == KF_NO_ELEMENT)
            continue;
        for (int32_t corner = corners->first[cell]; corner < corners->first[cell + 1]; corner++)
            if (kf_complex_find(k, corners->lower[corner], a) != KF_NO_ELEMENT)
                sum += mean_orthogonal(k, corner, a, b) + mean_orthogonal(k, corner, b, a);
    }
    return sum / (pow(2, mesh->dimension) * k->cells[1].measure[link]);
}

static void test_paper_weights_follow_the_definition(void)
{
    static const char *const names[] = {"regularized-200.tess", "multiscale-30.tess",
                                        "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
        g_autoptr(KfComplex) k = kf_complex_new(mesh, NULL, NULL);
        for (int32_t link = 0; link < subdivision->n_links; link++) {
            const double expected = weight_by_definition(k, link);
            kf_assert_close(subdivision->weight[link], expected, 1e-9);
        }
    }
}

/* On unit cubes, every node would have volume 2^−D if the sample went on all round it. */
static void test_curvature_weights_on_grids(void)
{
    for (int32_t nz = 0; nz <= 2; nz += 2) {
        g_autoptr(KfMesh) mesh = kf_test_grid(2, 3, nz, 0);
        g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_CURVATURE);
        for (int32_t link = 0; link < subdivision->n_links; link++)
            kf_assert_close(subdivision->weight[link], nz ? 0.5 : 1, 1e-13);
    }
}

/* With no outside, a grid has the same weights of both kinds, copy by copy. */
static void test_curvature_weights_when_periodic(void)
{
    for (int32_t nz = 0; nz <= 2; nz += 2) {
        g_autoptr(KfMesh) mesh = kf_test_grid(1, 3, nz, 7);
        g_autoptr(KfSubdivision) curvature = kf_test_subdivide(mesh, KF_WEIGHTS_CURVATURE);
        g_autoptr(KfSubdivision) paper = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
        for (int32_t link = 0; link < paper->n_links; link++)
            kf_assert_close(curvature->weight[link], paper->weight[link], 1e-13);
    }
}

static void test_cancellation(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const KfProgress progress = {.cancellable = cancellable};
    g_cancellable_cancel(cancellable);
    g_assert_null(kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_null(kf_complex_new(mesh, &progress, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/subdivision/counts-and-volumes", test_counts_and_volumes);
    g_test_add_func("/subdivision/paper-weights-follow-the-definition",
                    test_paper_weights_follow_the_definition);
    g_test_add_func("/subdivision/curvature-weights-on-grids", test_curvature_weights_on_grids);
    g_test_add_func("/subdivision/curvature-weights-when-periodic",
                    test_curvature_weights_when_periodic);
    g_test_add_func("/subdivision/cancellation", test_cancellation);
    return g_test_run();
}
