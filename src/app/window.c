#include "app/window.h"

#include "app/actions.h"
#include "app/compare/compare-panel.h"
#include "app/ensemble/ensemble-page.h"
#include "app/ensemble/opened-bar.h"
#include "app/experiments/experiment-chooser.h"
#include "app/experiments/experiment-player.h"
#include "app/files/files.h"
#include "app/files/recent.h"
#include "app/learn/learn-page.h"
#include "app/manual/manual.h"
#include "app/panels/colour-group.h"
#include "app/panels/cut-group.h"
#include "app/panels/flow-panel.h"
#include "app/panels/sample-panel.h"
#include "app/panels/status-bar.h"
#include "app/panels/voids-panel.h"
#include "app/report/report-page.h"
#include "app/scan/scan-group.h"
#include "app/scan/stokes-group.h"
#include "app/start-group.h"
#include "app/statistics/realise-group.h"
#include "app/transient/player.h"
#include "app/transient/side-editor.h"
#include "app/viewport/hidden-notice.h"
#include "app/viewport/inspector.h"
#include "app/viewport/panes.h"
#include "app/viewport/pointer.h"
#include "app/viewport/toolbar.h"
#include "app/viewport/viewport.h"
#include "app/widgets/search.h"
#include "app/window-state.h"
#include "base/i18n.h"

struct _KfWindow {
    AdwApplicationWindow parent_instance;
    KfDocument *document;
    KfOpener *opener;
    KfFiles *files;
    KfViewport *viewport;
    KfSideEditor *side_editor;
    KfEnsemblePage *ensemble_page;
    KfRealiseGroup *realise_group;
    KfPointer *pointer;
    AdwToastOverlay *toasts;
    AdwToast *toast;  /* weak */
    KfManual *manual; /* weak */
    AdwViewStack *pages;
    GtkStack *side;
    AdwSplitButton *open;
    GtkWidget *header, *status, *inspector, *toolbar;
    guint focus_check;
};

G_DEFINE_FINAL_TYPE(KfWindow, kf_window, ADW_TYPE_APPLICATION_WINDOW)

enum {
    PROP_DOCUMENT = 1
};

/* A page lays its own overlay round its picture, where a toast covers no control. */
static void on_notice(KfWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    if (self->toast)
        adw_toast_dismiss(self->toast);
    g_set_weak_pointer(&self->toast, adw_toast_new(markup));
    g_autoptr(GPtrArray) overlays =
        kf_widget_dup_shown(GTK_WIDGET(self->pages), ADW_TYPE_TOAST_OVERLAY);
    adw_toast_overlay_add_toast(overlays->len > 0 ? overlays->pdata[0] : self->toasts, self->toast);
}

static void on_problem(KfWindow *self, const char *heading, const char *text)
{
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, text);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_manual(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                      G_GNUC_UNUSED GVariant *none)
{
    static const struct {
        const char *page, *link;
    } chapters[] = {{"fabric", "docs/window.md"},
                    {"ensemble", "docs/ensembles.md"},
                    {"report", "docs/report.md"},
                    {"learn", "docs/learn.md"}};
    KfWindow *self = KF_WINDOW(widget);
    const char *link = "README.md";
    for (size_t i = 0; i < G_N_ELEMENTS(chapters); i++)
        if (g_str_equal(chapters[i].page, adw_view_stack_get_visible_child_name(self->pages)))
            link = chapters[i].link;
    if (!self->manual)
        g_set_weak_pointer(&self->manual, kf_manual_new(GTK_WINDOW(self)));
    kf_manual_show(self->manual, link);
}

/* It goes through the ensemble that the open realisation came from, or else through the seeds. */
static void on_step_realisation(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *none)
{
    KfWindow *self = KF_WINDOW(widget);
    const int direction = g_str_equal(action, "win.next-realisation") ? 1 : -1;
    if (!kf_ensemble_page_step(self->ensemble_page, direction))
        kf_realise_group_step(self->realise_group, direction);
}

static void on_focus_picture(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                             G_GNUC_UNUSED GVariant *none)
{
    gtk_widget_grab_focus(kf_viewport_get_surface(KF_WINDOW(widget)->viewport));
}

static void on_show_sample_page(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                                G_GNUC_UNUSED GVariant *none)
{
    gtk_stack_set_visible_child_name(KF_WINDOW(widget)->side, "sample");
}

/* GTK 4.8 leaves the focus in a menu that was closed on a submenu, where key presses are lost. */
static gboolean restore_focus(void *data)
{
    KfWindow *self = KF_WINDOW(data);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    GtkWidget *menu = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;
    self->focus_check = 0;
    if (menu && !gtk_widget_get_visible(menu) &&
        !gtk_widget_grab_focus(gtk_widget_get_parent(menu)))
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    return G_SOURCE_REMOVE;
}

/* Once GTK has done with it, but before the next key. */
static void on_focus_moved(KfWindow *self)
{
    if (!self->focus_check)
        self->focus_check = g_idle_add_full(G_PRIORITY_HIGH, restore_focus, self, NULL);
}

static gboolean on_drop(KfWindow *self, const GValue *value)
{
    kf_window_open(self, g_value_get_object(value));
    return TRUE;
}

/* The notice of what is hidden hangs under the toolbar, whose height depends on the tool. */
static gboolean place_notice(KfWindow *self, GtkWidget *child, GdkRectangle *room,
                             GtkWidget *overlay)
{
    if (!KF_IS_HIDDEN_NOTICE(child))
        return FALSE;
    const int gap = 6;
    int top = 0;
    gtk_widget_measure(self->toolbar, GTK_ORIENTATION_VERTICAL, -1, NULL, &top, NULL, NULL);
    *room = (GdkRectangle){0, top + gap, gtk_widget_get_width(overlay),
                           gtk_widget_get_height(overlay) - top - gap};
    return TRUE;
}

static void get_property(GObject *object, G_GNUC_UNUSED guint id, GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_object(value, KF_WINDOW(object)->document);
}

static void dispose(GObject *object)
{
    KfWindow *self = KF_WINDOW(object);
    kf_jobs_shut_down(kf_document_get_jobs(self->document));
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_signal_handlers_disconnect_by_func(self, on_focus_moved, NULL);
    g_clear_handle_id(&self->focus_check, g_source_remove);
    g_clear_weak_pointer(&self->toast);
    g_clear_weak_pointer(&self->manual);
    g_clear_object(&self->files);
    g_clear_object(&self->opener);
    G_OBJECT_CLASS(kf_window_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    kf_pointer_free(KF_WINDOW(object)->pointer);
    g_object_unref(KF_WINDOW(object)->document);
    G_OBJECT_CLASS(kf_window_parent_class)->finalize(object);
}

static void ensure_child_types(void)
{
    g_type_ensure(KF_TYPE_COLOUR_GROUP);
    g_type_ensure(KF_TYPE_COMPARE_PANEL);
    g_type_ensure(KF_TYPE_CUT_GROUP);
    g_type_ensure(KF_TYPE_ENSEMBLE_PAGE);
    g_type_ensure(KF_TYPE_FLOW_PANEL);
    g_type_ensure(KF_TYPE_HIDDEN_NOTICE);
    g_type_ensure(KF_TYPE_LEARN_PAGE);
    g_type_ensure(KF_TYPE_OPENED_BAR);
    g_type_ensure(KF_TYPE_PLAYER);
    g_type_ensure(KF_TYPE_REALISE_GROUP);
    g_type_ensure(KF_TYPE_EXPERIMENT_CHOOSER);
    g_type_ensure(KF_TYPE_EXPERIMENT_PLAYER);
    g_type_ensure(KF_TYPE_INSPECTOR);
    g_type_ensure(KF_TYPE_REPORT_PAGE);
    g_type_ensure(KF_TYPE_SAMPLE_PANEL);
    g_type_ensure(KF_TYPE_SCAN_GROUP);
    g_type_ensure(KF_TYPE_STOKES_GROUP);
    g_type_ensure(KF_TYPE_SIDE_EDITOR);
    g_type_ensure(KF_TYPE_START_GROUP);
    g_type_ensure(KF_TYPE_STATUS_BAR);
    g_type_ensure(KF_TYPE_TOOLBAR);
    g_type_ensure(KF_TYPE_VIEWPORT);
    g_type_ensure(KF_TYPE_VOIDS_PANEL);
}

static void kf_window_class_init(KfWindowClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->get_property = get_property;
    object_class->dispose = dispose;
    object_class->finalize = finalize;
    g_object_class_install_property(object_class, PROP_DOCUMENT,
                                    g_param_spec_object("document", NULL, NULL, KF_TYPE_DOCUMENT,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
    gtk_widget_class_install_action(widget_class, "win.manual", NULL, on_manual);
    gtk_widget_class_install_action(widget_class, "win.focus-picture", NULL, on_focus_picture);
    gtk_widget_class_install_action(widget_class, "win.show-sample-page", NULL,
                                    on_show_sample_page);
    gtk_widget_class_install_action(widget_class, "win.next-realisation", NULL,
                                    on_step_realisation);
    gtk_widget_class_install_action(widget_class, "win.previous-realisation", NULL,
                                    on_step_realisation);
    ensure_child_types();
    kf_widget_class_set_template(widget_class, "window");
    gtk_widget_class_bind_template_child(widget_class, KfWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, viewport);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, side_editor);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, ensemble_page);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, realise_group);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, side);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, open);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, header);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, status);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, inspector);
    gtk_widget_class_bind_template_child(widget_class, KfWindow, toolbar);
    gtk_widget_class_bind_template_callback(widget_class, place_notice);
}

/* A full screen is for an audience, and the lesson has permeabilities of its own. */
static void show_bars(KfWindow *self)
{
    const bool presents = gtk_window_is_fullscreen(GTK_WINDOW(self));
    const bool teaches = KF_IS_LEARN_PAGE(adw_view_stack_get_visible_child(self->pages));
    gtk_widget_set_visible(self->header, !presents);
    gtk_widget_set_visible(self->status, !presents && !teaches);
}

/* The inspector lies over a lower corner of the picture: the left one, unless it would cover the
 * element that it describes. */
static void place_inspector(KfWindow *self, KfChanges changes)
{
    const int32_t element = kf_viewer_get_inspected(kf_document_get_viewer(self->document)).drawn;
    if (!(changes & KF_CHANGED_MARKS) || element == KF_NO_ELEMENT)
        return;
    const KfMesh *mesh = kf_document_get_mesh(self->document);
    const KfSceneSpace space = kf_scene_space(mesh);
    const KfLens lens = kf_viewport_get_lens(self->viewport);
    const KfPixel at =
        kf_lens_project(&lens, kf_scene_space_point(&space, mesh->centroid[element]));
    int width = 0;
    gtk_widget_get_size_request(self->inspector, &width, NULL);
    const double clearance = 40;
    const bool is_in_the_way = at.x < fmin(width + clearance, lens.width / 2);
    gtk_widget_set_halign(self->inspector, is_in_the_way ? GTK_ALIGN_END : GTK_ALIGN_START);
}

static void kf_window_init(KfWindow *self)
{
    self->document = kf_document_new();
    g_signal_connect_swapped(self->document, "notice", G_CALLBACK(on_notice), self);
    g_signal_connect_swapped(self->document, "problem", G_CALLBACK(on_problem), self);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->pointer = kf_pointer_new(self->viewport);
    kf_panes_attach(self->viewport);
    g_signal_connect_object(self->viewport, "side-picked", G_CALLBACK(kf_side_editor_await_value),
                            self->side_editor, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->viewport, "changed", G_CALLBACK(place_inspector), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_css_class(gtk_widget_get_parent(GTK_WIDGET(self->viewport)), "picture");
    gtk_window_set_focus(GTK_WINDOW(self), kf_viewport_get_surface(self->viewport));
    kf_actions_install(self, self->pages);
    self->opener = kf_opener_new(GTK_APPLICATION_WINDOW(self), self->document);
    self->files = kf_files_new(GTK_APPLICATION_WINDOW(self), self->document, self->opener);
    g_autoptr(GMenuModel) recent = kf_recent_menu_new();
    adw_split_button_set_menu_model(self->open, recent);

    g_signal_connect(self, "notify::fullscreened", G_CALLBACK(show_bars), NULL);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(show_bars), self,
                            G_CONNECT_SWAPPED);

    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(on_focus_moved), NULL);

    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}

KfWindow *kf_window_new(GtkApplication *application)
{
    return g_object_new(KF_TYPE_WINDOW, "application", application, NULL);
}

void kf_window_remember_layout(KfWindow *self)
{
    kf_window_state_attach(GTK_WINDOW(self), self->side);
}

KfDocument *kf_window_get_document(KfWindow *self)
{
    return self->document;
}

void kf_window_open(KfWindow *self, GFile *file)
{
    if (file)
        kf_opener_open(self->opener, file);
    else
        kf_opener_open_sample(self->opener);
}
