#include "app/start-group.h"

#include "app/files/examples.h"
#include "app/generate/new-sample-button.h"
#include "app/scan/scan-button.h"
#include "base/i18n.h"

enum {
    N_COLUMNS = 2
};

struct _KfStartGroup {
    AdwBin parent_instance;
    GtkGrid *examples;
};

G_DEFINE_FINAL_TYPE(KfStartGroup, kf_start_group, ADW_TYPE_BIN)

static GtkWidget *example_button_new(const KfReadyExample *example)
{
    GtkWidget *button = gtk_button_new_with_label(_(example->title));
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                            PANGO_ELLIPSIZE_END);
    gtk_widget_set_tooltip_text(button, _(example->description));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", example->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.example");
    return button;
}

static void kf_start_group_class_init(KfStartGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(KF_TYPE_NEW_SAMPLE_BUTTON);
    g_type_ensure(KF_TYPE_SCAN_BUTTON);
    kf_widget_class_set_template(widget_class, "start-group");
    gtk_widget_class_bind_template_child(widget_class, KfStartGroup, examples);
}

static void kf_start_group_init(KfStartGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; kf_ready_examples[i].name; i++)
        gtk_grid_attach(self->examples, example_button_new(&kf_ready_examples[i]), i % N_COLUMNS,
                        i / N_COLUMNS, 1, 1);
}
