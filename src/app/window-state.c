#include "app/window-state.h"

static const char group[] = "Window";

enum {
    LONGEST_SIDE = 16384
};

static char *dup_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "kiteflow", "window.ini", NULL);
}

/* A failure loses none of the user's work, so it is not reported. */
static void save(GtkWindow *window, GtkStack *side)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    g_autoptr(GKeyFile) state = g_key_file_new();
    g_key_file_set_integer(state, group, "width", width);
    g_key_file_set_integer(state, group, "height", height);
    g_key_file_set_boolean(state, group, "maximized", gtk_window_is_maximized(window));
    g_key_file_set_string(state, group, "panel", gtk_stack_get_visible_child_name(side));

    g_autofree char *path = dup_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    g_key_file_save_to_file(state, path, NULL);
}

void kf_window_state_attach(GtkWindow *window, GtkStack *side)
{
    g_autofree char *path = dup_path();
    g_autoptr(GKeyFile) state = g_key_file_new();
    g_key_file_load_from_file(state, path, G_KEY_FILE_NONE, NULL);
    const int width = g_key_file_get_integer(state, group, "width", NULL);
    const int height = g_key_file_get_integer(state, group, "height", NULL);
    g_autofree char *panel = g_key_file_get_string(state, group, "panel", NULL);
    if (MIN(width, height) > 0 && MAX(width, height) <= LONGEST_SIDE)
        gtk_window_set_default_size(window, width, height);
    if (g_key_file_get_boolean(state, group, "maximized", NULL))
        gtk_window_maximize(window);
    if (panel && gtk_stack_get_child_by_name(side, panel))
        gtk_stack_set_visible_child_name(side, panel);
    g_signal_connect_object(window, "unmap", G_CALLBACK(save), side, G_CONNECT_DEFAULT);
}
