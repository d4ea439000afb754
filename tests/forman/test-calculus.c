/* The identities of the calculus, for seeded cochains on seeded meshes. */
#include "base/random.h"
#include "forman/calculus.h"
#include "forman/cup.h"
#include "forman/faces.h"
#include "forman/orthogonal.h"
#include "generate/generate.h"
#include "mesh/examples.h"
#include "mesh/grid.h"
#include "support/support.h"

#define TOLERANCE 1e-11

enum {
    N_SEEDS = 6,
    MAX_GRID_CELLS = 4,
};

typedef void (*Property)(const KfCalculus *calculus, KfRandom *random);

static KfCalculus *calculus_of(KfMesh *taken)
{
    g_autoptr(KfMesh) mesh = taken;
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    return kf_calculus_new(subdivision, NULL, NULL);
}

static KfMesh *random_boxes(int dimension, KfRandom *random)
{
    double lines[KF_N_AXES][MAX_GRID_CELLS + 1] = {0};
    KfGridAxis axes[KF_N_AXES] = {0};
    for (int axis = 0; axis < dimension; axis++) {
        axes[axis] = (KfGridAxis){1 + kf_random_below(random, MAX_GRID_CELLS), lines[axis], false};
        for (int i = 0; i < MAX_GRID_CELLS; i++)
            lines[axis][i + 1] = lines[axis][i] + 0.1 + kf_random_uniform(random);
    }
    return kf_mesh_new_grid(axes, NULL, NULL);
}

static KfMesh *random_cells(int dimension, KfCellKind kind, KfRandom *random)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(5 + kf_random_below(random, 20), 1);
    recipe.kind = kind;
    recipe.size = kf_vec3(1, 1.5, dimension == 2 ? 0 : 0.7);
    recipe.seed = kf_random_bits(random);
    g_autoptr(GError) error = NULL;
    KfMesh *mesh = kf_mesh_generate(&recipe, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

static int32_t count(const KfCalculus *calculus, int p)
{
    return calculus->subdivided->cells[p].count;
}

static double *random_cochain(const KfCalculus *calculus, int p, KfRandom *random)
{
    double *values = g_new(double, count(calculus, p));
    for (int32_t i = 0; i < count(calculus, p); i++)
        values[i] = 2 * kf_random_uniform(random) - 1;
    return values;
}

static double *apply(const KfCalculus *calculus, KfOperator kind, int p, const double *cochain)
{
    g_autoptr(KfSparse) matrix = kf_calculus_dup_operator(calculus, kind, p, NULL, NULL);
    return kf_sparse_dup_applied(matrix, cochain);
}

static double inner(const KfCalculus *calculus, int p, const double *a, const double *b)
{
    double sum = 0;
    for (int32_t i = 0; i < count(calculus, p); i++)
        sum += calculus->inner[p][i] * a[i] * b[i];
    return sum;
}

/* ⟨a,b⟩ is `expected`, to within rounding of the largest that it could be. */
static void assert_inner(const KfCalculus *calculus, int p, const double *a, const double *b,
                         double expected)
{
    const double bound = sqrt(inner(calculus, p, a, a) * inner(calculus, p, b, b));
    g_assert_cmpfloat_with_epsilon(inner(calculus, p, a, b), expected, TOLERANCE * bound);
}

static void coboundary_twice(const KfCalculus *calculus, KfRandom *random)
{
    for (int p = 0; p + 2 <= calculus->dimension; p++) {
        g_autofree double *a = random_cochain(calculus, p, random);
        g_autofree double *da = apply(calculus, KF_OPERATOR_COBOUNDARY, p, a);
        g_autofree double *dda = apply(calculus, KF_OPERATOR_COBOUNDARY, p + 1, da);
        g_assert_cmpfloat(inner(calculus, p + 1, da, da), >, 0);
        for (int32_t i = 0; i < count(calculus, p + 2); i++)
            g_assert_cmpfloat_with_epsilon(dda[i], 0, TOLERANCE);
    }
}

static void leibniz_rule(const KfCalculus *calculus, KfRandom *random)
{
    const KfComplex *k = calculus->subdivided;
    for (int p = 0; p < calculus->dimension; p++) {
        for (int q = 0; p + q < calculus->dimension; q++) {
            g_autofree double *a = random_cochain(calculus, p, random);
            g_autofree double *b = random_cochain(calculus, q, random);
            g_autofree double *da = apply(calculus, KF_OPERATOR_COBOUNDARY, p, a);
            g_autofree double *db = apply(calculus, KF_OPERATOR_COBOUNDARY, q, b);
            g_autofree double *ab = kf_cup_dup_product(k, p, a, q, b);
            g_autofree double *d_ab = apply(calculus, KF_OPERATOR_COBOUNDARY, p + q, ab);
            g_autofree double *da_b = kf_cup_dup_product(k, p + 1, da, q, b);
            g_autofree double *a_db = kf_cup_dup_product(k, p, a, q + 1, db);
            for (int32_t i = 0; i < count(calculus, p + q + 1); i++)
                g_assert_cmpfloat_with_epsilon(d_ab[i], da_b[i] + (p % 2 ? -1 : 1) * a_db[i],
                                               TOLERANCE);
        }
    }
}

static void graded_commutativity(const KfCalculus *calculus, KfRandom *random)
{
    for (int p = 0; p <= calculus->dimension; p++) {
        for (int q = 0; p + q <= calculus->dimension; q++) {
            g_autofree double *a = random_cochain(calculus, p, random);
            g_autofree double *b = random_cochain(calculus, q, random);
            g_autofree double *ab = kf_cup_dup_product(calculus->subdivided, p, a, q, b);
            g_autofree double *ba = kf_cup_dup_product(calculus->subdivided, q, b, p, a);
            g_assert_cmpfloat(inner(calculus, p + q, ab, ab), >, 0);
            for (int32_t i = 0; i < count(calculus, p + q); i++)
                g_assert_cmpfloat_with_epsilon(ab[i], (p * q % 2 ? -1 : 1) * ba[i], TOLERANCE);
        }
    }
}

static void star_identity(const KfCalculus *calculus, KfRandom *random)
{
    for (int p = 0, q = calculus->dimension; q >= 0; p++, q--) {
        g_autofree double *sigma = random_cochain(calculus, p, random);
        g_autofree double *tau = random_cochain(calculus, q, random);
        g_autofree double *star = apply(calculus, KF_OPERATOR_STAR, p, sigma);
        g_autofree double *cup = kf_cup_dup_product(calculus->subdivided, q, tau, p, sigma);
        double integral = 0;
        for (int32_t i = 0; i < count(calculus, p + q); i++)
            integral += cup[i];
        assert_inner(calculus, q, tau, star, integral);
    }
}

static void adjoint_identity(const KfCalculus *calculus, KfRandom *random)
{
    for (int p = 1; p <= calculus->dimension; p++) {
        g_autofree double *sigma = random_cochain(calculus, p, random);
        g_autofree double *tau = random_cochain(calculus, p - 1, random);
        g_autofree double *down = apply(calculus, KF_OPERATOR_ADJOINT, p, sigma);
        g_autofree double *up = apply(calculus, KF_OPERATOR_COBOUNDARY, p - 1, tau);
        assert_inner(calculus, p - 1, down, tau, inner(calculus, p, sigma, up));
    }
}

static double squared_norm_of(const KfCalculus *calculus, KfOperator kind, int p, const double *a)
{
    const int q = kf_operator_result_degree(kind, calculus->dimension, p);
    g_autofree double *b = q < 0 ? NULL : apply(calculus, kind, p, a);
    return b ? inner(calculus, q, b, b) : 0;
}

static void laplacian_energy(const KfCalculus *calculus, KfRandom *random)
{
    for (int p = 0; p <= calculus->dimension; p++) {
        g_autofree double *a = random_cochain(calculus, p, random);
        g_autofree double *laplacian = apply(calculus, KF_OPERATOR_LAPLACIAN, p, a);
        assert_inner(calculus, p, a, laplacian,
                     squared_norm_of(calculus, KF_OPERATOR_COBOUNDARY, p, a) +
                         squared_norm_of(calculus, KF_OPERATOR_ADJOINT, p, a));
    }
}

/* The definition, against the quick sums that flow uses. */
static void weights_agree(const KfCalculus *calculus, G_GNUC_UNUSED KfRandom *random)
{
    for (int p = 0; p < 2; p++) {
        g_autofree double *defined =
            kf_orthogonals_dup_inner_products(calculus->subdivided, p, NULL, NULL);
        for (int32_t i = 0; i < count(calculus, p); i++)
            kf_assert_close(defined[i], calculus->inner[p][i], 1e-8);
    }
}

static void check(Property property, KfMesh *taken, KfRandom *random)
{
    g_autoptr(KfCalculus) calculus = calculus_of(taken);
    property(calculus, random);
}

static void test_on_cubes(const void *data)
{
    const Property property = *(const Property *)data;
    for (uint64_t seed = 0; seed < N_SEEDS; seed++) {
        KfRandom random = kf_random_stream(seed, 0);
        const KfCellKind kind = seed % 2 ? KF_CELLS_LAGUERRE : KF_CELLS_VORONOI;
        for (int dimension = 2; dimension <= 3; dimension++) {
            check(property, random_boxes(dimension, &random), &random);
            check(property, random_cells(dimension, kind, &random), &random);
        }
    }
    KfRandom random = kf_random_stream(N_SEEDS, 0);
    check(property, kf_test_mesh("voronoi-20.tess"), &random);
    check(property, kf_test_mesh("plane-30.tess"), &random);
    for (int example = 0; example < KF_N_EXAMPLES; example++)
        if (example != KF_EXAMPLE_PYRAMID)
            check(property, kf_mesh_new_example(example), &random);
}

static void test_on_any_corners(const void *data)
{
    const Property property = *(const Property *)data;
    KfRandom random = kf_random_stream(N_SEEDS, 1);
    test_on_cubes(data);
    check(property, kf_test_mesh("regularized-200.tess"), &random);
    check(property, kf_mesh_new_example(KF_EXAMPLE_PYRAMID), &random);
}

/* The integral over a cell of a constant form: in degrees 0 and D the scalar form.x, and else the
 * component of `form` along a 1-cell or through a 2-cell. */
static double integrate(const KfCalculus *calculus, int p, int32_t cell, KfVec3 form)
{
    if (p == 0 || p == calculus->dimension)
        return form.x * calculus->subdivided->cells[p].measure[cell];
    const KfVec3 *x = calculus->subdivided->mesh->centroid;
    int32_t nodes[KF_LOOP_SIZE];
    kf_complex_list_loop(calculus->subdivided, p, cell, nodes);
    const KfVec3 side = kf_vec3_sub(x[nodes[1]], x[nodes[0]]);
    return kf_vec3_dot(form,
                       p == 1 ? side : kf_vec3_cross(side, kf_vec3_sub(x[nodes[3]], x[nodes[0]])));
}

static void constant_forms(const KfCalculus *calculus, KfRandom *random)
{
    KfVec3 form;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        form.at[axis] = 0.5 + kf_random_uniform(random);
    for (int p = 0, q = calculus->dimension; q >= 0; p++, q--) {
        g_autofree double *cochain = g_new(double, count(calculus, p));
        for (int32_t i = 0; i < count(calculus, p); i++)
            cochain[i] = integrate(calculus, p, i, form);
        g_autofree double *star = apply(calculus, KF_OPERATOR_STAR, p, cochain);
        /* In 2D, ⋆dx = −dy and ⋆dy = dx. */
        const KfVec3 dual = p == 1 && q == 1 ? kf_vec3(form.y, -form.x, 0) : form;
        for (int32_t i = 0; i < count(calculus, q); i++)
            kf_assert_close(star[i], integrate(calculus, q, i, dual), TOLERANCE);
    }
}

static void test_constant_forms(void)
{
    for (uint64_t seed = 0; seed < N_SEEDS; seed++) {
        KfRandom random = kf_random_stream(seed, 2);
        check(constant_forms, random_boxes(2, &random), &random);
        check(constant_forms, random_boxes(3, &random), &random);
    }
}

/* The corner at the apex has 10 nodes, 16 links and 8 walls, and only they are spoilt. */
static void test_pyramid(void)
{
    static const int32_t in_apex_corner[] = {10, 16, 8, 1};
    g_autoptr(KfCalculus) calculus = calculus_of(kf_mesh_new_example(KF_EXAMPLE_PYRAMID));
    KfRandom random = kf_random_stream(0, 3);
    g_assert_cmpint(kf_complex_count_odd_corners(calculus->subdivided), ==, 1);
    for (int p = 0, q = 3; q >= 0; p++, q--) {
        g_autofree double *a = random_cochain(calculus, p, &random);
        g_autofree double *star = apply(calculus, KF_OPERATOR_STAR, p, a);
        g_autofree double *cup = kf_cup_dup_product(calculus->subdivided, p, a, q, star);
        int32_t n_undefined = 0;
        for (int32_t i = 0; i < count(calculus, q); i++)
            n_undefined += isnan(star[i]) != 0;
        g_assert_cmpint(n_undefined, ==, in_apex_corner[q]);
        for (int32_t i = 0; i < count(calculus, 3); i++)
            g_assert_true(kf_complex_is_cube(calculus->subdivided, i) || isnan(cup[i]));
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        Property property;
        GTestDataFunc test;
    } properties[] = {
        {"/calculus/coboundary-twice", coboundary_twice, test_on_any_corners},
        {"/calculus/leibniz-rule", leibniz_rule, test_on_cubes},
        {"/calculus/graded-commutativity", graded_commutativity, test_on_cubes},
        {"/calculus/star-identity", star_identity, test_on_cubes},
        {"/calculus/adjoint-identity", adjoint_identity, test_on_any_corners},
        {"/calculus/laplacian-energy", laplacian_energy, test_on_any_corners},
        {"/calculus/weights-agree", weights_agree, test_on_any_corners},
    };
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(properties); i++)
        g_test_add_data_func(properties[i].path, &properties[i].property, properties[i].test);
    g_test_add_func("/calculus/constant-forms", test_constant_forms);
    g_test_add_func("/calculus/pyramid", test_pyramid);
    return g_test_run();
}
