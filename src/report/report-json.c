#include "report/report-files.h"

#include "io/project/scan-origin.h"

static void add_curve(const GArray *curve, const char *name, bool has_pressures, JsonObject *object)
{
    JsonArray *points = kf_json_add_array(object, name);
    for (guint i = 0; curve && i < curve->len; i++) {
        const KfSizePoint point = kf_size_curve_at(curve, i);
        JsonObject *entry = kf_json_append_object(points);
        json_object_set_double_member(entry, "diameter_m", point.diameter);
        if (has_pressures)
            json_object_set_double_member(entry, "pressure_pa", kf_washburn(point.diameter));
        json_object_set_double_member(entry, "share", point.share);
    }
}

static void add_variation(const KfMeasures *measures, JsonObject *object)
{
    JsonArray *blocks = kf_json_add_array(object, "blocks");
    for (guint i = 0; measures->blocks && i < measures->blocks->len; i++) {
        const KfSampleBlock block = g_array_index(measures->blocks, KfSampleBlock, i);
        JsonObject *entry = kf_json_append_object(blocks);
        json_object_set_int_member(entry, "divisions", block.divisions);
        json_object_set_double_member(entry, "side_m",
                                      kf_measures_block_side(measures, block.divisions));
        json_object_set_double_member(entry, "porosity", block.porosity);
        json_object_set_double_member(entry, "permeability_m2", block.permeability);
    }
    JsonObject *slices = kf_json_add_object(object, "slice_porosities");
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)measures->dimension; axis++) {
        const GArray *values = measures->along[axis].slice_porosities;
        json_object_set_array_member(
            slices, kf_axis_name(axis),
            kf_json_numbers_new((const void *)values->data, (int)values->len));
    }
}

static void add_measures(const KfMeasures *measures, bool per_axis, KfAxis axis, JsonObject *object)
{
    for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++)
        if (kf_measure_info(measure)->is_per_axis == per_axis)
            json_object_set_double_member(object, kf_measure_info(measure)->key,
                                          kf_measures_get(measures, measure, axis));
}

static void add_part(const KfReport *report, KfReportPart part, JsonObject *object)
{
    const KfMeasures *measures = &report->of[part];
    json_object_set_array_member(object, "size_m",
                                 kf_json_numbers_new(measures->size.at, (int)measures->dimension));
    add_measures(measures, false, KF_AXIS_X, object);
    JsonArray *results = kf_json_add_array(object, "results");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        if (!kf_report_covers(report, part, axis))
            continue;
        JsonObject *result = kf_json_append_object(results);
        json_object_set_string_member(result, "axis", kf_axis_name(axis));
        if (part == KF_OF_SCAN || !isnan(measures->along[axis].permeability))
            json_object_set_boolean_member(result, "percolates", measures->along[axis].percolates);
        add_measures(measures, true, axis, result);
    }
    add_curve(measures->pore_sizes, "pore_sizes", false, object);
    add_curve(measures->intrusion, "intrusion", true, object);
    add_variation(measures, object);
}

static void add_scan(const KfReport *report, JsonObject *object)
{
    const int32_t *size = report->scan->size;
    json_object_set_array_member(
        object, "size", kf_json_numbers_new((double[]){size[0], size[1], size[2]}, KF_N_AXES));
    json_object_set_double_member(object, "voxel_m", report->scan->voxel);
    JsonObject *record =
        report->project ? kf_sections_get_scan_record(report->project->sections) : NULL;
    if (record)
        json_object_set_object_member(object, "reading", json_object_ref(record));
    else if (report->scan->origin)
        kf_scan_origin_record(report->scan->origin, kf_json_add_object(object, "reading"));
    add_part(report, KF_OF_SCAN, object);
    if (report->of[KF_OF_SCAN].blocks)
        json_object_set_string_member(object, "block_axis",
                                      kf_axis_name(report->of[KF_OF_SCAN].block_axis));
}

static void add_fabric(const KfReportSummary *summary, JsonObject *object)
{
    const KfProject *project = summary->report->project;
    json_object_set_double_member(object, "unit_m", project->settings.unit);
    json_object_set_boolean_member(object, "unit_assumed", project->unit_is_assumed);
    json_object_set_string_member(object, "model", kf_model_name(project->settings.model));
    json_object_set_double_member(object, "matrix_permeability_m2",
                                  project->settings.matrix_permeability);
    if (summary->twin.is_twin)
        json_object_set_string_member(object, "twin", kf_twin_status_name(&summary->twin));
    JsonArray *cautions = kf_json_add_array(object, "cautions");
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (summary->report->cautions >> caution & 1)
            json_array_add_string_element(cautions, kf_caution_name(caution));
    add_part(summary->report, KF_OF_FABRIC, object);
}

JsonObject *kf_report_to_json(const KfReportSummary *summary, const char *command)
{
    const KfReport *report = summary->report;
    JsonObject *object = json_object_new();
    json_object_set_string_member(object, "sample", report->name);
    json_object_set_string_member(object, "version", PACKAGE_VERSION);
    json_object_set_string_member(object, "command", command);
    if (report->scan)
        add_scan(report, kf_json_add_object(object, "scan"));
    if (report->project)
        add_fabric(summary, kf_json_add_object(object, "fabric"));
    if (report->measured)
        add_curve(report->measured->curve, "measured_intrusion", true, object);

    JsonArray *facts = kf_json_add_array(object, "provenance");
    for (guint i = 0; i < summary->facts->len; i++) {
        JsonObject *entry = kf_json_append_object(facts);
        json_object_set_string_member(entry, "name",
                                      g_array_index(summary->facts, KfReportFact, i).name);
        json_object_set_string_member(entry, "value",
                                      g_array_index(summary->facts, KfReportFact, i).value);
    }
    JsonArray *warnings = kf_json_add_array(object, "warnings");
    for (guint i = 0; i < summary->warnings->len; i++)
        json_array_add_string_element(warnings,
                                      g_array_index(summary->warnings, KfReportWarning, i).text);
    return object;
}
