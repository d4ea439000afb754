/* What commands say about a scan. */
#include "cli/scan-options.h"

#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "cli/twin-report.h"
#include "io/project/scan-origin.h"
#include "io/scan/packed.h"
#include "scan/clusters.h"

void kf_describe_scan_as_text(const KfScan *scan, double open_porosity)
{
    const int32_t *size = scan->size;
    kf_console_row(_("Voxels"), "%d × %d × %d", size[0], size[1], size[2]);
    kf_console_row(_("Voxel size"), "%s",
                   scan->voxel > 0 ? kf_length_readable(scan->voxel).text : _("Not given"));
    kf_console_row(_("Porosity"), _("%s%%"),
                   kf_number_readable(100 * kf_scan_porosity(scan), 4).text);
    kf_console_row(_("Open porosity"), _("%s%%"), kf_number_readable(100 * open_porosity, 4).text);
}

JsonArray *kf_describe_scan_warnings(const KfScan *scan, JsonObject *report)
{
    JsonArray *warnings = kf_json_get_array(report, "warnings");
    if (warnings)
        return warnings;
    warnings = kf_json_add_array(report, "warnings");
    for (guint i = 0; scan->origin && i < scan->origin->notes->len; i++) {
        g_autofree char *message = kf_scan_note_dup_message(scan->origin->notes->pdata[i]);
        json_array_add_string_element(warnings, message);
    }
    return warnings;
}

JsonObject *kf_describe_scan_as_json(const KfScan *scan, double open_porosity, JsonObject *report)
{
    JsonObject *object = kf_json_add_object(report, "scan");
    JsonArray *size = kf_json_add_array(object, "size");
    for (int axis = 0; axis < KF_N_AXES; axis++)
        json_array_add_int_element(size, scan->size[axis]);
    json_object_set_double_member(object, "voxel_m", scan->voxel > 0 ? scan->voxel : NAN);
    json_object_set_double_member(object, "porosity", kf_scan_porosity(scan));
    json_object_set_double_member(object, "open_porosity", open_porosity);
    kf_describe_scan_warnings(scan, report);
    return object;
}

static void print_fact(const char *name, const char *value, G_GNUC_UNUSED void *data)
{
    kf_console_row(name, "%s", value);
}

void kf_describe_scan_origin(const KfSample *sample)
{
    const KfProject project = kf_sample_get_project(sample);
    if (!kf_attachments_get(project.attachments, KF_SCAN_ATTACHMENT))
        return;
    g_print("\n%s\n", _("Scan"));
    kf_sections_describe_scan_origin(project.sections, print_fact, NULL);
    const KfTwinStatus status = kf_twin_status_find(&project);
    kf_describe_stokes_results(&status);
    if (kf_sections_scan_is_synthetic(project.sections))
        g_print("%s\n", _("This scan is synthetic: it shows no real rock."));
}

bool kf_scan_info(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (options->voids || options->settings.unit > 0)
        return kf_wrong_call(error, _("A scan takes neither --voids nor --unit. Give the size of "
                                      "its voxel with --voxel."));
    g_autoptr(KfScan) scan = kf_scan_load(options->files[0], KF_SCAN_TO_DESCRIBE, progress, error);
    g_autoptr(KfPoreClusters) clusters = scan ? kf_pore_clusters_new(scan, progress, error) : NULL;
    if (!clusters)
        return false;
    const double open_porosity = kf_pore_clusters_open_porosity(clusters);

    if (options->json) {
        g_autoptr(JsonObject) report = json_object_new();
        JsonObject *axes =
            kf_json_add_object(kf_describe_scan_as_json(scan, open_porosity, report), "percolates");
        for (int axis = 0; axis < KF_N_AXES; axis++)
            json_object_set_boolean_member(axes, kf_axis_name(axis),
                                           clusters->n_percolating[axis] > 0);
        kf_console_write_json(report);
        return true;
    }
    kf_describe_scan_as_text(scan, open_porosity);
    g_print("\n%s\n", _("Flow axes"));
    for (int axis = 0; axis < KF_N_AXES; axis++)
        kf_console_row(kf_axis_name(axis), "%s",
                       clusters->n_percolating[axis] > 0 ? _("The pores connect its two sides")
                                                         : _("No pores connect its two sides"));
    return true;
}
