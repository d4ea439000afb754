#include "io/project/twin-calibration.h"

#include "base/advice.h"
#include "base/error.h"
#include "base/i18n.h"
#include "io/json/apertures-json.h"
#include "io/json/stokes-json.h"
#include "io/project/twin-status.h"
#include "io/scan/packed.h"
#include "io/table/voids.h"
#include "statistics/statistics.h"

/* A table of voids, in voxels. */
#define UNEDITED_ATTACHMENT "calibrated-twin.csv"

bool kf_project_check_calibration(const KfProject *project, GError **error)
{
    const KfTwinStatus status = kf_twin_status_find(project);
    if (!status.is_twin)
        return kf_fail(error, KF_ERROR_VALUE, _("This sample was not made from a scan."));
    if (!status.is_replaced)
        return true;
    kf_fail(error, KF_ERROR_VALUE,
            _("Most of this twin’s cracks have been replaced or resized, so they cannot be fitted "
              "to its scan."));
    return kf_error_advise(error, (KfAdvice){_("Make it again with “kiteflow-cli twin”."),
                                             _("Undo that change, or make the twin again.")});
}

static void fill_agreement(const KfAgreement *agreement, JsonObject *object)
{
    json_object_set_double_member(object, "ratio", agreement->ratio);
    json_object_set_double_member(object, "overlap", agreement->overlap);
    json_object_set_double_member(object, "pressure_error", agreement->pressure_error);
}

JsonArray *kf_fit_report_to_json(const KfFitReport *report)
{
    JsonArray *list = json_array_new();
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        if (isnan(report->fitted[axis].ratio))
            continue;
        JsonObject *entry = kf_json_append_object(list);
        json_object_set_string_member(entry, "axis", kf_axis_name(axis));
        fill_agreement(&report->plain[axis], kf_json_add_object(entry, "plain"));
        fill_agreement(&report->fitted[axis], kf_json_add_object(entry, "fitted"));
    }
    return list;
}

/* Its members are shared. */
static JsonObject *dup_object(JsonObject *object)
{
    JsonObject *copy = json_object_new();
    g_autoptr(GList) names = object ? json_object_get_members(object) : NULL;
    for (const GList *name = names; name; name = name->next)
        json_object_set_member(copy, name->data, json_object_dup_member(object, name->data));
    return copy;
}

/* Replaces a member, which others may share, by a copy that may be changed, and lends that. */
static JsonObject *unshare(JsonObject *parent, const char *name)
{
    JsonObject *copy = dup_object(kf_json_get_object(parent, name));
    json_object_set_object_member(parent, name, copy);
    return copy;
}

static void add_factors(JsonObject *sections, const char *name, const KfApertures *apertures)
{
    JsonObject *statistics = kf_json_get_object(sections, name);
    if (kf_rock_from_name(kf_json_get_string(statistics, "rock", NULL)) == KF_ROCK_TWIN &&
        kf_json_get_object(statistics, "apertures"))
        kf_apertures_fill_factors(apertures, unshare(unshare(sections, name), "apertures"));
}

JsonObject *kf_sections_dup_calibrated(JsonObject *sections, const KfCalibration *calibration)
{
    JsonObject *copy = dup_object(sections);
    g_autoptr(KfApertures) apertures = kf_apertures_measure(calibration->twin, calibration->voxel);
    add_factors(copy, "twin", apertures);
    add_factors(copy, "statistics", apertures);
    JsonObject *record = unshare(unshare(copy, "twin"), "scan");
    if (calibration->factor != KF_PROPERTY_FLOW_FACTOR) {
        JsonObject *conductivity = kf_json_add_object(record, KF_SCAN_CONDUCTIVITY);
        for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
            json_object_set_double_member(conductivity, kf_axis_name(axis),
                                          calibration->conduction[axis].conductivity);
        return copy;
    }

    json_object_set_array_member(record, "calibration",
                                 kf_fit_report_to_json(&calibration->report));
    for (int axis = 0; axis < KF_N_AXES; axis++)
        json_object_set_object_member(
            copy, KF_STOKES_SECTION,
            kf_stokes_section_with(kf_json_get_object(copy, KF_STOKES_SECTION), calibration->voxel,
                                   &calibration->stokes[axis]));
    return copy;
}

void kf_attachments_add_calibration(KfAttachments **attachments, const KfCalibration *calibration)
{
    GBytes *before = kf_attachments_get(*attachments, UNEDITED_ATTACHMENT);
    g_autoptr(KfFabric) twin = /* which may have the other factor */
        before ? kf_voids_parse(before, UNEDITED_ATTACHMENT, calibration->twin->mesh, 1, NULL)
               : NULL;
    if (twin)
        kf_calibration_apply(calibration, twin);
    g_autoptr(GBytes) table = kf_voids_format(twin ? twin : calibration->twin);
    kf_attachments_put(attachments, UNEDITED_ATTACHMENT, table);
}

KfFabric *kf_twin_dup_unedited(const KfMesh *mesh, const KfAttachments *attachments,
                               const KfProgress *progress, GError **error)
{
    GBytes *table = kf_attachments_get(attachments, UNEDITED_ATTACHMENT);
    if (table)
        return kf_voids_parse(table, UNEDITED_ATTACHMENT, mesh, 1, error);
    GBytes *packed = kf_attachments_get(attachments, KF_SCAN_ATTACHMENT);
    if (!packed) {
        kf_fail(error, KF_ERROR_VALUE, _("This sample was not made from a scan."));
        return NULL;
    }
    g_autoptr(KfScan) scan = kf_scan_unpack_for_mesh(packed, mesh, 0, error);
    g_autoptr(KfPoreFaces) faces =
        scan ? kf_pore_faces_new_for_twin(scan, mesh, progress, error) : NULL;
    return faces ? kf_fabric_new_from_pores(faces) : NULL;
}

void kf_project_calibrate(KfProject *project, const KfCalibration *calibration)
{
    g_autoptr(JsonObject) before = project->sections;
    project->sections = kf_sections_dup_calibrated(before, calibration);
    kf_attachments_add_calibration(&project->attachments, calibration);
    kf_calibration_apply(calibration, project->fabric);
    kf_calibration_limit_matrix(calibration, &project->settings);
}
