#include "app/widgets/panel.h"

typedef struct {
    KfDocument *document;
    KfChanges pending;
    bool refreshing;
} KfPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(KfPanel, kf_panel, ADW_TYPE_BIN)

static void flush(KfPanel *self)
{
    KfPanelPrivate *priv = kf_panel_get_instance_private(self);
    while (priv->pending && !priv->refreshing) {
        const KfChanges changes = priv->pending;
        priv->pending = 0;
        priv->refreshing = true;
        KF_PANEL_GET_CLASS(self)->refresh(self, changes);
        priv->refreshing = false;
    }
}

static void on_changed(KfPanel *self, KfChanges changes)
{
    KfPanelPrivate *priv = kf_panel_get_instance_private(self);
    GtkWidget *widget = GTK_WIDGET(self);
    priv->pending |= changes;
    if (KF_PANEL_GET_CLASS(self)->changed)
        KF_PANEL_GET_CLASS(self)->changed(self, changes);
    /* A panel that has hidden itself must still be able to come back. */
    if (gtk_widget_get_mapped(widget) || !gtk_widget_get_visible(widget))
        flush(self);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_panel_parent_class)->map(widget);
    flush(KF_PANEL(widget));
}

static void root(GtkWidget *widget)
{
    KfPanelPrivate *priv = kf_panel_get_instance_private(KF_PANEL(widget));
    g_object_get(gtk_widget_get_root(widget), "document", &priv->document, NULL);
    GTK_WIDGET_CLASS(kf_panel_parent_class)->root(widget);
    g_signal_connect_swapped(priv->document, "changed", G_CALLBACK(on_changed), widget);
    if (kf_document_has_sample(priv->document))
        on_changed(KF_PANEL(widget), KF_CHANGED_ALL);
}

static void unroot(GtkWidget *widget)
{
    KfPanelPrivate *priv = kf_panel_get_instance_private(KF_PANEL(widget));
    g_signal_handlers_disconnect_by_data(priv->document, widget);
    g_signal_handlers_disconnect_by_data(kf_document_get_jobs(priv->document), widget);
    GTK_WIDGET_CLASS(kf_panel_parent_class)->unroot(widget);
    priv->pending = 0;
    g_clear_object(&priv->document);
}

static void kf_panel_class_init(KfPanelClass *class)
{
    GTK_WIDGET_CLASS(class)->map = map;
    GTK_WIDGET_CLASS(class)->root = root;
    GTK_WIDGET_CLASS(class)->unroot = unroot;
}

static void kf_panel_init(G_GNUC_UNUSED KfPanel *self)
{
}

KfDocument *kf_panel_get_document(KfPanel *self)
{
    const KfPanelPrivate *priv = kf_panel_get_instance_private(self);
    return priv->document;
}

KfViewer *kf_panel_get_viewer(KfPanel *self)
{
    return kf_document_get_viewer(kf_panel_get_document(self));
}

KfDocument *kf_panel_get_edited(KfPanel *self)
{
    const KfPanelPrivate *priv = kf_panel_get_instance_private(self);
    const bool live = priv->document && kf_document_has_sample(priv->document);
    return live && !priv->refreshing ? priv->document : NULL;
}

void kf_widget_class_set_template(GtkWidgetClass *widget_class, const char *name)
{
    g_autofree char *path = g_strdup_printf("/org/kiteflow/Kiteflow/ui/%s.ui", name);
    gtk_widget_class_set_template_from_resource(widget_class, path);
}

const KfPalette *kf_current_palette(void)
{
    return kf_palette_get(adw_style_manager_get_dark(adw_style_manager_get_default()));
}

void kf_widget_follow_style(GtkWidget *widget)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

void kf_label_printf(GtkLabel *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gtk_label_set_text(label, text);
}

void kf_spin_button_show(GtkSpinButton *button, double value)
{
    if (value != gtk_spin_button_get_value(button))
        gtk_spin_button_set_value(button, value);
}
