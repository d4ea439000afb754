/* Forms, Betti numbers and glued operators, each against what another road gives. */
#include "base/random.h"
#include "forman/betti.h"
#include "forman/calculus.h"
#include "forman/forms.h"
#include "forman/rank.h"
#include "mesh/examples.h"
#include "mesh/polygons.h"
#include "support/support.h"

static KfCalculus *calculus_of(const KfMesh *mesh)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    return kf_calculus_new(subdivision, NULL, NULL);
}

static KfSparse *operator_of(const KfCalculus *calculus, KfOperator kind, int p)
{
    return kf_calculus_dup_operator(calculus, kind, p, NULL, NULL);
}

static double *random_cochain(int32_t count, KfRandom *random)
{
    double *values = g_new(double, count);
    for (int32_t i = 0; i < count; i++)
        values[i] = kf_random_below(random, 19) - 9.0;
    return values;
}

static void assert_derivative_is_coboundary(const KfMesh *mesh)
{
    g_autoptr(KfCalculus) calculus = calculus_of(mesh);
    KfRandom random = {1};
    for (int p = 0; p < calculus->dimension; p++) {
        g_autofree double *cochain = random_cochain(kf_calculus_count(calculus, p), &random);
        g_autoptr(KfSparse) coboundary = operator_of(calculus, KF_OPERATOR_COBOUNDARY, p);
        g_autofree double *on_k = kf_sparse_dup_applied(coboundary, cochain);

        g_autoptr(KfSparse) form = kf_form_new_from_cochain(calculus->subdivided, p, cochain);
        g_autoptr(KfSparse) derivative = kf_form_new_derivative(mesh, p, form);
        g_autofree double *on_m = kf_form_dup_cochain(calculus->subdivided, p + 1, derivative);
        g_autoptr(KfSparse) twice = kf_form_new_derivative(mesh, p + 1, derivative);
        int32_t n_different = 0;
        for (int32_t cell = 0; cell < coboundary->n_rows; cell++)
            n_different += on_m[cell] != on_k[cell];
        g_assert_cmpint(n_different, ==, 0);
        g_assert_cmpint(kf_sparse_count_nonzero(derivative), >, 0);
        g_assert_cmpint(kf_sparse_count_nonzero(twice), ==, 0);
    }
}

static void test_forms(void)
{
    for (int example = 0; example < KF_N_EXAMPLES; example++) {
        g_autoptr(KfMesh) mesh = kf_mesh_new_example(example);
        assert_derivative_is_coboundary(mesh);
    }
    g_autoptr(KfMesh) regularized = kf_test_mesh("regularized-200.tess");
    assert_derivative_is_coboundary(regularized);
}

static KfBetti betti_of(const KfMesh *mesh, const KfFabric *fabric)
{
    KfBetti betti;
    g_assert_true(kf_betti_count(mesh, fabric ? fabric->volume : NULL, &betti, NULL, NULL));
    return betti;
}

static void assert_betti(const KfMesh *mesh, const KfFabric *fabric, const char *expected)
{
    const KfText text = kf_betti_readable(betti_of(mesh, fabric), KF_POLYHEDRON);
    g_assert_cmpstr(text.text, ==, expected);
}

static void assert_sample(KfMesh *taken, const char *expected)
{
    g_autoptr(KfMesh) mesh = taken;
    assert_betti(mesh, NULL, expected);
}

static void test_samples(void)
{
    assert_sample(kf_test_mesh("box-60.tess"), "1, 0, 0, 0");
    assert_sample(kf_test_mesh("plane-30.tess"), "1, 0, 0, 0");
    assert_sample(kf_mesh_new_example(KF_EXAMPLE_FLAT_RING), "1, 1, 0, 0");
    assert_sample(kf_mesh_new_example(KF_EXAMPLE_RING), "1, 1, 0, 0");
    assert_sample(kf_test_mesh("periodic-50.tess"), "1, 3, 3, 1");
    for (int32_t n = 1; n <= 3; n++) {
        assert_sample(kf_test_grid(n, n, n, 07), "1, 3, 3, 1");
        assert_sample(kf_test_grid(n, n, n, 03), "1, 2, 1, 0");
        assert_sample(kf_test_grid(n, n, n, 04), "1, 1, 0, 0");
        assert_sample(kf_test_grid(n, n, 0, 03), "1, 2, 1, 0");
    }
}

static void test_cavity(void)
{
    const int32_t middle = 13;
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(GArray) shell = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++) {
        if (cell != mesh->first[KF_POLYHEDRON] + middle) {
            kf_fabric_set(fabric, cell, 1);
            g_array_append_val(shell, cell);
        }
    }
    assert_betti(mesh, fabric, "1, 0, 1, 0");
    assert_sample(kf_mesh_new_from_cells(mesh, shell, NULL), "1, 0, 1, 0");
}

/* Channels round a face, then a crack that fills the loop. */
static void test_painted_loop(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const int32_t face = mesh->first[KF_FACE];
    assert_betti(mesh, fabric, "0, 0, 0, 0");
    for (int32_t i = mesh->boundary.start[face]; i < mesh->boundary.start[face + 1]; i++) {
        kf_fabric_set(fabric, mesh->boundary.element[i], 1e-6);
        assert_betti(mesh, fabric,
                     i + 1 < mesh->boundary.start[face + 1] ? "1, 0, 0, 0" : "1, 1, 0, 0");
    }
    kf_fabric_set(fabric, face, 1e-6);
    assert_betti(mesh, fabric, "1, 0, 0, 0");
}

/* By definition: the ranks of the whole boundary matrices. */
static KfBetti betti_by_ranks(const KfMesh *mesh, const KfFabric *fabric)
{
    const KfIncidence *boundary = &mesh->boundary;
    g_autofree bool *is_bound = g_new0(bool, mesh->n_elements);
    KfBetti betti = {0};
    for (int d = KF_POLYHEDRON; d >= 0; d--) {
        KfTerms terms = kf_terms_begin(mesh->n_elements, mesh->n_elements);
        for (int32_t a = mesh->first[d]; a < mesh->first[d + 1]; a++) {
            if (kf_mesh_primary_of(mesh, a) != a || (!is_bound[a] && fabric->volume[a] == 0))
                continue;
            betti.of[d]++;
            for (int32_t i = boundary->start[a]; i < boundary->start[a + 1]; i++) {
                const KfCopy face = kf_copy_of(mesh, boundary->element[i]);
                is_bound[face.primary] = true;
                kf_terms_add(&terms, a, face.primary, boundary->sign[i] * face.sign);
            }
        }
        g_autoptr(KfSparse) matrix = kf_terms_finish(&terms);
        const int32_t rank = kf_integer_rank(matrix);
        betti.of[d] -= rank;
        betti.of[MAX(d - 1, 0)] -= rank;
    }
    return betti;
}

static void test_random_voids(void)
{
    static const char *const names[] = {"regularized-200.tess", "periodic-50.tess",
                                        "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        for (uint64_t seed = 1; seed < 10; seed++) {
            g_autoptr(KfFabric) fabric =
                kf_test_random_fabric(mesh, seed, 0.1, 0.1 * (double)seed, 0.05);
            assert_betti(mesh, fabric,
                         kf_betti_readable(betti_by_ranks(mesh, fabric), KF_POLYHEDRON).text);
        }
    }
}

/* δδ = 0, and what δ cannot reach is the cohomology of the torus. */
static void assert_glued_cohomology(const KfCalculus *calculus, const char *expected)
{
    KfBetti betti = {0};
    for (int p = 0; p <= calculus->dimension; p++)
        betti.of[p] = kf_calculus_count(calculus, p);
    for (int p = 0; p < calculus->dimension; p++) {
        g_autoptr(KfSparse) up = operator_of(calculus, KF_OPERATOR_COBOUNDARY, p);
        const int32_t rank = kf_integer_rank(up);
        betti.of[p] -= rank;
        betti.of[p + 1] -= rank;
        if (p == 0)
            continue;
        g_autoptr(KfSparse) before = operator_of(calculus, KF_OPERATOR_COBOUNDARY, p - 1);
        g_autoptr(KfSparse) twice = kf_sparse_new_product(up, before);
        g_assert_cmpint(kf_sparse_count_nonzero(twice), ==, 0);
    }
    const KfText text = kf_betti_readable(betti, KF_POLYHEDRON);
    g_assert_cmpstr(text.text, ==, expected);
}

/* Where there is no boundary, Leibniz’s rule gives δ*⋆ = (−1)^(D − p) ⋆δ. */
static void assert_star_turns_coboundary_into_adjoint(const KfCalculus *calculus, int p)
{
    const int q = calculus->dimension - p;
    KfRandom random = {2};
    g_autofree double *cochain = random_cochain(kf_calculus_count(calculus, p), &random);
    g_autoptr(KfSparse) star = operator_of(calculus, KF_OPERATOR_STAR, p);
    g_autoptr(KfSparse) adjoint = operator_of(calculus, KF_OPERATOR_ADJOINT, q);
    g_autoptr(KfSparse) coboundary = operator_of(calculus, KF_OPERATOR_COBOUNDARY, p);
    g_autoptr(KfSparse) next_star = operator_of(calculus, KF_OPERATOR_STAR, p + 1);
    g_autoptr(KfSparse) left = kf_sparse_new_product(adjoint, star);
    g_autoptr(KfSparse) right = kf_sparse_new_product(next_star, coboundary);
    g_autofree double *a = kf_sparse_dup_applied(left, cochain);
    g_autofree double *b = kf_sparse_dup_applied(right, cochain);
    double size = 0;
    double gap = 0;
    for (int32_t i = 0; i < left->n_rows; i++) {
        size += fabs(a[i]);
        gap += fabs(a[i] - (q % 2 ? -b[i] : b[i]));
    }
    g_assert_cmpfloat(gap, <, 1e-10 * size);
}

static void assert_glued(KfMesh *taken, const char *expected)
{
    g_autoptr(KfMesh) mesh = taken;
    g_autoptr(KfCalculus) calculus = calculus_of(mesh);
    kf_calculus_glue(calculus);
    assert_glued_cohomology(calculus, expected);
    for (int p = 0; p < calculus->dimension; p++)
        assert_star_turns_coboundary_into_adjoint(calculus, p);
}

static void test_glued(void)
{
    assert_glued(kf_test_mesh("periodic-50.tess"), "1, 3, 3, 1");
    assert_glued(kf_test_grid(1, 2, 3, 07), "1, 3, 3, 1");
    assert_glued(kf_test_grid(3, 2, 0, 03), "1, 2, 1, 0");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/topology/forms", test_forms);
    g_test_add_func("/topology/samples", test_samples);
    g_test_add_func("/topology/cavity", test_cavity);
    g_test_add_func("/topology/painted-loop", test_painted_loop);
    g_test_add_func("/topology/random-voids", test_random_voids);
    g_test_add_func("/topology/glued", test_glued);
    return g_test_run();
}
