/* Grains with permeabilities of their own, and cracks and pores with factors. */
#include "fabric/fluid.h"
#include "flow/fields.h"
#include "flow/rig.h"

static KfFlowSettings settings_of(KfModel model)
{
    KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    settings.model = model;
    return settings;
}

/* Four layers across y. The last keeps the matrix permeability. */
static const double layers[] = {3e-13, 2e-19, 5e-14, 1e-15};

static KfFabric *layered_fabric(const KfMesh *mesh)
{
    KfFabric *fabric = kf_fabric_new(mesh);
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++)
        if (mesh->centroid[cell].y < 3)
            kf_fabric_put(fabric, KF_PROPERTY_PERMEABILITY, cell,
                          layers[(int)mesh->centroid[cell].y]);
    return fabric;
}

static void test_layers(void)
{
    double parallel = 0;
    double resistance = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++) {
        parallel += layers[i] / 4;
        resistance += 1 / layers[i] / 4;
    }
    for (int variant = 0; variant < 8; variant++) {
        const bool is_plane = variant & 2;
        const unsigned periodic = variant & 4 ? (is_plane ? 3 : 7) : 0;
        g_autoptr(KfMesh) mesh = kf_test_grid(3, 4, is_plane ? 0 : 3, periodic);
        g_autoptr(KfFabric) fabric = layered_fabric(mesh);
        const KfFlowSettings settings = settings_of((KfModel)(variant & 1));
        kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X), parallel, 1e-8);
        kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_Y), 1 / resistance, 1e-8);
    }
}

/* The value comes from a second implementation. */
static void test_reference_value(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-200.tess");
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t cell = mesh->first[KF_POLYHEDRON] + 1; cell < mesh->n_elements; cell += 2)
        kf_fabric_put(fabric, KF_PROPERTY_PERMEABILITY, cell, 1e-13);
    const KfFlowSettings settings = settings_of(KF_MODEL_CONSISTENT);
    kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X), 3.363975e-14, 1e-5);
}

static void test_same_as_matrix(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("box-60.tess");
    g_autoptr(KfFabric) plain = rig_random_fabric(mesh, 0.1, 3);
    g_autoptr(KfFabric) own = kf_fabric_copy(plain);
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++)
        kf_fabric_put(own, KF_PROPERTY_PERMEABILITY, cell, 4e-13);
    for (int model = 0; model < KF_N_MODELS; model++) {
        KfFlowSettings settings = settings_of(model);
        const double of_grains = rig_permeability(own, &settings, KF_AXIS_Z);
        settings.matrix_permeability = 4e-13;
        kf_assert_close(of_grains, rig_permeability(plain, &settings, KF_AXIS_Z), 1e-8);
    }
}

static void test_conductivity_field(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 4, 2, 0);
    g_autoptr(KfFabric) fabric = layered_fabric(mesh);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autofree double *field = g_new(double, mesh->n_elements);
    for (int model = 0; model < KF_N_MODELS; model++) {
        const KfFlowSettings settings = settings_of(model);
        kf_element_conductivities(fabric, subdivision, &settings, field);
        for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++)
            kf_assert_close(field[cell], layers[(int)mesh->centroid[cell].y] / settings.viscosity,
                            1e-12);
    }
}

/* A plane crack of aperture 0.1 through a sample that is 2 across. */
static void test_flow_factor(void)
{
    const KfFlowSettings settings = settings_of(KF_MODEL_CONSISTENT);
    for (int32_t depth = 0; depth <= 2; depth += 2) {
        g_autoptr(KfMesh) mesh = kf_test_grid(3, 2, depth, 0);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        for (int32_t a = mesh->first[mesh->dimension - 1]; a < mesh->first[mesh->dimension]; a++) {
            if (fabs(mesh->centroid[a].y - 1) < 1e-9) {
                kf_fabric_set(fabric, a, 0.1);
                kf_fabric_put(fabric, KF_PROPERTY_FLOW_FACTOR, a, 0.3);
            }
        }
        kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X),
                        1e-15 + 0.3 * 1e-3 / 24 * 1e-6, 1e-9);
    }
}

/* Cement that leaves half of a row of square pores open leaves an eighth of its flow. */
static void test_cemented_pores(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t cell = mesh->first[KF_FACE]; cell < mesh->n_elements; cell++)
        kf_fabric_set(fabric, cell, fabs(mesh->centroid[cell].y - 1.5) < 1e-9);
    KfFlowSettings settings = settings_of(KF_MODEL_CONSISTENT);
    settings.matrix_permeability = 1e-20;
    const double open = rig_permeability(fabric, &settings, KF_AXIS_X);

    double fluid[9];
    kf_fabric_find_fluid_volumes(fabric, fluid);
    for (size_t i = 0; i < G_N_ELEMENTS(fluid); i++)
        fluid[i] /= 2;
    kf_fabric_set_fluid_volumes(fabric, fluid);
    kf_assert_close(kf_fabric_porosity(fabric).total, 1.0 / 6, 1e-12);
    kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X), open / 8, 1e-8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grains/layers", test_layers);
    g_test_add_func("/grains/reference-value", test_reference_value);
    g_test_add_func("/grains/same-as-matrix", test_same_as_matrix);
    g_test_add_func("/grains/conductivity-field", test_conductivity_field);
    g_test_add_func("/grains/flow-factor", test_flow_factor);
    g_test_add_func("/grains/cemented-pores", test_cemented_pores);
    return g_test_run();
}
