#include "app/generate/new-sample-button.h"

#include "app/generate/new-sample-dialog.h"

struct _KfNewSampleButton {
    KfPanel parent_instance;
    GtkWindow *dialog; /* weak; it is kept between uses, with what was typed in it */
};

G_DEFINE_FINAL_TYPE(KfNewSampleButton, kf_new_sample_button, KF_TYPE_PANEL)

static void show_dialog(KfNewSampleButton *self)
{
    if (!self->dialog)
        g_set_weak_pointer(&self->dialog, kf_new_sample_dialog_new(
                                              GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
                                              kf_panel_get_document(KF_PANEL(self))));
    gtk_window_present(self->dialog);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_new_sample_button_parent_class)->root(widget);
    g_autoptr(GSimpleAction) action = g_simple_action_new("new-sample", NULL);
    g_signal_connect_object(action, "activate", G_CALLBACK(show_dialog), widget, G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(gtk_widget_get_root(widget)), G_ACTION(action));
}

static void unroot(GtkWidget *widget)
{
    KfNewSampleButton *self = KF_NEW_SAMPLE_BUTTON(widget);
    GtkWindow *dialog = self->dialog;
    g_clear_weak_pointer(&self->dialog);
    if (dialog)
        gtk_window_destroy(dialog);
    GTK_WIDGET_CLASS(kf_new_sample_button_parent_class)->unroot(widget);
}

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_new_sample_button_class_init(KfNewSampleButtonClass *class)
{
    GTK_WIDGET_CLASS(class)->root = root;
    GTK_WIDGET_CLASS(class)->unroot = unroot;
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "new-sample-button");
}

static void kf_new_sample_button_init(KfNewSampleButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
