#include "flow/conduction.h"

#include "base/i18n.h"

static const KfCarrierInfo carriers[KF_N_CARRIERS] = {
    [KF_CARRIER_CHARGE] = {"charge", N_("Electric charge"), "S/m", 1, 0},
    [KF_CARRIER_HEAT] = {"heat", N_("Heat"), "W/(m·K)", 0.6, 7.7},
    [KF_CARRIER_SOLUTE] = {"solute", N_("Solute"), "m²/s", 1e-9, 0},
};

const KfCarrierInfo *kf_carrier_info(KfCarrier carrier)
{
    return &carriers[carrier];
}

KfConductivities kf_conductivities_usual(KfCarrier carrier)
{
    return (KfConductivities){carriers[carrier].usual_fluid, carriers[carrier].usual_solid,
                              carrier};
}

bool kf_carrier_parse(const char *name, KfCarrier *carrier)
{
    for (int each = 0; each < KF_N_CARRIERS; each++) {
        if (g_ascii_strcasecmp(name, carriers[each].name) == 0) {
            *carrier = each;
            return true;
        }
    }
    return false;
}

KfFlowSettings kf_conduction_settings(const KfFlowSettings *flow, KfConductivities conductivities)
{
    KfFlowSettings settings = kf_flow_settings_with_unit(flow->unit);
    settings.matrix_permeability = flow->matrix_permeability; /* materials are drawn against it */
    settings.method = flow->method;
    settings.model = KF_MODEL_CONSISTENT;
    settings.law = KF_LAW_CONDUCTION;
    settings.conductivities = conductivities;
    return settings;
}

double kf_solution_formation_factor(const KfSolution *solution)
{
    const KfConductivities *given = &solution->settings.conductivities;
    return kf_conduction_has_insulating_solid(given) && solution->conductivity > 0
               ? given->fluid / solution->conductivity
               : NAN;
}

double kf_conduction_barrier_number(const KfFabric *fabric, const KfConductivities *conductivities)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_void_dimension(mesh, KF_CRACK);
    double volume = 0;
    double area = 0;
    for (int32_t crack = mesh->first[dimension]; crack < mesh->first[dimension + 1]; crack++) {
        if (kf_fabric_counts(fabric, crack)) {
            volume += fabric->volume[crack];
            area += mesh->measure[crack];
        }
    }
    return area > 0 ? conductivities->solid * volume /
                          (conductivities->fluid * area * kf_mesh_mean_cell_diameter(mesh))
                    : 0;
}
