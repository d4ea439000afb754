#include "io/project/scan-origin.h"

#include "base/i18n.h"

#include <math.h>

static void record_rule(const KfPoreRule *rule, JsonObject *record)
{
    if (rule->labels.count == 0) {
        json_object_set_double_member(record, "threshold", rule->threshold);
        json_object_set_boolean_member(record, "bright", rule->is_bright);
        return;
    }
    JsonArray *values = kf_json_add_array(record, "pore");
    for (int i = 0; i < rule->labels.count; i++)
        json_array_add_double_element(values, rule->labels.value[i]);
}

void kf_scan_origin_record(const KfScanOrigin *origin, JsonObject *record)
{
    if (*origin->name)
        json_object_set_string_member(record, "file", origin->name);
    json_object_set_boolean_member(record, "synthetic", origin->is_synthetic);
    record_rule(&origin->rule, record);
    json_object_set_double_member(record, "smooth", origin->smooth);
    json_object_set_int_member(record, "bin", origin->bin);
    if (origin->is_cropped) {
        const int32_t *first = origin->crop.first, *end = origin->crop.end;
        g_autofree char *crop = g_strdup_printf("%d:%d,%d:%d,%d:%d", first[0], end[0], first[1],
                                                end[1], first[2], end[2]);
        json_object_set_string_member(record, "crop", crop);
    }
}

JsonObject *kf_sections_get_scan_record(JsonObject *sections)
{
    return kf_json_get_object(kf_json_get_object(sections, "twin"), "scan");
}

bool kf_sections_scan_is_synthetic(JsonObject *sections)
{
    return kf_json_get_boolean(kf_sections_get_scan_record(sections), "synthetic", false);
}

/* Empty where there is no rule. */
static char *dup_rule_text(JsonObject *record)
{
    GString *text = g_string_new(NULL);
    JsonArray *values = kf_json_get_array(record, "pore");
    for (guint i = 0; values && i < MIN(json_array_get_length(values), KF_MAX_LABELS); i++)
        g_string_append_printf(text, i > 0 ? "; %s" : "%s",
                               kf_value_text((float)kf_json_number_at(values, i)).text);
    const double threshold = kf_json_get_number(record, "threshold", NAN);
    if (!isnan(threshold))
        g_string_printf(text, "%s %s", kf_json_get_boolean(record, "bright", false) ? ">" : "≤",
                        kf_number_brief(threshold, 7).text);
    return g_string_free(text, FALSE);
}

void kf_sections_describe_scan_origin(JsonObject *sections, KfFactSink sink, void *data)
{
    JsonObject *record = kf_sections_get_scan_record(sections);
    g_autofree char *rule = dup_rule_text(record);
    const double smooth = kf_json_get_number(record, "smooth", 0);
    const double bin = kf_json_get_number(record, "bin", 1);
    const double depth = kf_json_get_number(record, "depth", NAN);
    const KfText numbers[] = {kf_number_brief(smooth, 3), kf_number_brief(bin, 5),
                              kf_number_brief(depth, 4)};
    const struct {
        const char *name, *value;
    } facts[] = {
        {_("Source"), kf_json_get_string(record, "file", "")},
        {_("Pore value"), rule},
        {_("Filter"), smooth > 0 ? numbers[0].text : ""},
        {_("Crop"), kf_json_get_string(record, "crop", "")},
        {_("Binning"), bin > 1 ? numbers[1].text : ""},
        {_("Grain depth"), isnan(depth) ? "" : numbers[2].text},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(facts); i++)
        if (*facts[i].value)
            sink(facts[i].name, facts[i].value, data);
}
