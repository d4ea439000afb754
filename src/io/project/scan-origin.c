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

static const char *const note_keys[] = {[KF_NOTE_GUESS] = "guesses", [KF_NOTE_WARNING] = "doubts"};

/* Without their advice, which suits only the program that read the scan. */
static void record_notes(const GPtrArray *notes, JsonObject *record)
{
    for (KfScanNoteKind kind = KF_NOTE_GUESS; kind <= KF_NOTE_WARNING; kind++) {
        JsonArray *statements = kf_json_add_array(record, note_keys[kind]);
        for (guint i = 0; i < notes->len; i++) {
            const KfScanNote *note = notes->pdata[i];
            if (note->kind == kind)
                json_array_add_string_element(statements, note->statement);
        }
    }
}

void kf_scan_origin_record(const KfScanOrigin *origin, JsonObject *record)
{
    if (*origin->name)
        json_object_set_string_member(record, "file", origin->name);
    json_object_set_boolean_member(record, "synthetic", origin->is_synthetic);
    record_rule(&origin->rule, record);
    json_object_set_double_member(record, "smooth", origin->smooth);
    if (origin->is_flattened)
        json_object_set_boolean_member(record, "flattened", true);
    json_object_set_int_member(record, "bin", origin->bin);
    if (origin->is_cropped)
        json_object_set_string_member(record, "crop", kf_crop_text(&origin->crop).text);
    record_notes(origin->notes, record);
}

GPtrArray *kf_sections_dup_scan_notes(JsonObject *sections)
{
    GPtrArray *notes = kf_scan_notes_new();
    for (KfScanNoteKind kind = KF_NOTE_GUESS; kind <= KF_NOTE_WARNING; kind++) {
        JsonArray *statements =
            kf_json_get_array(kf_sections_get_scan_record(sections), note_keys[kind]);
        for (guint i = 0; statements && i < json_array_get_length(statements); i++) {
            JsonNode *node = json_array_get_element(statements, i);
            if (JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_STRING)
                kf_scan_notes_add(notes, kind, "%s", json_node_get_string(node));
        }
    }
    return notes;
}

char *kf_sections_dup_scan_warning(JsonObject *sections)
{
    g_autoptr(GPtrArray) notes = kf_sections_dup_scan_notes(sections);
    g_autofree char *scan_warnings = kf_scan_notes_dup_text(notes, KF_NOTE_WARNING);
    if (!*scan_warnings)
        return NULL;
    return g_strdup_printf(_("The scan may have been misread. %s To read it differently, open its "
                             "file again and make a new twin."),
                           scan_warnings);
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
        {_("Brightness"), kf_json_get_boolean(record, "flattened", false) ? _("Flattened") : ""},
        {_("Crop"), kf_json_get_string(record, "crop", "")},
        {_("Binning"), bin > 1 ? numbers[1].text : ""},
        {_("Grain depth"), isnan(depth) ? "" : numbers[2].text},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(facts); i++)
        if (*facts[i].value)
            sink(facts[i].name, facts[i].value, data);
}
