#include "io/project/ensemble-store.h"

#include "io/json/json-parse.h"
#include "io/json/settings-json.h"
#include "io/json/statistics.h"
#include "io/table/runs.h"
#include "mesh/limits.h"

#include <string.h>

typedef struct {
    KfAttachments **attachments;
    GBytes *own;
    GPtrArray *sources, *materials; /* those stored so far, which ensembles share */
} Writer;

static void attach(const Writer *writer, guint number, const char *ending, GBytes *bytes,
                   JsonObject *entry)
{
    g_autofree char *name = g_strdup_printf("ensembles/%u.%s", number, ending);
    kf_attachments_put(writer->attachments, name, bytes);
    json_object_set_string_member(entry, "attachment", name);
}

static gboolean same_bytes(const void *a, const void *b)
{
    return a == b || g_bytes_equal(a, b);
}

static void write_materials(const Writer *writer, GBytes *materials, JsonObject *entry)
{
    guint index = writer->materials->len;
    if (!g_ptr_array_find_with_equal_func(writer->materials, materials, same_bytes, &index))
        g_ptr_array_add(writer->materials, materials);
    attach(writer, index + 1, "materials.csv", materials, kf_json_add_object(entry, "materials"));
}

static void write_tessellation(const Writer *writer, const KfTessellation *tessellation,
                               JsonObject *entry)
{
    json_object_set_string_member(entry, "name", tessellation->name);
    if (tessellation->materials)
        write_materials(writer, tessellation->materials, entry);
    if (same_bytes(tessellation->source, writer->own))
        return;
    guint index = writer->sources->len;
    if (!g_ptr_array_find_with_equal_func(writer->sources, tessellation->source, same_bytes,
                                          &index))
        g_ptr_array_add(writer->sources, tessellation->source);
    attach(writer, index + 1, "tess", tessellation->source, entry);
}

static void write_plan(const Writer *writer, const KfEnsemblePlan *plan, JsonObject *object)
{
    json_object_set_object_member(object, "statistics", kf_statistics_to_json(plan->statistics));
    kf_flow_settings_to_json(&plan->settings, plan->weights,
                             kf_json_add_object(object, "settings"));
    JsonArray *tessellations = kf_json_add_array(object, "tessellations");
    for (guint i = 0; i < plan->tessellations->len; i++)
        write_tessellation(writer, kf_ensemble_plan_get_tessellation(plan, i),
                           kf_json_append_object(tessellations));
    json_object_set_array_member(object, "size", kf_json_numbers_new(plan->size.at, KF_N_AXES));
    json_object_set_int_member(object, "cells", plan->n_cells);
    json_object_set_double_member(object, "diameter_spread", plan->diameter_spread);
    json_object_set_int_member(object, "sweep_steps", plan->sweep_steps);
    json_object_set_double_member(object, "sweep_from", plan->sweep_from);
    json_object_set_double_member(object, "sweep_to", plan->sweep_to);
}

static void write_ensemble(const Writer *writer, KfKeptEnsemble *kept, JsonArray *list)
{
    JsonObject *entry = kf_json_append_object(list);
    if (!kept->table)
        kept->table = kf_runs_format(kept->runs);
    json_object_set_string_member(entry, "name", kept->name);
    json_object_set_int_member(entry, "colour", kept->colour);
    json_object_set_boolean_member(entry, "shown", kept->shown);
    json_object_set_string_member(entry, "warnings", kept->warnings->str);
    attach(writer, json_array_get_length(list), "csv", kept->table, entry);
    if (kept->plan)
        write_plan(writer, kept->plan, kf_json_add_object(entry, "plan"));
}

static void remove_stored(KfAttachments **attachments, bool with_opened)
{
    g_autoptr(KfAttachments) before = kf_attachments_ref(*attachments);
    for (guint i = 0; i < kf_attachments_count(before); i++) {
        const char *name = kf_attachments_get_name(before, i);
        const bool is_opened =
            g_str_equal(name, KF_OPENED_NAME) || g_str_equal(name, KF_OPENED_VOIDS);
        if (g_str_has_prefix(name, "ensembles/") && (with_opened || !is_opened))
            kf_attachments_put(attachments, name, NULL);
    }
}

void kf_ensemble_set_store(KfEnsembleSet *set, GBytes *own, KfAttachments **attachments)
{
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    g_autoptr(GPtrArray) materials = g_ptr_array_new();
    const Writer writer = {attachments, own, sources, materials};
    g_autoptr(JsonObject) index = json_object_new();
    json_object_set_double_member(index, "measured_m2", set->measured);
    JsonArray *list = kf_json_add_array(index, "ensembles");
    remove_stored(attachments, set->list->len == 0);
    for (guint i = 0; i < set->list->len; i++) {
        KfKeptEnsemble *kept = set->list->pdata[i];
        if (kept->runs->list->len > 0)
            write_ensemble(&writer, kept, list);
    }
    if (json_array_get_length(list) == 0 && set->measured == 0)
        return;
    char *text = kf_json_format(index);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    kf_attachments_put(attachments, KF_ENSEMBLE_INDEX, bytes);
}

typedef struct {
    const KfAttachments *attachments;
    const KfTessellation *own;
} Reader;

static guint length_of(JsonArray *array)
{
    return array ? json_array_get_length(array) : 0;
}

static JsonObject *object_at(JsonArray *array, guint index)
{
    JsonNode *node = json_array_get_element(array, index);
    return JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

static int32_t get_whole(JsonObject *object, const char *key, int32_t most)
{
    return (int32_t)fmin(fmax(kf_json_get_number(object, key, 0), 0), most);
}

static GBytes *get_attached(const Reader *reader, const char *name, GError **error)
{
    GBytes *bytes = kf_attachments_get(reader->attachments, name);
    if (!bytes)
        kf_json_reject("attachment", KF_ENSEMBLE_INDEX, error);
    return bytes;
}

static bool read_tessellation(const Reader *reader, JsonObject *entry, GArray *tessellations,
                              GError **error)
{
    const char *attachment = kf_json_get_string(entry, "attachment", NULL);
    KfTessellation tessellation =
        attachment ? (KfTessellation){.source = get_attached(reader, attachment, error)}
                   : *reader->own;
    tessellation.name = (char *)kf_json_get_string(entry, "name", reader->own->name);
    if (!tessellation.source)
        return false;
    JsonObject *materials = kf_json_get_object(entry, "materials");
    tessellation.materials =
        materials ? get_attached(reader, kf_json_get_string(materials, "attachment", ""), error)
                  : NULL;
    if (materials && !tessellation.materials)
        return false;
    kf_tessellations_append(tessellations, &tessellation);
    return true;
}

/* The cells and the sweep are checked when the plan is prepared. */
static KfEnsemblePlan *read_plan(const Reader *reader, JsonObject *object, uint64_t seed,
                                 GError **error)
{
    JsonObject *rock = kf_json_get_object(object, "statistics");
    JsonObject *settings = kf_json_get_object(object, "settings");
    JsonArray *size = kf_json_get_array(object, "size");
    if (!rock || !settings || length_of(size) != KF_N_AXES) {
        kf_json_reject("plan", KF_ENSEMBLE_INDEX, error);
        return NULL;
    }
    KfStatistics *statistics = kf_statistics_from_json(rock, error);
    if (!statistics)
        return NULL;
    g_autoptr(KfEnsemblePlan) plan = kf_ensemble_plan_new(statistics, seed);
    if (!kf_flow_settings_from_json(settings, KF_ENSEMBLE_INDEX, &plan->settings, &plan->weights,
                                    error))
        return NULL;
    JsonArray *tessellations = kf_json_get_array(object, "tessellations");
    for (guint i = 0; i < length_of(tessellations); i++)
        if (!read_tessellation(reader, object_at(tessellations, i), plan->tessellations, error))
            return NULL;
    for (guint axis = 0; axis < KF_N_AXES; axis++)
        plan->size.at[axis] = kf_json_number_at(size, axis);
    plan->n_cells = get_whole(object, "cells", KF_MAX_CELLS);
    plan->diameter_spread = kf_json_get_number(object, "diameter_spread", 0);
    plan->sweep_steps = get_whole(object, "sweep_steps", KF_MAX_SWEEP);
    plan->sweep_from = kf_json_get_number(object, "sweep_from", 0);
    plan->sweep_to = kf_json_get_number(object, "sweep_to", 0);
    return g_steal_pointer(&plan);
}

/* Runs are kept even where their plan cannot be read. */
static bool read_ensemble(const Reader *reader, JsonObject *entry, KfEnsembleSet *set,
                          GError **error)
{
    const char *attachment = kf_json_get_string(entry, "attachment", "");
    GBytes *table = get_attached(reader, attachment, error);
    g_autoptr(KfRuns) runs = table ? kf_runs_parse_whole(table, attachment, error) : NULL;
    if (!runs)
        return false;
    JsonObject *planned = kf_json_get_object(entry, "plan");
    g_autoptr(KfEnsemblePlan) plan =
        planned ? read_plan(reader, planned, runs->label.seed, error) : NULL;
    KfKeptEnsemble *kept =
        kf_ensemble_set_keep(set, &runs->label, plan, kf_json_get_string(entry, "name", NULL));
    kf_kept_ensemble_add_runs(kept, runs->list);
    kf_kept_ensemble_warn(kept, kf_json_get_string(entry, "warnings", ""));
    kept->colour = get_whole(entry, "colour", INT16_MAX);
    kept->shown = kf_json_get_boolean(entry, "shown", true);
    return plan || !planned;
}

bool kf_ensemble_set_load(KfEnsembleSet *set, const KfAttachments *attachments,
                          const KfTessellation *own, GError **error)
{
    GBytes *bytes = kf_attachments_get(attachments, KF_ENSEMBLE_INDEX);
    g_autoptr(JsonObject) index = bytes ? kf_json_parse(bytes, KF_ENSEMBLE_INDEX, error) : NULL;
    if (!index)
        return !bytes;
    set->measured = fmax(kf_json_get_number(index, "measured_m2", 0), 0);
    const Reader reader = {attachments, own};
    JsonArray *list = kf_json_get_array(index, "ensembles");
    bool whole = true;
    for (guint i = 0; i < length_of(list); i++)
        whole &= read_ensemble(&reader, object_at(list, i), set, whole ? error : NULL);
    return whole;
}
