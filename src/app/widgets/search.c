#include "app/widgets/search.h"

GPtrArray *kf_widget_dup_shown(GtkWidget *root, GType type)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) parents = g_ptr_array_new();
    g_ptr_array_add(parents, root);
    for (guint i = 0; i < parents->len; i++) {
        for (GtkWidget *child = gtk_widget_get_first_child(parents->pdata[i]); child;
             child = gtk_widget_get_next_sibling(child)) {
            if (!gtk_widget_get_mapped(child))
                continue;
            g_ptr_array_add(parents, child);
            if (G_TYPE_CHECK_INSTANCE_TYPE(child, type))
                g_ptr_array_add(found, g_object_ref(child));
        }
    }
    return found;
}
