#include "cli/conduction-options.h"

#include "base/i18n.h"
#include "cli/console.h"
#include "cli/scan-options.h"
#include "io/json/conduction-json.h"
#include "io/project/twin-calibration.h"
#include "io/project/twin-status.h"

static struct {
    KfConductivities values;
    bool has_carrier, has_fluid, has_solid;
    gboolean keeps_plain;
} given;

static gboolean set_carrier(const char *option, const char *value, G_GNUC_UNUSED void *options,
                            GError **error)
{
    const char *choices[KF_N_CARRIERS + 1] = {0};
    for (int carrier = 0; carrier < KF_N_CARRIERS; carrier++)
        choices[carrier] = kf_carrier_info(carrier)->name;
    int index = 0;
    given.has_carrier = kf_option_choice(option, value, choices, &index, error);
    given.values.carrier = (KfCarrier)index;
    return given.has_carrier;
}

static gboolean set_fluid(const char *option, const char *value, G_GNUC_UNUSED void *options,
                          GError **error)
{
    given.has_fluid = true;
    return kf_option_positive(option, value, &given.values.fluid, error);
}

static gboolean set_solid(const char *option, const char *value, G_GNUC_UNUSED void *options,
                          GError **error)
{
    given.has_solid = true;
    return (kf_number_parse_typed(value, &given.values.solid) && given.values.solid >= 0) ||
           kf_wrong_call(error, _("%s takes 0 or a positive number with no unit, not “%s”."),
                         option, value);
}

const GOptionEntry kf_conduction_options[] = {
    {"carrier", 0, 0, G_OPTION_ARG_CALLBACK, set_carrier,
     N_("What is conducted, which sets the units and the defaults (default: charge)"),
     "charge|heat|solute"},
    {"fluid", 0, 0, G_OPTION_ARG_CALLBACK, set_fluid,
     N_("Conductivity of the fluid, in SI units (default for charge: 1)"), N_("NUMBER")},
    {"solid", 0, 0, G_OPTION_ARG_CALLBACK, set_solid,
     N_("Conductivity of the solid, in SI units (default for charge: 0)"), N_("NUMBER")},
    {"no-calibrate", 0, 0, G_OPTION_ARG_NONE, &given.keeps_plain,
     N_("Do not fit a twin to conduction on its scan first"), NULL},
    G_OPTION_ENTRY_NULL,
};

bool kf_conduction_options_are_given(void)
{
    return given.has_carrier || given.has_fluid || given.has_solid || given.keeps_plain;
}

bool kf_conductivities_from_options(const KfConductivities *usual, KfConductivities *conductivities,
                                    GError **error)
{
    const bool keeps_usual =
        usual && !(given.has_carrier && given.values.carrier != usual->carrier);
    *conductivities = keeps_usual ? *usual : kf_conductivities_usual(given.values.carrier);
    if (given.has_fluid)
        conductivities->fluid = given.values.fluid;
    if (given.has_solid)
        conductivities->solid = given.values.solid;
    g_autoptr(GError) cause = NULL;
    return kf_conductivities_check(conductivities, &cause) ||
           kf_wrong_call(error, "%s", cause->message);
}

static KfCalibration *fit_to_scan(const KfSample *sample, const KfProgress *progress,
                                  GError **error)
{
    const KfCalibrationRequest request = {.factor = KF_PROPERTY_ELECTRICAL_FACTOR,
                                          .last_axis = KF_AXIS_Z};
    g_autoptr(KfScan) scan = kf_sample_dup_scan(sample, error);
    return scan ? kf_calibration_new(scan, sample->subdivision, &request, progress, error) : NULL;
}

bool kf_sample_turn_to_conduction(KfSample *sample, const KfCarrier *carrier,
                                  KfVoxelConduction *on_scan, const KfProgress *progress,
                                  GError **error)
{
    KfConductivities saved = kf_sections_get_conductivities(sample->sections);
    if (carrier && *carrier != saved.carrier)
        saved = kf_conductivities_usual(*carrier);
    KfConductivities conductivities;
    if (!kf_conductivities_from_options(&saved, &conductivities, error))
        return false;
    sample->settings = kf_conduction_settings(&sample->settings, conductivities);
    const KfProject project = kf_sample_get_project(sample);
    if (given.keeps_plain || !kf_project_lacks_electrical_factors(&project) ||
        !kf_project_check_calibration(&project, NULL))
        return true;

    g_autoptr(GError) cause = NULL;
    g_autoptr(KfCalibration) calibration = fit_to_scan(sample, progress, &cause);
    if (!calibration) {
        if (g_cancellable_set_error_if_cancelled(progress->cancellable, error))
            return false;
        kf_console_warn("%s: %s", sample->name, cause->message);
        return true;
    }
    kf_calibration_apply(calibration, sample->fabric);
    for (int axis = 0; on_scan && axis < KF_N_AXES; axis++)
        on_scan[axis] = calibration->conduction[axis];
    kf_console_warn(_("%s: The twin was first fitted to conduction on its scan. To keep that fit, "
                      "run “kiteflow-cli calibrate --electrical”."),
                    sample->name);
    return true;
}
