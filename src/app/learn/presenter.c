#include "app/learn/presenter.h"

#include "app/learn/lesson.h"

static GtkWindow *window_of(GtkWidget *page)
{
    return GTK_WINDOW(gtk_widget_get_root(page));
}

static int screen_height_of(GtkWindow *window)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    GdkMonitor *monitor =
        gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface);
    GdkRectangle area = {0};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &area);
    return area.height;
}

static void follow_window(GtkWidget *page)
{
    static const struct {
        const char *style;
        int least_height;
    } sizes[] = {{"presenting", 0}, {"on-900", 900}, {"on-1050", 1050}, {"on-1400", 1400}};
    GtkWindow *window = window_of(page);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (gtk_window_is_fullscreen(window) && screen_height_of(window) >= sizes[i].least_height)
            gtk_widget_add_css_class(page, sizes[i].style);
        else
            gtk_widget_remove_css_class(page, sizes[i].style);
    }
}

double kf_presenter_get_text_size(GtkWidget *widget)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    const double size = pango_units_to_double(pango_font_description_get_size(font));
    return pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
}

void kf_presenter_toggle(GtkWidget *page)
{
    GtkWindow *window = window_of(page);
    if (gtk_window_is_fullscreen(window))
        gtk_window_unfullscreen(window);
    else
        gtk_window_fullscreen(window);
}

/* Whether the focused widget needs the key. A menu needs all keys, and an entry the arrows. A
 * slider needs the arrows too, except in full screen. */
static bool focus_needs(GtkWindow *window, guint key)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    if (!focus)
        return false;
    if (gtk_widget_get_native(focus) != GTK_NATIVE(window))
        return true;
    const bool moves_cursor =
        key == GDK_KEY_Left || key == GDK_KEY_Right || key == GDK_KEY_Home || key == GDK_KEY_End;
    return moves_cursor &&
           (GTK_IS_EDITABLE(focus) || (GTK_IS_RANGE(focus) && !gtk_window_is_fullscreen(window)));
}

static gboolean on_key(GtkWidget *page, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    GtkWindow *window = window_of(page);
    if (state & gtk_accelerator_get_default_mod_mask() || focus_needs(window, key))
        return FALSE;
    if (key == GDK_KEY_Right || key == GDK_KEY_Page_Down)
        gtk_widget_activate_action(page, "learn.next", NULL);
    else if (key == GDK_KEY_Left || key == GDK_KEY_Page_Up)
        gtk_widget_activate_action(page, "learn.back", NULL);
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        gtk_widget_activate_action(page, "learn.step", "i",
                                   key == GDK_KEY_Home ? 0 : kf_lesson_count_steps() - 1);
    else if (key == GDK_KEY_F5 || (key == GDK_KEY_Escape && gtk_window_is_fullscreen(window)))
        gtk_widget_activate_action(page, "learn.present", NULL);
    else
        return FALSE;
    return TRUE;
}

static void on_map(GtkWidget *page, GtkEventController *keys)
{
    GtkWindow *window = window_of(page);
    gtk_widget_add_controller(GTK_WIDGET(window), g_object_ref(keys));
    g_signal_connect_swapped(window, "notify::fullscreened", G_CALLBACK(follow_window), page);
    follow_window(page);
}

/* No other page has a way out of the full screen. */
static void on_unmap(GtkWidget *page, GtkEventController *keys)
{
    GtkWindow *window = window_of(page);
    gtk_widget_remove_controller(GTK_WIDGET(window), keys);
    g_signal_handlers_disconnect_by_func(window, follow_window, page);
    if (gtk_window_is_fullscreen(window))
        gtk_window_unfullscreen(window);
}

static void release_keys(void *keys, G_GNUC_UNUSED GClosure *closure)
{
    g_object_unref(keys);
}

void kf_presenter_attach(GtkWidget *page)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), page);
    g_signal_connect_data(page, "map", G_CALLBACK(on_map), keys, release_keys, 0);
    g_signal_connect(page, "unmap", G_CALLBACK(on_unmap), keys);
}
