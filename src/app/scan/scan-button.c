#include "app/scan/scan-button.h"

#include "app/model/calibrator.h"
#include "app/model/kept-scan.h"
#include "app/scan/memory-question.h"
#include "app/scan/scan-dialog.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/scan/scan-file.h"

struct _KfScanButton {
    KfPanel parent_instance;
    GtkWindow *dialog; /* weak */
};

G_DEFINE_FINAL_TYPE(KfScanButton, kf_scan_button, KF_TYPE_PANEL)

static void close_dialog(KfScanButton *self)
{
    GtkWindow *dialog = self->dialog;
    g_clear_weak_pointer(&self->dialog);
    if (dialog)
        gtk_window_destroy(dialog);
}

static void show_dialog(GObject *owner, GFile *file)
{
    KfScanButton *self = KF_SCAN_BUTTON(owner);
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
    close_dialog(self);
    g_set_weak_pointer(&self->dialog,
                       kf_scan_dialog_new(window, kf_panel_get_document(KF_PANEL(self)), file));
    gtk_window_present(window); /* a new one, so that the dialog lies over it */
    gtk_window_present(self->dialog);
}

static void on_open(G_GNUC_UNUSED GSimpleAction *action, GVariant *uri, void *self)
{
    g_autoptr(GFile) file = uri ? g_file_new_for_uri(g_variant_get_string(uri, NULL)) : NULL;
    show_dialog(self, file);
}

/* The parameter is "crop", "bin" or "". */
static void on_remake(G_GNUC_UNUSED GSimpleAction *action, GVariant *parameter, void *data)
{
    KfScanButton *self = data;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!kf_kept_scan_get_scan(kf_document_get_kept_scan(document)))
        return;
    const char *way = g_variant_get_string(parameter, NULL);
    KfScanReduction reduction = KF_REDUCE_NOT;
    if (*way)
        reduction = g_str_equal(way, "crop") ? KF_REDUCE_BY_CROPPING : KF_REDUCE_BY_BINNING;
    close_dialog(self);
    g_set_weak_pointer(
        &self->dialog,
        kf_scan_dialog_new_for_kept(GTK_WINDOW(gtk_widget_get_root(data)), document, reduction));
    gtk_window_present(self->dialog);
}

static void on_out_of_memory(GtkWidget *self, const char *shortage)
{
    gtk_window_present(kf_memory_question_new(GTK_WINDOW(gtk_widget_get_root(self)), shortage));
}

static void on_choose_scan(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                           void *self)
{
    kf_choose_file(self, (KfFileRequest){_("Open a Scan"), _("Scans"), KF_SCAN_ENDINGS, NULL},
                   show_dialog);
}

static void on_choose_slices(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                             void *self)
{
    kf_choose_file(self, (KfFileRequest){.title = _("Open a Folder of Slices")}, show_dialog);
}

static void root(GtkWidget *widget)
{
    static const GActionEntry entries[] = {
        {.name = "open-scan", .activate = on_open, .parameter_type = "s"},
        {.name = "synthetic-scan", .activate = on_open},
        {.name = "remake-twin", .activate = on_remake, .parameter_type = "s"},
        {.name = "choose-scan", .activate = on_choose_scan},
        {.name = "choose-slices", .activate = on_choose_slices},
    };
    GTK_WIDGET_CLASS(kf_scan_button_parent_class)->root(widget);
    g_action_map_add_action_entries(G_ACTION_MAP(gtk_widget_get_root(widget)), entries,
                                    G_N_ELEMENTS(entries), widget);
    g_signal_connect_swapped(kf_document_get_calibrator(kf_panel_get_document(KF_PANEL(widget))),
                             "out-of-memory", G_CALLBACK(on_out_of_memory), widget);
}

static void unroot(GtkWidget *widget)
{
    close_dialog(KF_SCAN_BUTTON(widget));
    g_signal_handlers_disconnect_by_data(
        kf_document_get_calibrator(kf_panel_get_document(KF_PANEL(widget))), widget);
    GTK_WIDGET_CLASS(kf_scan_button_parent_class)->unroot(widget);
}

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_scan_button_class_init(KfScanButtonClass *class)
{
    GTK_WIDGET_CLASS(class)->root = root;
    GTK_WIDGET_CLASS(class)->unroot = unroot;
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "scan-button");
}

static void kf_scan_button_init(KfScanButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
