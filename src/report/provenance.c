/* Where the numbers of a report come from. */
#include "report/summary.h"

#include "base/i18n.h"
#include "base/units.h"
#include "io/project/scan-origin.h"

G_GNUC_PRINTF(3, 4)
static void add(KfReportSummary *summary, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const KfReportFact fact = {g_strdup(name), g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(summary->facts, fact);
}

static void add_size(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    const KfMeasures *measures = &report->of[report->scan ? KF_OF_SCAN : KF_OF_FABRIC];
    g_autoptr(GString) text = g_string_new(NULL);
    for (int axis = 0; axis < (int)measures->dimension; axis++)
        g_string_append_printf(text, "%s%s", axis > 0 ? " × " : "",
                               kf_length_readable(measures->size.at[axis]).text);
    add(summary, _("Size"), "%s", text->str);
}

static void add_choice(const char *name, const char *value, void *text)
{
    g_string_append_printf(text, "%s%s: %s", ((GString *)text)->len > 0 ? " · " : "", name, value);
}

static void add_reading(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    g_autoptr(JsonObject) own = json_object_new();
    if (report->scan->origin)
        kf_scan_origin_record(report->scan->origin,
                              kf_json_add_object(kf_json_add_object(own, "twin"), "scan"));
    g_autoptr(GString) text = g_string_new(NULL);
    kf_sections_describe_scan_origin(report->project ? report->project->sections : own, add_choice,
                                     text);
    if (text->len > 0)
        add(summary, _("How it was read"), "%s", text->str);
}

static void add_scan(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    const int32_t *size = report->scan->size;
    add(summary, _("Scan"), _("%d × %d × %d voxels of %s"), size[0], size[1], size[2],
        kf_length_readable(report->scan->voxel).text);
    add_reading(summary);
    g_autoptr(GString) method = g_string_new(
        _("Stokes flow and conduction are solved on the voxels, with the four other sides sealed. "
          "The solvers stop within 0.2%, but the error from the size of the voxels is usually far "
          "larger. Pore sizes and intrusion come from a morphological opening with spheres, and "
          "the surface from Crofton’s formula."));
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (report->stokes[axis].refine > 1) {
            g_string_append_c(method, ' ');
            g_string_append_printf(method, _("For the flow along %s, each voxel was split in %d³."),
                                   kf_axis_name(axis), report->stokes[axis].refine);
        }
    add(summary, _("Method for the scan"), "%s", method->str);
}

static void add_fabric(KfReportSummary *summary)
{
    const KfProject *project = summary->report->project;
    const KfMesh *mesh = project->fabric->mesh;
    const KfPorosity voids = kf_fabric_porosity(project->fabric);
    add(summary, kf_report_part_title(summary->report, KF_OF_FABRIC),
        _("Cells: %d · Pores: %d · Cracks: %d · Channels: %d · Unit: %s"),
        kf_mesh_count(mesh, mesh->dimension), voids.count[KF_PORE], voids.count[KF_CRACK],
        voids.count[KF_CHANNEL], kf_length_readable(project->settings.unit).text);
    if (summary->twin.is_twin)
        add(summary, _("What a twin is"), "%s",
            _("A model of the scan. Each grain is a polyhedron, and the pore space between two "
              "grains is a crack of even aperture."));
    else if (summary->report->history)
        add(summary, _("Voids and edits"), "%s", summary->report->history);
    const bool is_consistent = project->settings.model == KF_MODEL_CONSISTENT;
    add(summary, _("Model"),
        is_consistent
            ? _("The consistent model, for both flow and conduction.")
            : _("The paper’s model for the flow. Conduction always uses the consistent model."));
    add(summary, _("Matrix permeability"),
        kf_fabric_has(project->fabric, KF_PROPERTY_PERMEABILITY)
            ? _("%s m², but some grains have their own")
            : "%s m²",
        kf_number_brief(project->settings.matrix_permeability, 3).text);
    if (!is_consistent)
        add(summary, _("Weights"), "%s", kf_weights_name(summary->report->subdivision->weights));
}

static void add_twin(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    /* In any other state, the explanation is among the warnings. */
    g_autofree char *explanation =
        kf_twin_status_is_fitted(&summary->twin) && !summary->twin.is_edited
            ? kf_twin_status_dup_explanation(&summary->twin)
            : g_strconcat(kf_twin_status_summary(&summary->twin), ".", NULL);
    add(summary, _("Calibration"), "%s%s%s", explanation,
        report->lacks_electrical_factors ? "" : " ",
        report->lacks_electrical_factors
            ? ""
            : _("Its conduction is fitted to that of the scan, before any edits."));
    const char *edits = summary->twin.is_edited
                            ? _("The twin has been edited, and the scan has not.")
                            : _("None: the twin is as it was made from the scan.");
    add(summary, _("Edits"), "%s",
        summary->twin.is_replaced ? _("Most of the twin’s cracks have been replaced or resized.")
                                  : edits);
}

void kf_summary_add_facts(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    add(summary, _("Sample"), "%s", report->name);
    add_size(summary);
    if (report->scan)
        add_scan(summary);
    if (report->project)
        add_fabric(summary);
    if (summary->twin.is_twin)
        add_twin(summary);
    add(summary, _("Mercury"), "%s",
        _("It enters from all sides, with a surface tension of 0.485 N/m and a contact angle of "
          "140°."));
    if (report->measured)
        add(summary, _("Measured intrusion"), "%s: %s", report->measured->name,
            report->measured->reading);
    add(summary, _("Version"), "Kiteflow %s", PACKAGE_VERSION);
}
