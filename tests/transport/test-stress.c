/* Cracks under stress. */
#include "transport/specimens.h"

static KfInputs stress_of(double x, double y, double z)
{
    KfInputs inputs = kf_inputs_new(KF_PROCESS_STRESS);
    inputs.value[KF_INPUT_STRESS_X] = x;
    inputs.value[KF_INPUT_STRESS_Y] = y;
    inputs.value[KF_INPUT_STRESS_Z] = z;
    inputs.value[KF_INPUT_REFERENCE_STRESS] = 20e6;
    inputs.value[KF_INPUT_LOAD_STEPS] = 2;
    return inputs;
}

static void test_reference_values(void)
{
    g_auto(Rock) rock = reference_rock();
    const KfInputs inputs = stress_of(30e6, 10e6, 10e6);
    g_autoptr(KfCurve) curve = run(&rock, &inputs);
    g_assert_cmpuint(curve->points->len, ==, 3);
    g_assert_cmpfloat(kf_curve_point(curve, 1)->stress, ==, 15e6);
    kf_assert_close(kf_curve_point(curve, 0)->porosity, 0.1624987, 1e-5);
    kf_assert_close(kf_curve_last(curve)->porosity, 0.1472831, 1e-5);
    kf_assert_close(kf_curve_last(curve)->permeability, 1.605331e-13, 1e-5);
}

/* The crack's normal is y, so the other stresses do nothing. */
static void assert_keeps(const KfInputs *inputs, double share)
{
    for (int32_t depth = 0; depth <= 2; depth += 2) {
        g_auto(Rock) rock = plane_crack(2, depth, 0.01);
        rock.settings.matrix_permeability = 1e-15;
        g_autoptr(KfCurve) curve = run(&rock, inputs);
        kf_assert_close(kf_curve_last(curve)->permeability,
                        1e-15 + pow(share * 0.01 * UNIT, 3) / (12 * 2 * UNIT), 1e-8);
    }
}

static void test_plane_crack(void)
{
    KfInputs inputs = stress_of(90e6, 60e6, 5e6);
    assert_keeps(&inputs, 0.25);
    inputs.value[KF_INPUT_RESIDUAL] = 0.2;
    assert_keeps(&inputs, 0.2 + 0.8 / 4);
    inputs.is_exponential = true;
    assert_keeps(&inputs, 0.2 + 0.8 / 8);
    inputs.value[KF_INPUT_STRESS_Y] = -60e6;
    assert_keeps(&inputs, 1);
}

static void test_periodic_sample(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 7);
    g_auto(Rock) rock = rock_of(kf_fabric_new(mesh));
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (fabs(mesh->centroid[face].y) < 1e-9)
            kf_fabric_set(rock.fabric, face, 0.01);
    const KfInputs inputs = stress_of(0, 20e6, 0);
    g_autoptr(KfCurve) curve = run(&rock, &inputs);
    kf_assert_close(kf_curve_last(curve)->permeability,
                    1e-15 + pow(0.005 * UNIT, 3) / (12 * 2 * UNIT), 1e-8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stress/reference-values", test_reference_values);
    g_test_add_func("/stress/plane-crack", test_plane_crack);
    g_test_add_func("/stress/periodic-sample", test_periodic_sample);
    return g_test_run();
}
