#include "io/project/twin-status.h"

#include "base/advice.h"
#include "base/i18n.h"
#include "base/units.h"
#include "flow/conduction.h"
#include "io/json/check-json.h"
#include "io/json/stokes-json.h"
#include "io/project/scan-origin.h"
#include "io/scan/packed.h"

/* Of the Stokes permeability. */
static const double most_difference = 0.2;

/* Each crack of an unedited twin is a whole number of voxels, and together they are the scan's open
 * pores. An edit keeps both only by chance, so no copy of the twin is needed to notice one. */
static void find_edits(const KfFabric *fabric, double open_porosity, KfTwinStatus *status)
{
    const KfMesh *mesh = fabric->mesh;
    int32_t n_voids = 0;
    int32_t n_whole = 0;
    double volume = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        if (fabric->volume[a] == 0)
            continue;
        const bool is_crack = kf_mesh_dimension_of(mesh, a) == KF_FACE;
        n_voids++;
        n_whole += is_crack && fabric->volume[a] == round(fabric->volume[a]);
        volume += fabric->volume[a];
    }
    status->is_replaced = 2 * n_whole <= n_voids;
    status->is_edited = n_whole < n_voids || !(fabs(volume - open_porosity * mesh->volume) < 0.5) ||
                        kf_fabric_has(fabric, KF_PROPERTY_PERMEABILITY) ||
                        kf_fabric_has(fabric, KF_PROPERTY_EXTRA_FLUID);
}

static double find_checked(const KfProject *project, const KfTwinStatus *status, KfAxis axis)
{
    const KfStokesResult *of_scan = &status->stokes[axis];
    if (status->is_twin && !status->is_edited)
        return status->is_blocked[axis] || of_scan->refine > 0 ? of_scan->permeability : NAN;
    KfFabricCheck check;
    return kf_check_section_read(kf_json_get_object(project->sections, KF_CHECK_SECTION), axis,
                                 &check) &&
                   kf_check_is_reliable(&check) &&
                   check.fingerprint == kf_check_fingerprint(project->fabric, &project->settings)
               ? check.stokes.permeability
               : NAN;
}

static KfTwinStatus find_without_scan(const KfProject *project)
{
    KfTwinStatus status = {0};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        status.checked[axis] = find_checked(project, &status, axis);
        status.is_drawn_on_voxels |= !isnan(status.checked[axis]);
    }
    return status;
}

KfTwinStatus kf_twin_status_find(const KfProject *project)
{
    if (!kf_attachments_get(project->attachments, KF_SCAN_ATTACHMENT))
        return find_without_scan(project);
    KfTwinStatus status = {.is_twin = true,
                           .is_calibrated = kf_fabric_has(project->fabric, KF_PROPERTY_FLOW_FACTOR),
                           .model = project->settings.model};
    JsonObject *record = kf_sections_get_scan_record(project->sections);
    JsonArray *scan_warnings = kf_json_get_array(record, "doubts");
    status.has_scan_warnings = scan_warnings && json_array_get_length(scan_warnings) > 0;
    find_edits(project->fabric, kf_json_get_number(record, "open_porosity", NAN), &status);
    kf_stokes_section_read(kf_json_get_object(project->sections, KF_STOKES_SECTION),
                           project->settings.unit, status.stokes);
    JsonObject *percolates = kf_json_get_object(record, "percolates");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        status.is_blocked[axis] = !kf_json_get_boolean(percolates, kf_axis_name(axis), true);
        status.checked[axis] = find_checked(project, &status, axis);
    }
    return status;
}

const char *kf_twin_status_name(const KfTwinStatus *status)
{
    if (!status->is_twin)
        return "";
    if (kf_twin_status_is_fitted(status))
        return status->is_edited ? "calibrated-edited" : "calibrated";
    return status->is_edited ? "uncalibrated-edited" : "uncalibrated";
}

const char *kf_twin_status_summary(const KfTwinStatus *status)
{
    if (!status->is_twin)
        return NULL;
    if (!status->is_calibrated)
        return _("Not calibrated to Stokes flow");
    if (status->model != KF_MODEL_CONSISTENT)
        return _("The paper’s model ignores the calibration");
    if (status->has_scan_warnings)
        return _("Calibrated, but the scan may be misread");
    return status->is_edited ? _("Calibrated to Stokes flow, edited since")
                             : _("Calibrated to Stokes flow");
}

/* How to get a permeability that agrees with the scan's. */
static KfAdvice advice_for(const KfTwinStatus *status)
{
    if (status->model != KF_MODEL_CONSISTENT && status->is_calibrated)
        return (KfAdvice){_("Use --model consistent."), _("Choose the consistent model.")};
    if (status->is_replaced)
        return (KfAdvice){_("Check these voids with “kiteflow-cli stokes --fabric”."),
                          _("Check these voids with Stokes flow, on the Flow page.")};
    if (status->model != KF_MODEL_CONSISTENT)
        return (KfAdvice){
            _("Run “kiteflow-cli calibrate”, and use --model consistent."),
            _("Press Calibrate on the Sample page, and choose the consistent model.")};
    if (status->is_calibrated)
        return (KfAdvice){_("Run “kiteflow-cli calibrate” again, and keep the matrix permeability "
                            "that it sets."),
                          _("Press Calibrate Again on the Sample page.")};
    return (KfAdvice){_("Run “kiteflow-cli calibrate” on its project."),
                      _("Press Calibrate on the Sample page.")};
}

/* With the result of each test of the prediction, or else with how to get one. */
static char *dup_explanation_of_edits(const KfTwinStatus *status)
{
    g_autoptr(GString) text = g_string_new(
        _("The twin was fitted to Stokes flow on its scan, and has been edited since. Its "
          "permeability is now a prediction, which tends to understate large changes."));
    bool is_checked = false;
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        if (isnan(status->checked[axis]))
            continue;
        is_checked = true;
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Along %s, Stokes flow on the edited scan gives %s."),
                               kf_axis_name(axis), kf_darcy_readable(status->checked[axis]).text);
    }
    if (is_checked)
        return g_strdup(text->str);
    return kf_advice_dup_message(text->str,
                                 (KfAdvice){_("Test it with “kiteflow-cli stokes --fabric”."),
                                            _("Test it with the Stokes check on the Flow page.")});
}

char *kf_twin_status_dup_explanation(const KfTwinStatus *status)
{
    if (!status->is_twin)
        return NULL;
    if (!status->is_calibrated)
        return kf_advice_dup_message(_("This twin is not calibrated to Stokes flow, so its "
                                       "permeability may be several times too high or too low."),
                                     advice_for(status));
    if (status->model != KF_MODEL_CONSISTENT)
        return kf_advice_dup_message(_("The calibration belongs to the consistent model. The "
                                       "paper’s model ignores it, and is usually far too high."),
                                     advice_for(status));
    if (status->is_edited)
        return dup_explanation_of_edits(status);
    return g_strdup(_("The twin was fitted to Stokes flow on its scan. The two agree because of "
                      "that fit, which is no test of the twin."));
}

bool kf_twin_status_disagrees(const KfTwinStatus *status, KfAxis axis, double permeability)
{
    const double stokes = status->checked[axis];
    return (status->is_twin || status->is_drawn_on_voxels) &&
           fabs(permeability - stokes) > most_difference * stokes;
}

static char *dup_disagreement_of_edits(KfAxis axis, double permeability, double stokes)
{
    if (stokes == 0)
        return g_strdup_printf(_("No pores cross the edited scan along %s, but the twin still "
                                 "gives %s."),
                               kf_axis_name(axis), kf_darcy_readable(permeability).text);
    return g_strdup_printf(_("Along %s, Stokes flow on the edited scan gives %s, and the twin "
                             "gives %s times that. Trust the Stokes value, unless an edit is only "
                             "a few voxels wide."),
                           kf_axis_name(axis), kf_darcy_readable(stokes).text,
                           kf_number_readable(permeability / stokes, 2).text);
}

char *kf_twin_status_dup_disagreement(const KfTwinStatus *status, KfAxis axis, double permeability)
{
    if (!kf_twin_status_disagrees(status, axis, permeability))
        return NULL;
    const double stokes = status->checked[axis];
    if (!status->is_twin)
        return g_strdup_printf(
            _("Along %s, Stokes flow in the same voids, drawn on voxels, gives %s, and this model "
              "gives %s. Trust the Stokes value."),
            kf_axis_name(axis), kf_darcy_readable(stokes).text,
            kf_darcy_readable(permeability).text);
    if (status->is_edited)
        return dup_disagreement_of_edits(axis, permeability, stokes);
    if (stokes == 0)
        return g_strdup_printf(_("No pores cross the scan along %s, so its permeability is 0. The "
                                 "twin’s %s is an artefact."),
                               kf_axis_name(axis), kf_darcy_readable(permeability).text);
    g_autofree char *statement =
        g_strdup_printf(_("Along %s, Stokes flow on the scan gives %s, and the twin gives %s times "
                          "that. Trust the Stokes value."),
                        kf_axis_name(axis), kf_darcy_readable(stokes).text,
                        kf_number_readable(permeability / stokes, 2).text);
    return kf_advice_dup_message(statement, advice_for(status));
}

char *kf_twin_status_dup_label(const KfTwinStatus *status, KfAxis axis, double permeability)
{
    if (!kf_twin_status_disagrees(status, axis, permeability))
        return g_strdup(kf_twin_status_summary(status));
    const KfText darcies = kf_darcy_readable(status->checked[axis]);
    if (!status->is_twin)
        return g_strdup_printf(_("Stokes flow gives %s"), darcies.text);
    if (status->is_edited)
        return g_strdup_printf(_("Stokes flow gives %s with these edits"), darcies.text);
    if (status->checked[axis] == 0)
        return g_strdup(_("Stokes flow gives 0: no pores cross the scan"));
    if (kf_twin_status_is_fitted(status))
        return g_strdup_printf(_("Stokes flow gives %s"), darcies.text);
    return g_strdup_printf(status->is_calibrated
                               ? _("Stokes flow gives %s; this model ignores the calibration")
                               : _("Stokes flow gives %s; the twin is not calibrated"),
                           darcies.text);
}

bool kf_project_lacks_electrical_factors(const KfProject *project)
{
    return project->settings.law == KF_LAW_CONDUCTION &&
           kf_conduction_uses_factors(&project->settings.conductivities) &&
           kf_attachments_get(project->attachments, KF_SCAN_ATTACHMENT) &&
           !kf_fabric_has(project->fabric, KF_PROPERTY_ELECTRICAL_FACTOR);
}
