#include "flow/settings.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"

#define MOST_SOLID 1e6 /* times the fluid's conductivity */

const char *kf_model_name(KfModel model)
{
    return model == KF_MODEL_PAPER ? "paper" : "consistent";
}

bool kf_model_parse(const char *name, KfModel *model)
{
    for (KfModel each = KF_MODEL_PAPER; each <= KF_MODEL_CONSISTENT; each++) {
        if (g_ascii_strcasecmp(name, kf_model_name(each)) == 0) {
            *model = each;
            return true;
        }
    }
    return false;
}

const char *kf_model_title(KfModel model)
{
    return model == KF_MODEL_PAPER ? _("Paper’s model") : _("Consistent model");
}

KfFlowSettings kf_flow_settings_default(const KfMesh *mesh)
{
    return kf_flow_settings_with_unit(kf_mesh_assumed_unit(mesh));
}

KfFlowSettings kf_flow_settings_with_unit(double unit)
{
    return (KfFlowSettings){
        .unit = unit,
        .viscosity = 1e-3,
        .matrix_permeability = 1e-15,
        .pressure_drop = 1,
        .method = KF_SOLVER_AUTO,
    };
}

/* The bounds are powers of ten. `message` takes both as text. */
static bool check_range(double value, int least, int most, const char *message, GError **error)
{
    if (value >= pow(10, least) * (1 - 1e-12) && value <= pow(10, most) * (1 + 1e-12))
        return true;
    return kf_fail(error, KF_ERROR_VALUE, message, kf_number_power_of_ten(least).text,
                   kf_number_power_of_ten(most).text);
}

bool kf_conductivities_check(const KfConductivities *conductivities, GError **error)
{
    if (!check_range(conductivities->fluid, -20, 12,
                     _("The conductivity of the fluid must be between %s and %s."), error))
        return false;
    if (!(conductivities->solid >= 0))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The conductivity of the solid must be 0 or positive."));
    return conductivities->solid <= MOST_SOLID * conductivities->fluid ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("The solid may conduct at most a million times as well as the fluid."));
}

bool kf_flow_settings_check(const KfFlowSettings *settings, GError **error)
{
    if (settings->law == KF_LAW_CONDUCTION &&
        !kf_conductivities_check(&settings->conductivities, error))
        return false;
    return check_range(settings->unit, -12, 6, _("The length unit must be between %s and %s m."),
                       error) &&
           check_range(settings->viscosity, -12, 24,
                       _("The viscosity must be between %s and %s Pa·s."), error) &&
           check_range(settings->matrix_permeability, -40, 3,
                       _("The matrix permeability must be between %s and %s m²."), error) &&
           check_range(settings->pressure_drop, -12, 15,
                       _("The pressure drop must be between %s and %s Pa."), error);
}

bool kf_flow_settings_equal(const KfFlowSettings *a, const KfFlowSettings *b)
{
    return a->unit == b->unit && a->viscosity == b->viscosity &&
           a->matrix_permeability == b->matrix_permeability &&
           a->pressure_drop == b->pressure_drop && a->method == b->method && a->model == b->model &&
           a->law == b->law && a->conductivities.fluid == b->conductivities.fluid &&
           a->conductivities.solid == b->conductivities.solid &&
           a->conductivities.carrier == b->conductivities.carrier;
}
