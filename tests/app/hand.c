#include "app/hand.h"

static void emit_drag(KfWindow *window, const char *signal, KfPixel pixel)
{
    GtkWidget *surface = kf_drive_find(kf_drive_find(window, "viewport"), "marks");
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(surface);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_GESTURE_DRAG(controller))
            g_signal_emit_by_name(controller, signal, pixel.x, pixel.y);
    }
}

void kf_hand_press(KfWindow *window, KfPixel point)
{
    emit_drag(window, "drag-begin", point);
}

void kf_hand_drag(KfWindow *window, KfPixel offset)
{
    emit_drag(window, "drag-update", offset);
}

void kf_hand_release(KfWindow *window, KfPixel offset)
{
    emit_drag(window, "drag-end", offset);
}

KfPixel kf_hand_aim(KfWindow *window, double across, double down)
{
    GtkWidget *viewport = kf_drive_find(window, "viewport");
    return (KfPixel){across * gtk_widget_get_width(viewport),
                     down * gtk_widget_get_height(viewport)};
}

void kf_hand_click(KfWindow *window, const char *id)
{
    g_signal_emit_by_name(kf_drive_find(window, id), "clicked");
}

void kf_hand_choose(KfWindow *window, const char *id, const char *title)
{
    GtkDropDown *list = kf_drive_find(window, id);
    GtkStringList *titles = GTK_STRING_LIST(gtk_drop_down_get_model(list));
    guint index = 0;
    while (g_strcmp0(gtk_string_list_get_string(titles, index), title) != 0) {
        index++;
        g_assert_cmpuint(index, <, g_list_model_get_n_items(G_LIST_MODEL(titles)));
    }
    gtk_drop_down_set_selected(list, index);
}

void kf_hand_act(KfWindow *window, const char *action, const char *target)
{
    g_assert_true(gtk_widget_activate_action_variant(GTK_WIDGET(window), action,
                                                     target ? g_variant_new_string(target) : NULL));
}

void kf_hand_open(KfWindow *window, const char *path)
{
    g_autoptr(GFile) file =
        g_path_is_absolute(path) ? g_file_new_for_path(path) : kf_test_file(path);
    kf_window_open(window, file);
}

bool kf_hand_answer(const char *response)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next) {
        if (!ADW_IS_MESSAGE_DIALOG(link->data) || !gtk_widget_get_visible(link->data))
            continue;
        g_autoptr(AdwMessageDialog) dialog = g_object_ref(link->data);
        adw_message_dialog_response(
            dialog, adw_message_dialog_has_response(dialog, response) ? response : "close");
        gtk_window_destroy(GTK_WINDOW(dialog));
        return true;
    }
    return false;
}
