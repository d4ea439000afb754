#include "app/files/naming.h"

#include "base/i18n.h"
#include "io/export/export.h"
#include "io/file/text.h"

char *kf_name_dup_suggestion(const char *name, const char *ending)
{
    g_autofree char *stem = kf_name_dup_stem(name);
    return g_strconcat(g_strdelimit(stem, "/", '-'), ending, NULL);
}

GFile *kf_file_dup_with_ending(GFile *chosen, const char *ending, KfDocument *document)
{
    g_autofree char *uri = g_file_get_uri(chosen);
    if (kf_name_has_ending(uri, ending))
        return g_object_ref(chosen);
    g_autofree char *full_uri = g_strconcat(uri, ending, NULL);
    g_autoptr(GFile) file = g_file_new_for_uri(full_uri);
    if (!g_file_query_exists(file, NULL))
        return g_steal_pointer(&file);

    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GError) error =
        g_error_new(G_IO_ERROR, G_IO_ERROR_EXISTS,
                    _("“%s” already exists. To replace it, choose it by its full name."), name);
    kf_document_report(document, _("Nothing was saved"), error);
    return NULL;
}
