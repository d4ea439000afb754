#include "app/application.h"

#include "app/about.h"
#include "app/exhaustion.h"
#include "app/window.h"
#include "base/advice.h"
#include "base/i18n.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

struct _KfApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(KfApplication, kf_application, ADW_TYPE_APPLICATION)

static void show_window(GApplication *application, GFile *file)
{
    KfWindow *window = kf_window_new(GTK_APPLICATION(application));
    kf_window_remember_layout(window);
    gtk_window_present(GTK_WINDOW(window));
    kf_window_open(window, file);
}

static void activate(GApplication *application)
{
    show_window(application, NULL);
}

static void open_files(GApplication *application, GFile **files, int n_files,
                       G_GNUC_UNUSED const char *hint)
{
    for (int i = 0; i < n_files; i++)
        show_window(application, files[i]);
}

/* Each window closes as if by its own button, so that it can ask about unsaved work. */
static void on_quit(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                    void *application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (const GList *link = windows; link; link = link->next)
        gtk_window_close(link->data);
}

static void on_about(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                     void *application)
{
    kf_about_show(gtk_application_get_active_window(application));
}

/* Built on demand: left to GtkApplication, it would be built before every window appears. */
static void on_shortcuts(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                         void *window)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/kiteflow/Kiteflow/ui/help-overlay.ui");
    GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "help_overlay"));
    gtk_window_set_transient_for(shortcuts, GTK_WINDOW(window));
    gtk_window_set_destroy_with_parent(shortcuts, TRUE);
    gtk_window_present(shortcuts);
}

static void window_added(GtkApplication *application, GtkWindow *window)
{
    static const GActionEntry entry = {.name = "show-help-overlay", .activate = on_shortcuts};
    GTK_APPLICATION_CLASS(kf_application_parent_class)->window_added(application, window);
    if (KF_IS_WINDOW(window))
        g_action_map_add_action_entries(G_ACTION_MAP(window), &entry, 1, window);
}

static void on_style(GSimpleAction *action, GVariant *name, G_GNUC_UNUSED void *application)
{
    const char *style = g_variant_get_string(name, NULL);
    const AdwColorScheme forced =
        g_str_equal(style, "dark") ? ADW_COLOR_SCHEME_FORCE_DARK : ADW_COLOR_SCHEME_FORCE_LIGHT;
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_str_equal(style, "system") ? ADW_COLOR_SCHEME_DEFAULT
                                                                    : forced);
    g_simple_action_set_state(action, name);
}

/* Over a software driver, GTK composes the window in half the time with Cairo as with OpenGL. */
static void choose_compositor(GdkDisplay *display)
{
    g_autoptr(GdkGLContext) context =
        g_getenv("GSK_RENDERER") ? NULL : gdk_display_create_gl_context(display, NULL);
    if (!context || !gdk_gl_context_realize(context, NULL))
        return;
    gdk_gl_context_make_current(context);
    const char *driver = (const char *)glGetString(GL_RENDERER);
    if (driver && strstr(driver, "llvmpipe"))
        g_object_set_data(G_OBJECT(display), "gsk-renderer", "cairo");
    gdk_gl_context_clear_current();
}

/* libadwaita 1.7 has two labels for a message's heading, and measures each at the least width of
 * the other, of which GTK warns. It shows the one-line label only where that fits, so giving both
 * the same least width changes nothing else. */
static void align_headings(GtkWidget *dialog)
{
    GObject *line = gtk_widget_get_template_child(dialog, ADW_TYPE_MESSAGE_DIALOG, "heading_label");
    GObject *lines =
        gtk_widget_get_template_child(dialog, ADW_TYPE_MESSAGE_DIALOG, "heading_label_small");
    if (!line || !lines)
        return;
    g_object_set(line, "ellipsize", PANGO_ELLIPSIZE_END, "width-request", 100, NULL);
    g_object_set(lines, "width-request", 100, NULL);
}

static void on_windows_changed(GListModel *windows, guint first, G_GNUC_UNUSED guint n_removed,
                               guint n_added)
{
    for (guint i = first; i < first + n_added; i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        if (ADW_IS_MESSAGE_DIALOG(window))
            align_headings(window);
    }
}

static void startup(GApplication *application)
{
    static const GActionEntry entries[] = {
        {.name = "about", .activate = on_about},
        {.name = "quit", .activate = on_quit},
        {.name = "style", .parameter_type = "s", .state = "'system'", .change_state = on_style},
    };
    kf_advice_set_program(KF_PROGRAM_WINDOW);
    kf_exhaustion_watch();
    G_APPLICATION_CLASS(kf_application_parent_class)->startup(application);
    choose_compositor(gdk_display_get_default());
    g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(on_windows_changed),
                     NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    application);
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), "win.show-help-overlay",
                                          (const char *[]){"<Control>question", NULL});
    gtk_window_set_default_icon_name(APP_ID);
}

static int handle_local_options(G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("kiteflow %s\n", PACKAGE_VERSION);
    return EXIT_SUCCESS;
}

static void kf_application_class_init(KfApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    application_class->startup = startup;
    application_class->activate = activate;
    application_class->open = open_files;
    application_class->handle_local_options = handle_local_options;
    GTK_APPLICATION_CLASS(class)->window_added = window_added;
}

static void kf_application_init(KfApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(application,
                                             _("Explore flow through porous and fractured rock."));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
}

KfApplication *kf_application_new(void)
{
    g_set_application_name("Kiteflow");
    return g_object_new(KF_TYPE_APPLICATION, "application-id", APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}
