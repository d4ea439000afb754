#include "report/saved-report.h"

#include "io/json/stokes-json.h"
#include "io/project/scan-origin.h"
#include "io/project/twin-calibration.h"

/* Rows are kept as flat arrays of numbers, since a curve has hundreds. */
static void add_curve(const GArray *curve, const char *name, JsonObject *object)
{
    JsonArray *numbers = kf_json_add_array(object, name);
    for (guint i = 0; i < curve->len; i++) {
        json_array_add_double_element(numbers, kf_size_curve_at(curve, i).diameter);
        json_array_add_double_element(numbers, kf_size_curve_at(curve, i).share);
    }
}

/* NULL where it is missing or damaged. */
static GArray *dup_curve(JsonObject *object, const char *name, double scale)
{
    JsonArray *numbers = kf_json_get_array(object, name);
    g_autoptr(GArray) curve = numbers ? kf_size_curve_new() : NULL;
    for (guint i = 0; numbers && i + 1 < json_array_get_length(numbers); i += 2) {
        const KfSizePoint point = {scale * kf_json_number_at(numbers, i),
                                   kf_json_number_at(numbers, i + 1)};
        if (!(point.diameter > 0 && isfinite(point.diameter) && point.share >= 0 &&
              point.share <= 2))
            return NULL;
        g_array_append_val(curve, point);
    }
    return g_steal_pointer(&curve);
}

static void add_blocks(const KfMeasures *measures, JsonObject *object)
{
    json_object_set_int_member(object, "block_axis", measures->block_axis);
    JsonArray *numbers = kf_json_add_array(object, "blocks");
    for (guint i = 0; i < measures->blocks->len; i++) {
        const KfSampleBlock block = g_array_index(measures->blocks, KfSampleBlock, i);
        json_array_add_int_element(numbers, block.divisions);
        json_array_add_double_element(numbers, block.porosity);
        json_array_add_double_element(numbers, block.permeability);
    }
}

static void take_blocks(JsonObject *object, double scale, KfMeasures *measures)
{
    JsonArray *numbers = kf_json_get_array(object, "blocks");
    const double axis = kf_json_get_number(object, "block_axis", NAN);
    if (!numbers || !(axis >= KF_AXIS_X && axis <= KF_AXIS_Z))
        return;
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(KfSampleBlock));
    for (guint i = 0; i + 2 < json_array_get_length(numbers); i += 3) {
        const double divisions = kf_json_number_at(numbers, i);
        if (!(divisions >= 2 && divisions <= KF_MOST_DIVISIONS))
            return;
        const KfSampleBlock block = {(int32_t)divisions, kf_json_number_at(numbers, i + 1),
                                     scale * scale * kf_json_number_at(numbers, i + 2)};
        g_array_append_val(blocks, block);
    }
    measures->block_axis = (KfAxis)axis;
    measures->blocks = g_steal_pointer(&blocks);
}

/* NAN where it is missing, or negative. */
static double number_along(JsonObject *object, const char *name, KfAxis axis)
{
    const double number =
        kf_json_get_number(kf_json_get_object(object, name), kf_axis_name(axis), NAN);
    return number >= 0 ? number : NAN;
}

static void add_scan(const KfReport *report, JsonObject *object)
{
    const KfMeasures *measures = &report->of[KF_OF_SCAN];
    json_object_set_int_member(object, "pore_voxels", report->scan->n_pores);
    json_object_set_double_member(object, "voxel_m", report->scan->voxel);
    JsonObject *conductivity = kf_json_add_object(object, "conductivity");
    JsonObject *critical = kf_json_add_object(object, "critical_diameter_m");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const KfAxisMeasures *along = &measures->along[axis];
        json_object_set_double_member(conductivity, kf_axis_name(axis), along->conductivity);
        json_object_set_double_member(critical, kf_axis_name(axis), along->critical_diameter);
    }
    if (measures->pore_sizes) {
        add_curve(measures->pore_sizes, "pore_sizes", object);
        add_curve(measures->intrusion, "intrusion", object);
    }
    if (measures->blocks)
        add_blocks(measures, object);
}

static void take_pore_sizes(JsonObject *object, double scale, KfMeasures *measures)
{
    g_autoptr(GArray) sizes = dup_curve(object, "pore_sizes", scale);
    g_autoptr(GArray) intrusion = dup_curve(object, "intrusion", scale);
    if (!sizes || !intrusion)
        return;
    measures->pore_sizes = g_steal_pointer(&sizes);
    measures->intrusion = g_steal_pointer(&intrusion);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const double diameter = scale * number_along(object, "critical_diameter_m", axis);
        measures->along[axis].critical_diameter = diameter > 0 ? diameter : NAN;
    }
}

static void take_conductivities(JsonObject *object, const char *name, KfMeasures *measures)
{
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (isnan(measures->along[axis].conductivity))
            measures->along[axis].conductivity = number_along(object, name, axis);
}

/* The user may have corrected the size of the voxel since. */
static void take_scan(JsonObject *object, KfReport *report)
{
    KfMeasures *measures = &report->of[KF_OF_SCAN];
    const double scale = report->scan->voxel / kf_json_get_number(object, "voxel_m", NAN);
    if (kf_json_get_number(object, "pore_voxels", NAN) != (double)report->scan->n_pores ||
        !(scale > 0 && isfinite(scale)))
        return;
    take_conductivities(object, "conductivity", measures);
    if (!measures->pore_sizes)
        take_pore_sizes(object, scale, measures);
    if (!measures->blocks)
        take_blocks(object, scale, measures);
}

static void take_stokes(JsonObject *section, KfReport *report)
{
    KfStokesResult saved[KF_N_AXES];
    kf_stokes_section_read(section, report->scan->voxel, saved);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (saved[axis].refine > report->stokes[axis].refine) {
            report->stokes[axis] = saved[axis];
            report->of[KF_OF_SCAN].along[axis].permeability = saved[axis].permeability;
        }
}

/* Of all that decides a formation factor. Single precision is the same on every machine. */
static KfText digest_of(const KfFabric *fabric)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    for (int32_t element = 0; element < fabric->mesh->n_elements; element++) {
        if (fabric->volume[element] == 0)
            continue;
        const union {
            float numbers[4];
            uint32_t words[4];
        } state = {{(float)element, (float)fabric->volume[element],
                    (float)kf_fabric_get(fabric, KF_PROPERTY_ELECTRICAL_FACTOR, element),
                    (float)kf_fabric_get(fabric, KF_PROPERTY_EXTRA_FLUID, element)}};
        for (size_t i = 0; i < G_N_ELEMENTS(state.words); i++)
            g_checksum_update(sum, (const guchar *)&(uint32_t){GUINT32_TO_LE(state.words[i])},
                              sizeof(uint32_t));
    }
    KfText digest;
    g_snprintf(digest.text, sizeof digest.text, "%.16s", g_checksum_get_string(sum));
    return digest;
}

/* Outdated results stay as they were saved, since an undo may make them hold again. */
static void add_fabric(const KfReport *report, JsonObject *section)
{
    JsonObject *saved = kf_json_get_object(
        kf_json_get_object(report->project->sections, KF_REPORT_SECTION), "fabric");
    if (saved && (report->is_outdated[0] || report->is_outdated[1] || report->is_outdated[2])) {
        json_object_set_object_member(section, "fabric", json_object_ref(saved));
        return;
    }
    JsonObject *object = kf_json_add_object(section, "fabric");
    json_object_set_string_member(object, "digest", digest_of(report->project->fabric).text);
    json_object_set_double_member(object, "porosity", report->of[KF_OF_FABRIC].porosity);
    json_object_set_boolean_member(object, "lacks_electrical_factors",
                                   report->lacks_electrical_factors);
    JsonObject *conductivity = kf_json_add_object(object, "conductivity");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        json_object_set_double_member(conductivity, kf_axis_name(axis),
                                      report->of[KF_OF_FABRIC].along[axis].conductivity);
}

static void take_fabric(JsonObject *object, KfReport *report)
{
    const bool is_outdated = !g_str_equal(kf_json_get_string(object, "digest", ""),
                                          digest_of(report->project->fabric).text);
    KfMeasures *measures = &report->of[KF_OF_FABRIC];
    measures->conducting_porosity =
        is_outdated ? kf_json_get_number(object, "porosity", NAN) : measures->porosity;
    report->lacks_electrical_factors =
        kf_json_get_boolean(object, "lacks_electrical_factors", false);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const double saved = number_along(object, "conductivity", axis);
        if (kf_report_covers(report, KF_OF_FABRIC, axis) && !isnan(saved)) {
            measures->along[axis].conductivity = saved;
            report->is_outdated[axis] = is_outdated;
        }
    }
}

static void take_measured(JsonObject *object, KfReport *report)
{
    g_autoptr(GArray) curve = dup_curve(object, "curve", 1);
    if (curve)
        report->measured =
            kf_measured_intrusion_new(kf_json_get_string(object, "file", ""),
                                      kf_json_get_string(object, "reading", ""), curve);
}

void kf_report_take_saved(KfReport *report, JsonObject *sections)
{
    JsonObject *section = kf_json_get_object(sections, KF_REPORT_SECTION);
    if (report->scan) {
        take_stokes(kf_json_get_object(sections, KF_STOKES_SECTION), report);
        take_scan(kf_json_get_object(section, "scan"), report);
        take_conductivities(kf_sections_get_scan_record(sections), KF_SCAN_CONDUCTIVITY,
                            &report->of[KF_OF_SCAN]);
    }
    if (kf_json_get_object(section, "fabric"))
        take_fabric(kf_json_get_object(section, "fabric"), report);
    take_measured(kf_json_get_object(sections, KF_INTRUSION_SECTION), report);
}

JsonObject *kf_report_dup_section(const KfReport *report)
{
    JsonObject *saved_scan = kf_json_get_object(
        kf_json_get_object(report->project->sections, KF_REPORT_SECTION), "scan");
    JsonObject *section = json_object_new();
    if (report->scan)
        add_scan(report, kf_json_add_object(section, "scan"));
    else if (saved_scan) /* the scan is still being unpacked */
        json_object_set_object_member(section, "scan", json_object_ref(saved_scan));
    add_fabric(report, section);
    return section;
}

JsonObject *kf_measured_intrusion_dup_section(const KfMeasuredIntrusion *measured)
{
    JsonObject *section = json_object_new();
    json_object_set_string_member(section, "file", measured->name);
    json_object_set_string_member(section, "reading", measured->reading);
    add_curve(measured->curve, "curve", section);
    return section;
}
