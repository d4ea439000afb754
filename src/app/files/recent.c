#include "app/files/recent.h"

#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/file/text.h"
#include "io/project/project.h"

#include <gtk/gtk.h>

#define APPLICATION "Kiteflow"
#define GROUP "Kiteflow samples"

enum {
    MOST_ITEMS = 10
};

void kf_recent_add(GFile *file, const char *mime_type)
{
    g_autofree char *uri = g_file_get_uri(file);
    const GtkRecentData data = {.mime_type = (char *)mime_type,
                                .app_name = APPLICATION,
                                .app_exec = "kiteflow %u",
                                .groups = (char *[]){GROUP, NULL}};
    (void)g_mkdir_with_parents(g_get_user_data_dir(), 0700); /* GTK expects it to be there */
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
    kf_chooser_remember(file);
}

static int compare_newest_first(const void *a, const void *b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

/* The folder tells files of one name apart. A single underscore would mark a mnemonic. */
static void append_file(GMenu *menu, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    g_autoptr(GFile) parent = g_file_get_parent(file);
    g_autofree char *name = kf_file_dup_name(file);
    g_autofree char *folder = kf_file_dup_name(parent ? parent : file);
    g_autoptr(GString) label = g_string_new(NULL);
    g_string_printf(label, "%s — %s", name, folder);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-recent", "s", uri);
    g_menu_append_item(menu, item);
}

/* GTK lists every file that was chosen in a dialog under the program's name, exports too. */
static bool is_sample(GtkRecentInfo *info)
{
    return gtk_recent_info_has_application(info, APPLICATION) &&
           (gtk_recent_info_has_group(info, GROUP) ||
            g_strcmp0(gtk_recent_info_get_mime_type(info), KF_PROJECT_MIME_TYPE) == 0);
}

static void fill_menu(GMenu *menu)
{
    g_autolist(GtkRecentInfo) items = g_list_sort(
        gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_newest_first);
    int count = 0;
    g_menu_remove_all(menu);
    for (const GList *link = items; link && count < MOST_ITEMS; link = link->next) {
        GtkRecentInfo *info = link->data;
        if (is_sample(info) && (!gtk_recent_info_is_local(info) || gtk_recent_info_exists(info))) {
            append_file(menu, gtk_recent_info_get_uri(info));
            count++;
        }
    }
    if (count == 0) /* an item whose action is missing is dimmed */
        g_menu_append(menu, _("No Recent Files"), "win.none");
}

GMenuModel *kf_recent_menu_new(void)
{
    GMenu *menu = g_menu_new();
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill_menu),
                            menu, G_CONNECT_SWAPPED);
    fill_menu(menu);
    return G_MENU_MODEL(menu);
}
