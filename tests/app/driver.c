#include "app/driver.h"

#include "app/application.h"
#include "base/i18n.h"

#include <X11/Xutil.h>
#include <dlfcn.h>
#include <gdk/x11/gdkx.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GLib makes a table of quarks as it is loaded, and abandons it on purpose when it is full. So what
 * is allocated counts only once the libraries are loaded. */
__attribute__((section(".preinit_array"),
               used)) static void (*ignore_loading)(void) = __lsan_disable;

__attribute__((constructor)) static void count_leaks(void)
{
    __lsan_enable();
}
#endif

static const gint64 microseconds_until_hung = 120 * G_TIME_SPAN_SECOND;

static GtkApplication *application;

/* Keeps graphics drivers loaded: LeakSanitizer takes an unloaded one's globals for leaks. */
int dlclose(G_GNUC_UNUSED void *handle)
{
    return 0;
}

/* On a busy machine, GTK 4.8 now and then places a popup of the file chooser on no monitor. It
 * complains of that and carries on. */
static gboolean is_fatal(const char *domain, G_GNUC_UNUSED GLogLevelFlags level,
                         const char *message, G_GNUC_UNUSED void *data)
{
    return g_strcmp0(domain, "Gdk") != 0 || !g_str_has_prefix(message, "gdk_monitor_get_geometry:");
}

static void log_critical(const char *domain, GLogLevelFlags level, const char *message, void *data)
{
    if (is_fatal(domain, level, message, data))
        g_log_default_handler(domain, level, message, data);
    else
        g_test_message("%s", message);
}

static bool shows_file_chooser(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (GTK_IS_FILE_CHOOSER(link->data) && gtk_widget_get_mapped(link->data))
            return true;
    return false;
}

/* GTK 4.8 now and then draws a button of its file chooser before it has been laid out. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  void *data)
{
    for (gsize i = 0; i < n_fields; i++)
        if (g_str_equal(fields[i].key, "MESSAGE") && fields[i].length < 0 &&
            g_str_has_prefix(fields[i].value, "Trying to snapshot GtkButton ") &&
            shows_file_chooser())
            return G_LOG_WRITER_HANDLED;
    return g_log_writer_default(level, fields, n_fields, data);
}

void kf_drive_init(int *argc, char ***argv)
{
    kf_i18n_init();
    g_test_init(argc, argv, NULL);
    g_log_set_writer_func(write_log, NULL, NULL);
    g_log_set_handler("Gdk", G_LOG_LEVEL_CRITICAL | G_LOG_FLAG_FATAL, log_critical, NULL);
    application = GTK_APPLICATION(kf_application_new());
    g_application_set_default(G_APPLICATION(application));
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    /* Two clicks of a test are a double click only where it asks for that. */
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, "gtk-double-click-time", 0, "gtk-font-name", "Cantarell 11", NULL);
    /* GTK 4.8 leaks a date whenever it looks for recent files that are too old. */
    g_object_set(gtk_settings_get_default(), "gtk-recent-files-max-age", -1, NULL);
}

void kf_drive_turn(gint64 started, const char *what)
{
    if (g_get_monotonic_time() - started > microseconds_until_hung)
        g_error("Waited in vain for %s", what);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

static void raise_flag(bool *flag)
{
    *flag = true;
}

static gboolean raise_flag_once(void *flag)
{
    raise_flag(flag);
    return G_SOURCE_REMOVE;
}

static void await_flag(const bool *flag)
{
    kf_drive_until(*flag);
}

static void await_frame(GtkWidget *window)
{
    if (!gtk_widget_get_mapped(window))
        return;
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    bool painted = false;
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(raise_flag), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    kf_drive_until(painted || !gtk_widget_get_mapped(window));
    g_signal_handlers_disconnect_by_data(clock, &painted);
}

/* GTK takes no input from when a frame is due until it is painted, and holds motion back until the
 * next. So input is done with only after two. */
static void digest_events(void)
{
    gdk_display_sync(gdk_display_get_default());
    for (int frame = 0; frame < 2; frame++) {
        bool drained = false;
        g_idle_add_full(GDK_PRIORITY_EVENTS + 1, raise_flag_once, &drained, NULL);
        await_flag(&drained);
        g_autolist(GtkWidget) windows = gtk_window_list_toplevels();
        for (const GList *link = windows; link; link = link->next)
            g_object_ref(link->data);
        for (const GList *link = windows; link; link = link->next)
            await_frame(link->data);
    }
    gdk_display_sync(gdk_display_get_default());
}

static gboolean note_input(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                           const GValue *arguments, void *arrived)
{
    const GdkEventType type = gdk_event_get_event_type(g_value_peek_pointer(&arguments[1]));
    if (type == GDK_BUTTON_RELEASE || type == GDK_KEY_PRESS)
        raise_flag(arrived);
    return TRUE;
}

/* GTK 4.18 now and then takes longer than those two frames. A popup that closes swallows the
 * release of a button, so the wait has an end. */
static void digest_until_input(void)
{
    const guint signal = g_signal_lookup("event", GDK_TYPE_SURFACE);
    bool arrived = false;
    const gulong hook = g_signal_add_emission_hook(signal, 0, note_input, &arrived, NULL);
    digest_events();
    const bool is_late = !arrived;
    for (int turn = 0; turn < 20 && !arrived; turn++)
        digest_events();
    g_signal_remove_emission_hook(signal, hook);
    if (is_late)
        digest_events();
}

static void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
static void xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    int status = 0;
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    if (strstr(words, "mouseup") || g_str_has_prefix(words, "key "))
        digest_until_input();
    else
        digest_events();
}

/* NOLINTNEXTLINE(misc-no-recursion): a tree of widgets is shallow */
static void search(GtkWidget *widget, const char *id, GtkWidget **found)
{
    if (g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), id) == 0 &&
        (!*found || (!gtk_widget_get_mapped(*found) && gtk_widget_get_mapped(widget))))
        *found = widget;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        search(child, id, found);
}

void *kf_drive_find(void *root, const char *id)
{
    GtkWidget *found = NULL;
    search(root, id, &found);
    if (!found)
        g_error("No widget has the id %s", id);
    return found;
}

void kf_drive_settle(KfWindow *window)
{
    KfJobs *jobs = kf_document_get_jobs(kf_window_get_document(window));
    KfViewport *viewport = kf_drive_find(window, "viewport");
    kf_drive_until(kf_jobs_are_idle(jobs) && kf_viewport_is_settled(viewport));
    digest_events();
}

KfWindow *kf_drive_open(const char *name)
{
    g_autoptr(GFile) file = NULL;
    if (name)
        file = g_path_is_absolute(name) ? g_file_new_for_path(name) : kf_test_file(name);
    KfWindow *window = kf_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(window)));
    kf_window_open(window, file);
    kf_drive_settle(window);
    return window;
}

void kf_drive_close(KfWindow *window)
{
    g_autoptr(KfJobs) jobs = g_object_ref(kf_document_get_jobs(kf_window_get_document(window)));
    gtk_window_destroy(GTK_WINDOW(window));
    kf_drive_until(kf_jobs_are_idle(jobs));
    digest_events();
}

static GtkWindow *active_over(void *window)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (link->data != window && gtk_widget_get_mapped(link->data) &&
            gtk_window_get_transient_for(link->data) == window && gtk_window_is_active(link->data))
            return link->data;
    return NULL;
}

GtkWindow *kf_drive_dialog(void *window)
{
    kf_drive_until(active_over(window));
    digest_events();
    return active_over(window);
}

static KfPixel on_screen(GtkWidget *widget, KfPixel point)
{
    GtkNative *native = gtk_widget_get_native(widget);
    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    KfPixel shadow = {0};
    int x = 0;
    int y = 0;
    Window child = None;
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), point.x, point.y, &point.x,
                                     &point.y);
    gtk_native_get_surface_transform(native, &shadow.x, &shadow.y);
    XTranslateCoordinates(display, gdk_x11_surface_get_xid(gtk_native_get_surface(native)),
                          DefaultRootWindow(display), 0, 0, &x, &y, &child);
    const int scale = gtk_widget_get_scale_factor(widget);
    return (KfPixel){x + scale * (point.x + shadow.x), y + scale * (point.y + shadow.y)};
}

void kf_drive_move(void *widget, KfPixel point)
{
    g_assert_true(gtk_widget_get_mapped(widget));
    const KfPixel at = on_screen(widget, point);
    xdotool("mousemove %ld %ld", lround(at.x), lround(at.y));
}

void kf_drive_button(int button, bool down)
{
    xdotool("%s %d", down ? "mousedown" : "mouseup", button);
}

void kf_drive_click_at(void *widget, KfPixel point)
{
    kf_drive_move(widget, point);
    xdotool("mousedown 1 mouseup 1");
}

void kf_drive_drag(void *widget, KfPixel from, KfPixel to)
{
    kf_drive_move(widget, from);
    kf_drive_button(1, true);
    kf_drive_move(widget, (KfPixel){(from.x + to.x) / 2, (from.y + to.y) / 2});
    kf_drive_move(widget, to);
    kf_drive_button(1, false);
}

void kf_drive_click(void *widget)
{
    digest_events();
    const KfPixel middle = {gtk_widget_get_width(widget) / 2.0,
                            gtk_widget_get_height(widget) / 2.0};
    GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    KfPixel within = {0};
    if (scroller &&
        gtk_widget_translate_coordinates(widget, scroller, 0, middle.y, &within.x, &within.y)) {
        GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
        const double y = gtk_adjustment_get_value(scroll) + within.y;
        gtk_adjustment_clamp_page(scroll, y - 30, y + 30);
        digest_events();
    }
    kf_drive_click_at(widget, middle);
}

void kf_drive_key(const char *keys)
{
    xdotool("key --delay 0 %s", keys);
}

void kf_drive_type(const char *text)
{
    g_autofree char *quoted = g_shell_quote(text);
    xdotool("type --delay 0 -- %s", quoted);
}

void kf_drive_enter(void *row, const char *text)
{
    kf_drive_click(GTK_IS_EDITABLE(row) ? row : kf_drive_find(row, "entry"));
    kf_drive_key("ctrl+a");
    kf_drive_type(text);
    kf_drive_key("Return");
}

void kf_drive_check_leaks(void)
{
#ifdef __SANITIZE_ADDRESS__
    __lsan_do_leak_check();
#endif
}

void kf_drive_choose_file(KfWindow *window, const char *path)
{
    g_test_log_set_fatal_handler(is_fatal, NULL); /* until the end of this test */
    g_autoptr(GtkWindow) chooser = g_object_ref(kf_drive_dialog(window));
    if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(chooser)) == GTK_FILE_CHOOSER_ACTION_OPEN)
        kf_drive_key("ctrl+l");
    kf_drive_key("ctrl+a");
    kf_drive_type(path);
    kf_drive_until(gtk_widget_is_sensitive(
        gtk_dialog_get_widget_for_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT)));
    kf_drive_key("Return");
    kf_drive_until(!gtk_widget_get_mapped(GTK_WIDGET(chooser)));
}

void kf_drive_side(KfWindow *window, const char *name)
{
    gtk_stack_set_visible_child_name(kf_drive_find(window, "side"), name);
    digest_events();
}

KfPixel kf_drive_locate(KfWindow *window, KfVec3 point)
{
    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfLens lens = kf_viewport_get_lens(viewport);
    const KfScene *scene = kf_viewport_get_scene(viewport);
    return kf_lens_project(&lens, kf_scene_space_point(&scene->space, point));
}

static XImage *grab(KfPixel corner, int width, int height)
{
    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    return XGetImage(display, DefaultRootWindow(display), (int)corner.x, (int)corner.y,
                     (unsigned)width, (unsigned)height, AllPlanes, ZPixmap);
}

cairo_surface_t *kf_drive_capture(void *widget)
{
    digest_events();
    const int width = gtk_widget_get_width(widget) * gtk_widget_get_scale_factor(widget);
    const int height = gtk_widget_get_height(widget) * gtk_widget_get_scale_factor(widget);
    XImage *image = grab(on_screen(widget, (KfPixel){0}), width, height);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    uint32_t *pixels = (void *)cairo_image_surface_get_data(surface);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pixels[y * width + x] = (uint32_t)XGetPixel(image, x, y);
    cairo_surface_mark_dirty(surface);
    XDestroyImage(image);
    return surface;
}

KfColour kf_drive_colour_at(void *widget, KfPixel point)
{
    XImage *image = grab(on_screen(widget, point), 1, 1);
    const KfColour colour = kf_colour((uint32_t)XGetPixel(image, 0, 0));
    XDestroyImage(image);
    return colour;
}

void kf_drive_shot(void *widget, const char *name)
{
    const char *folder = g_getenv("KITEFLOW_SHOTS");
    if (!folder)
        return;
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_autoptr(cairo_surface_t) surface = kf_drive_capture(widget);
    g_assert_cmpint(cairo_surface_write_to_png(surface, path), ==, CAIRO_STATUS_SUCCESS);
}
