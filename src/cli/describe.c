#include "cli/describe.h"

#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "cli/twin-report.h"
#include "flow/grains.h"

/* The cells of a periodic sample stick out of its box, so the period is its size. */
static KfVec3 size_in_metres(const KfSample *sample)
{
    const KfMesh *mesh = sample->mesh;
    KfVec3 size = kf_box_size(mesh->bounds);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (mesh->axis_kind[axis] == KF_AXIS_PERIODIC)
            size.at[axis] = mesh->length.at[axis];
    return kf_vec3_scale(size, sample->settings.unit);
}

static void print_size(const KfSample *sample)
{
    const KfVec3 size = size_in_metres(sample);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int axis = 0; axis < kf_axis_count(sample->mesh); axis++)
        g_string_append_printf(text, "%s%s", axis > 0 ? " × " : "",
                               kf_length_readable(size.at[axis]).text);
    kf_console_row(_("Size"), "%s", text->str);
}

static void print_voids(const KfFabric *fabric)
{
    const char *const labels[KF_N_VOID_KINDS] = {_("Pores"), _("Cracks"), _("Channels")};
    const KfPorosity porosity = kf_fabric_porosity(fabric);
    kf_console_row(_("Porosity"), "%s", kf_number_readable(porosity.total, 4).text);
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++)
        if (porosity.count[kind] > 0)
            kf_console_row(labels[kind], _("%d, with a porosity of %s"), porosity.count[kind],
                           kf_number_readable(porosity.of_kind[kind], 4).text);
}

void kf_describe_as_text(const KfSample *sample)
{
    kf_console_row(_("Unit"), sample->unit_is_assumed ? _("%s (assumed)") : "%s",
                   kf_length_readable(sample->settings.unit).text);
    print_size(sample);
    print_voids(sample->fabric);
    const KfTwinStatus twin = kf_sample_get_twin_status(sample);
    if (twin.is_twin)
        kf_console_row(_("Twin"), "%s", kf_twin_status_summary(&twin));
    const KfOwnGrains own = kf_grains_find_own(sample->fabric);
    if (own.count > 0)
        kf_console_row(
            _("Own permeability"),
            ngettext("%d grain, from %s to %s m²", "%d grains, from %s to %s m²", own.count),
            own.count, kf_number_readable(own.least, 4).text, kf_number_readable(own.most, 4).text);
}

void kf_describe_as_json(const KfSample *sample, JsonObject *report)
{
    const KfTwinStatus twin = kf_sample_get_twin_status(sample);
    kf_describe_twin_as_json(&twin, report);
    json_object_set_double_member(report, "unit_m", sample->settings.unit);
    json_object_set_boolean_member(report, "unit_assumed", sample->unit_is_assumed);
    const KfVec3 size = size_in_metres(sample);
    json_object_set_array_member(report, "size_m",
                                 kf_json_numbers_new(size.at, kf_axis_count(sample->mesh)));

    const char *const keys[KF_N_VOID_KINDS] = {"pores", "cracks", "channels"};
    const KfPorosity porosity = kf_fabric_porosity(sample->fabric);
    json_object_set_double_member(report, "porosity", porosity.total);
    JsonObject *voids = kf_json_add_object(report, "voids");
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        JsonObject *of_kind = kf_json_add_object(voids, keys[kind]);
        json_object_set_int_member(of_kind, "count", porosity.count[kind]);
        json_object_set_double_member(of_kind, "porosity", porosity.of_kind[kind]);
    }
    const KfOwnGrains own = kf_grains_find_own(sample->fabric);
    if (own.count > 0) {
        JsonObject *materials = kf_json_add_object(report, "materials");
        json_object_set_int_member(materials, "count", own.count);
        json_object_set_double_member(materials, "min_permeability_m2", own.least);
        json_object_set_double_member(materials, "max_permeability_m2", own.most);
    }
}

void kf_describe_permeability(const char *label, double square_metres)
{
    kf_console_row(label, "%s m² (%s)", kf_number_readable(square_metres, 4).text,
                   kf_darcy_readable(square_metres).text);
}

void kf_warn_of_cautions(KfCautions cautions)
{
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++) {
        const char *options = kf_caution_options(caution);
        if (cautions >> caution & 1 && options)
            kf_console_warn("%s (%s)", kf_caution_text(caution), options);
        else if (cautions >> caution & 1)
            kf_console_warn("%s", kf_caution_text(caution));
    }
}

void kf_describe_model(KfModel model, KfCautions cautions, JsonObject *report)
{
    kf_warn_of_cautions(cautions);
    if (!report) {
        kf_console_row(_("Model"), "%s", kf_model_name(model));
        for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
            if (cautions >> caution & 1)
                kf_console_row(_("Caution"), "%s", kf_caution_summary(caution));
        return;
    }
    json_object_set_string_member(report, "model", kf_model_name(model));
    JsonArray *names = kf_json_add_array(report, "cautions");
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (cautions >> caution & 1)
            json_array_add_string_element(names, kf_caution_name(caution));
}
