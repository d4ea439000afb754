#include "cli/twin-report.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/options.h"
#include "fabric/archie.h"
#include "io/json/stokes-json.h"
#include "io/project/twin-calibration.h"
#include "io/project/twin-project.h"

KfTwinStatus kf_sample_get_twin_status(const KfSample *sample)
{
    const KfProject project = kf_sample_get_project(sample);
    return kf_twin_status_find(&project);
}

void kf_describe_twin_as_json(const KfTwinStatus *status, JsonObject *report)
{
    if (!status->is_twin)
        return;
    JsonObject *twin = kf_json_add_object(report, "twin");
    json_object_set_boolean_member(twin, "calibrated", kf_twin_status_is_fitted(status));
    json_object_set_boolean_member(twin, "edited", status->is_edited);
    JsonArray *results = kf_json_add_array(twin, "stokes");
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (status->stokes[axis].refine > 0)
            kf_stokes_result_to_json(&status->stokes[axis], kf_json_append_object(results));
}

void kf_describe_stokes_results(const KfTwinStatus *status)
{
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        g_autofree char *label = g_strdup_printf(_("Stokes flow along %s"), kf_axis_name(axis));
        if (status->stokes[axis].refine > 0)
            kf_describe_permeability(label, status->stokes[axis].permeability);
    }
}

void kf_compare_with_stokes_as_text(const KfTwinStatus *status, KfAxis axis, double permeability)
{
    if (status->stokes[axis].refine > 0)
        kf_describe_permeability(_("Stokes, on the scan"), status->stokes[axis].permeability);
    if (kf_twin_status_disagrees(status, axis, permeability)) {
        g_autofree char *label = kf_twin_status_dup_label(status, axis, permeability);
        kf_console_row(_("Warning"), "%s", label);
    }
}

void kf_compare_with_stokes_as_json(const KfTwinStatus *status, KfAxis axis, double permeability,
                                    JsonObject *result)
{
    if (!status->is_twin)
        return;
    const KfStokesResult *stokes = &status->stokes[axis];
    json_object_set_double_member(result, "stokes_permeability_m2",
                                  stokes->refine > 0 ? stokes->permeability : NAN);
    json_object_set_boolean_member(result, "differs_from_stokes",
                                   kf_twin_status_disagrees(status, axis, permeability));
}

static void add_warning(GStrvBuilder *warnings, char *taken)
{
    if (taken)
        g_strv_builder_add(warnings, taken);
    g_free(taken);
}

GStrv kf_project_dup_twin_warnings(const KfProject *project, const double *permeabilities)
{
    const KfTwinStatus status = kf_twin_status_find(project);
    g_autoptr(GStrvBuilder) warnings = g_strv_builder_new();
    if (status.is_twin && !status.is_calibrated)
        add_warning(warnings, kf_twin_status_dup_explanation(&status));
    for (KfAxis axis = KF_AXIS_X; permeabilities && axis <= KF_AXIS_Z; axis++)
        add_warning(warnings, kf_twin_status_dup_disagreement(&status, axis, permeabilities[axis]));
    if (!status.is_twin)
        return g_strv_builder_end(warnings);
    g_auto(GStrv) of_scan = kf_twin_section_dup_warnings(project->sections);
    g_strv_builder_addv(warnings, (const char **)of_scan);
    add_warning(warnings, kf_stokes_dup_worst_warning(status.stokes));
    return g_strv_builder_end(warnings);
}

void kf_report_warnings(GStrv warnings, JsonObject *report)
{
    JsonArray *list = kf_json_get_array(report, "warnings");
    if (report && !list)
        list = kf_json_add_array(report, "warnings");
    for (char **warning = warnings; *warning; warning++) {
        kf_console_warn("%s", *warning);
        if (list)
            json_array_add_string_element(list, *warning);
    }
}

void kf_warn_of_twin(const KfSample *sample, const double *permeabilities, JsonObject *report)
{
    const KfProject project = kf_sample_get_project(sample);
    g_auto(GStrv) warnings = kf_project_dup_twin_warnings(&project, permeabilities);
    if (warnings[0] || kf_twin_status_find(&project).is_twin)
        kf_report_warnings(warnings, report);
}

static void print_axis(const KfCalibration *calibration, KfAxis axis)
{
    g_print(_("\nCalibration along %s\n"), kf_axis_name(axis));
    const bool is_flow = calibration->factor == KF_PROPERTY_FLOW_FACTOR;
    const KfVoxelConduction *conduction = &calibration->conduction[axis];
    if (!(is_flow ? calibration->stokes[axis].percolates : conduction->percolates)) {
        g_print("%s\n", _("No pores connect the two sides."));
        return;
    }
    if (is_flow)
        kf_describe_permeability(_("Stokes, on the scan"), calibration->stokes[axis].permeability);
    else
        kf_console_row(_("Formation factor"), "%s",
                       kf_number_readable(kf_formation_factor(conduction->conductivity), 4).text);
    const KfAgreement *plain = &calibration->report.plain[axis];
    const KfAgreement *fitted = &calibration->report.fitted[axis];
    if (isnan(fitted->ratio)) {
        g_print("%s\n", _("The twin’s cracks do not connect the two sides, so it was not fitted."));
        return;
    }
    kf_console_row(_("Twin over scan"), _("%s before, fitted to %s"),
                   kf_number_readable(plain->ratio, 3).text,
                   kf_number_readable(fitted->ratio, 3).text);
    kf_console_row(_("Shared dissipation"), _("%.0f%% before, %.0f%% after"), 100 * plain->overlap,
                   100 * fitted->overlap);
}

void kf_describe_calibration_as_text(const KfCalibration *calibration)
{
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        print_axis(calibration, axis);
    g_print("\n%s\n", calibration->factor == KF_PROPERTY_FLOW_FACTOR
                          ? _("The twin is calibrated to Stokes flow. The two agree because of the "
                              "fit, which is no test of the twin.")
                          : _("The twin is calibrated to conduction on the voxels. The two agree "
                              "because of the fit, which is no test of the twin."));
}

void kf_describe_calibration_as_json(const KfCalibration *calibration, JsonObject *report)
{
    json_object_set_array_member(report, "calibration",
                                 kf_fit_report_to_json(&calibration->report));
    JsonObject *seconds = kf_json_add_object(report, "seconds");
    json_object_set_double_member(seconds, "voxels", calibration->seconds_to_solve);
    json_object_set_double_member(seconds, "fit", calibration->seconds_to_fit);
}

bool kf_check_project_path(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    if (!g_regex_match_simple("^/dev/|\\.kiteflow$", name, G_REGEX_CASELESS, 0))
        return kf_wrong_call(error, _("%s: the name of a project must end in .kiteflow."), name);
    g_autofree char *folder = g_path_get_dirname(path);
    return g_file_test(folder, G_FILE_TEST_IS_DIR) ||
           kf_fail(error, KF_ERROR_VALUE, _("%s: its folder does not exist."), name);
}
