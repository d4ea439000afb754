#include "io/table/package.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/file/archive.h"
#include "io/file/room.h"

#include <string.h>

enum {
    MAX_DEPTH = 100,
    MAX_RELATIONSHIPS = 100000,
};

struct KfPackage {
    KfArchive *zip; /* NULL where it is damaged */
    uint64_t packed, unpacked;
};

KfPackage *kf_package_new(GBytes *bytes)
{
    KfPackage *package = g_new(KfPackage, 1);
    *package = (KfPackage){kf_archive_open_bytes(bytes, NULL, NULL), g_bytes_get_size(bytes), 0};
    return package;
}

void kf_package_free(KfPackage *package)
{
    if (!package)
        return;
    g_clear_pointer(&package->zip, kf_archive_free);
    g_free(package);
}

bool kf_package_fail_damaged(GError **error)
{
    return kf_fail(error, KF_ERROR_FORMAT, _("The workbook is damaged or incomplete."));
}

bool kf_xml_is_named(const char *qualified, const char *name)
{
    const char *colon = strchr(qualified, ':');
    return g_str_equal(colon ? colon + 1 : qualified, name);
}

const char *kf_xml_get_attribute(const char **names, const char **values, const char *name)
{
    for (; *names; names++, values++)
        if (kf_xml_is_named(*names, name))
            return *values;
    return "";
}

static bool feed(GMarkupParseContext *context, const char *text, gssize length, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (g_markup_parse_context_parse(context, text, length, &cause))
        return !g_slist_nth((GSList *)g_markup_parse_context_get_element_stack(context),
                            MAX_DEPTH) ||
               kf_package_fail_damaged(error);
    if (cause->domain != KF_ERROR)
        return kf_package_fail_damaged(error);
    g_propagate_error(error, g_steal_pointer(&cause));
    return false;
}

bool kf_package_parse(KfPackage *package, const char *path, const GMarkupParser *parser, void *data,
                      GError **error)
{
    const KfMember *part = NULL;
    if (!package->zip || !kf_archive_find(package->zip, path + 1, &part, NULL))
        return kf_package_fail_damaged(error);
    if (!part)
        return true;
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(parser, G_MARKUP_TREAT_CDATA_AS_TEXT, data, NULL);
    char buffer[1 << 14];
    for (bool is_first = true;; is_first = false) {
        const gssize length = kf_archive_read(package->zip, buffer, sizeof buffer, NULL);
        if (length <= 0)
            return (length == 0 && g_markup_parse_context_end_parse(context, NULL)) ||
                   kf_package_fail_damaged(error);
        const int mark = is_first && length >= 3 && memcmp(buffer, "\ufeff", 3) == 0 ? 3 : 0;
        package->unpacked += (uint64_t)length;
        if (!kf_check_expansion(package->packed, package->unpacked, error) ||
            !feed(context, buffer + mark, length - mark, error))
            return false;
    }
}

typedef struct {
    const char *folder; /* of the part that refers */
    GHashTable *paths;
} Relationships;

static void on_start(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                     const char **names, const char **values, void *data, GError **error)
{
    const Relationships *found = data;
    if (!kf_xml_is_named(element, "Relationship"))
        return;
    const char *target = kf_xml_get_attribute(names, values, "Target");
    const char *type = strrchr(kf_xml_get_attribute(names, values, "Type"), '/');
    g_autofree char *unescaped = g_uri_unescape_string(target, NULL);
    char *path = g_canonicalize_filename(unescaped ? unescaped : target, found->folder);
    if (type)
        g_hash_table_insert(found->paths, g_strdup(type), g_strdup(path));
    g_hash_table_insert(found->paths, g_strdup(kf_xml_get_attribute(names, values, "Id")), path);
    if (g_hash_table_size(found->paths) > MAX_RELATIONSHIPS)
        kf_package_fail_damaged(error);
}

GHashTable *kf_package_dup_relationships(KfPackage *package, const char *path, GError **error)
{
    static const GMarkupParser parser = {.start_element = on_start};
    const char *base = strrchr(path, '/') + 1;
    g_autofree char *folder = g_strndup(path, (gsize)(base - path));
    g_autofree char *list = g_strconcat(folder, "_rels/", base, ".rels", NULL);
    g_autoptr(GHashTable) paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Relationships found = {folder, paths};
    return kf_package_parse(package, list, &parser, &found, error) ? g_steal_pointer(&paths) : NULL;
}
