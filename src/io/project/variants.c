#include "io/project/variants.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"
#include "io/json/json-parse.h"
#include "io/table/materials.h"
#include "io/table/voids.h"
#include "io/tess/tess.h"

#include <string.h>

#define VOIDS "voids.csv"
#define MATERIALS "materials.csv"
#define CELLS "cells.tess"

enum {
    MAX_ID = 1000000
};

static GBytes *ref_bytes(GBytes *bytes)
{
    return bytes ? g_bytes_ref(bytes) : NULL;
}

KfVariant *kf_variant_new(const char *name, const KfFabric *fabric)
{
    KfVariant *variant = g_atomic_rc_box_new0(KfVariant);
    variant->name = g_utf8_make_valid(name, -1);
    variant->voids = kf_voids_format(fabric);
    variant->materials = kf_fabric_has_cell_properties(fabric) ? kf_materials_format(fabric) : NULL;
    return variant;
}

KfVariant *kf_variant_copy(const KfVariant *variant)
{
    KfVariant *copy = g_atomic_rc_box_new(KfVariant);
    *copy = (KfVariant){variant->id,
                        g_strdup(variant->name),
                        ref_bytes(variant->voids),
                        ref_bytes(variant->materials),
                        ref_bytes(variant->source),
                        variant->unit};
    return copy;
}

KfVariant *kf_variant_ref(const KfVariant *variant)
{
    return variant ? g_atomic_rc_box_acquire((KfVariant *)variant) : NULL;
}

static void clear_variant(void *data)
{
    KfVariant *variant = data;
    g_free(variant->name);
    g_bytes_unref(variant->voids);
    g_bytes_unref(variant->materials);
    g_bytes_unref(variant->source);
}

void kf_variant_unref(KfVariant *variant)
{
    if (variant)
        g_atomic_rc_box_release_full(variant, clear_variant);
}

KfFabric *kf_variant_load(const KfVariant *variant, const KfSubdivision *own,
                          KfSubdivision **subdivision, const KfProgress *progress, GError **error)
{
    g_autoptr(KfMesh) mesh = variant->source
                                 ? kf_tess_parse(variant->source, CELLS, progress, error)
                                 : kf_mesh_ref(own->mesh);
    g_autoptr(KfFabric) fabric =
        mesh ? kf_voids_parse(variant->voids, VOIDS, mesh, 0, error) : NULL;
    *subdivision = NULL;
    if (fabric &&
        (!variant->materials || kf_materials_parse(variant->materials, MATERIALS, fabric, error)))
        *subdivision = variant->source ? kf_subdivision_new(mesh, own->weights, progress, error)
                                       : kf_subdivision_ref(own);
    if (*subdivision)
        return g_steal_pointer(&fabric);
    g_prefix_error(error, "%s: ", variant->name);
    return NULL;
}

static KfText name_of_part(int32_t id, const char *part)
{
    KfText name;
    g_snprintf(name.text, sizeof name.text, "variants/%d/%s", id, part);
    return name;
}

/* NULL where the entry is damaged, or its voids are missing. */
static KfVariant *read_variant(JsonNode *node, const KfAttachments *attachments)
{
    JsonObject *entry = JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
    const double number = kf_json_get_number(entry, "id", 0);
    const int32_t id = number >= 1 && number <= MAX_ID ? (int32_t)number : 0;
    const KfVariant found = {
        .id = id,
        .name = (char *)kf_json_get_string(entry, "name", NULL),
        .voids = kf_attachments_get(attachments, name_of_part(id, VOIDS).text),
        .materials = kf_attachments_get(attachments, name_of_part(id, MATERIALS).text),
        .source = kf_attachments_get(attachments, name_of_part(id, CELLS).text),
        .unit = kf_json_get_number(entry, "unit_m", 0),
    };
    const bool is_whole = id > 0 && found.name && g_utf8_validate(found.name, -1, NULL) &&
                          found.voids && (found.source != NULL) == (found.unit > 0);
    return is_whole ? kf_variant_copy(&found) : NULL;
}

GPtrArray *kf_variants_read(const KfAttachments *attachments, GError **error)
{
    GPtrArray *variants = g_ptr_array_new_with_free_func((GDestroyNotify)kf_variant_unref);
    GBytes *bytes = kf_attachments_get(attachments, KF_VARIANT_INDEX);
    g_autoptr(JsonObject) index = bytes ? kf_json_parse(bytes, KF_VARIANT_INDEX, error) : NULL;
    JsonArray *entries = kf_json_get_array(index, "variants");
    const guint count = entries ? json_array_get_length(entries) : 0;
    for (guint i = 0; i < count; i++) {
        g_autoptr(KfVariant) variant =
            read_variant(json_array_get_element(entries, i), attachments);
        if (variant && !kf_variants_find_id(variants, variant->id))
            g_ptr_array_add(variants, g_steal_pointer(&variant));
    }
    if (index && (!entries || variants->len < count))
        kf_fail(error, KF_ERROR_FORMAT, _("%s: A variant is damaged, or its files are missing."),
                KF_VARIANT_INDEX);
    return variants;
}

const KfVariant *kf_variants_find_id(const GPtrArray *variants, int32_t id)
{
    for (guint i = 0; i < variants->len; i++)
        if (((const KfVariant *)variants->pdata[i])->id == id)
            return variants->pdata[i];
    return NULL;
}

const KfVariant *kf_variants_find_name(const GPtrArray *variants, const char *name)
{
    for (guint i = 0; i < variants->len; i++)
        if (g_str_equal(((const KfVariant *)variants->pdata[i])->name, name))
            return variants->pdata[i];
    return NULL;
}

static void put_parts(KfAttachments **attachments, const KfVariant *variant)
{
    kf_attachments_put(attachments, name_of_part(variant->id, VOIDS).text, variant->voids);
    kf_attachments_put(attachments, name_of_part(variant->id, MATERIALS).text, variant->materials);
    kf_attachments_put(attachments, name_of_part(variant->id, CELLS).text, variant->source);
}

static void put_index(KfAttachments **attachments, const GPtrArray *variants)
{
    g_autoptr(JsonObject) index = json_object_new();
    JsonArray *entries = kf_json_add_array(index, "variants");
    for (guint i = 0; i < variants->len; i++) {
        const KfVariant *variant = variants->pdata[i];
        JsonObject *entry = kf_json_append_object(entries);
        json_object_set_int_member(entry, "id", variant->id);
        json_object_set_string_member(entry, "name", variant->name);
        if (variant->source)
            json_object_set_double_member(entry, "unit_m", variant->unit);
    }
    char *text = kf_json_format(index);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    kf_attachments_put(attachments, KF_VARIANT_INDEX, variants->len > 0 ? bytes : NULL);
}

static void drop(GPtrArray *variants, int32_t id)
{
    g_ptr_array_remove(variants, (void *)kf_variants_find_id(variants, id));
}

int32_t kf_variants_put(KfAttachments **attachments, const KfVariant *variant)
{
    g_autoptr(GPtrArray) variants = kf_variants_read(*attachments, NULL);
    KfVariant *stored = kf_variant_copy(variant);
    drop(variants, variant->id);
    for (int number = 2; kf_variants_find_name(variants, stored->name); number++) {
        g_free(stored->name);
        stored->name = g_strdup_printf("%s (%d)", variant->name, number);
    }
    guint place = 0;
    int32_t last_id = 0;
    for (guint i = 0; i < variants->len; i++) {
        const int32_t id = ((const KfVariant *)variants->pdata[i])->id;
        last_id = MAX(last_id, id);
        place += variant->id == 0 || id < variant->id;
    }
    if (stored->id == 0)
        stored->id = last_id + 1;
    g_ptr_array_insert(variants, (gint)place, stored);
    put_parts(attachments, stored);
    put_index(attachments, variants);
    return stored->id;
}

void kf_variants_remove(KfAttachments **attachments, int32_t id)
{
    g_autoptr(GPtrArray) variants = kf_variants_read(*attachments, NULL);
    drop(variants, id);
    put_parts(attachments, &(KfVariant){.id = id});
    put_index(attachments, variants);
}

void kf_variants_carry(const KfAttachments *from, GBytes *old_source, double old_unit,
                       GBytes *new_source, KfAttachments **to)
{
    g_autoptr(GPtrArray) variants = kf_variants_read(from, NULL);
    for (guint i = 0; i < variants->len; i++) {
        KfVariant moved = *(const KfVariant *)variants->pdata[i];
        if (!moved.source) {
            moved.source = old_source;
            moved.unit = old_unit;
        }
        if (g_bytes_equal(moved.source, new_source))
            moved.source = NULL;
        kf_variants_put(to, &moved);
    }
}
