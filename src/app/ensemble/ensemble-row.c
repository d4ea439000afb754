#include "app/ensemble/ensemble-row.h"

#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "canvas/ensemble-plots.h"

struct _KfEnsembleRow {
    GtkListBoxRow parent_instance;
    GtkCheckButton *shown;
    GtkDrawingArea *swatch;
    GtkEditableLabel *name;
    GtkLabel *standing;
    GtkWidget *restore;
    KfColour colour;
    bool answers, showing;
};

G_DEFINE_FINAL_TYPE(KfEnsembleRow, kf_ensemble_row, GTK_TYPE_LIST_BOX_ROW)

static guint edited_signal, restore_signal, remove_signal;

static void draw_swatch(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                        void *data)
{
    const KfEnsembleRow *self = data;
    kf_colour_set_source(self->colour, 1, cr);
    cairo_arc(cr, width / 2.0, height / 2.0, 5, 0, 2 * G_PI);
    if (self->answers)
        cairo_fill_preserve(cr);
    cairo_stroke(cr);
}

static char *dup_standing(const KfKeptEnsemble *kept, KfPlanDifferences differences)
{
    if (!kept->plan)
        return g_strdup(_("Read from a table"));
    g_autofree char *list = kf_plan_differences_dup_text(differences);
    return differences ? g_strdup_printf(_("Run with different settings: %s"), list)
                       : g_strdup(_("Up to date"));
}

void kf_ensemble_row_show(KfEnsembleRow *self, const KfKeptEnsemble *kept,
                          const KfEnsemblePlan *form)
{
    const KfPlanDifferences differences =
        kept->plan && form ? kf_ensemble_plan_compare(kept->plan, form) : KF_DIFFERS_IN_ROCK;
    g_autofree char *standing = dup_standing(kept, differences);
    self->showing = true;
    self->colour = kf_ensemble_colour(kept->colour);
    self->answers = differences == 0;
    gtk_check_button_set_active(self->shown, kept->shown);
    if (!gtk_editable_label_get_editing(self->name))
        gtk_editable_set_text(GTK_EDITABLE(self->name), kept->name);
    gtk_label_set_text(self->standing, standing);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->standing), standing);
    gtk_widget_set_visible(self->restore, kept->plan && differences);
    gtk_widget_queue_draw(GTK_WIDGET(self->swatch));
    self->showing = false;
}

void kf_ensemble_row_apply(KfEnsembleRow *self, KfKeptEnsemble *kept)
{
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->name))));
    kept->shown = gtk_check_button_get_active(self->shown);
    if (*name) {
        g_free(kept->name);
        kept->name = g_steal_pointer(&name);
    }
}

static void on_edited(KfEnsembleRow *self)
{
    if (!self->showing && !gtk_editable_label_get_editing(self->name))
        g_signal_emit(self, edited_signal, 0);
}

static void on_rename(KfEnsembleRow *self)
{
    gtk_editable_label_start_editing(self->name);
}

static void on_restore(KfEnsembleRow *self)
{
    g_signal_emit(self, restore_signal, 0);
}

static void on_remove(KfEnsembleRow *self)
{
    g_signal_emit(self, remove_signal, 0);
}

static guint add_signal(const char *name)
{
    return g_signal_new(name, KF_TYPE_ENSEMBLE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, 0);
}

static void kf_ensemble_row_class_init(KfEnsembleRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    edited_signal = add_signal("edited");
    restore_signal = add_signal("restore");
    remove_signal = add_signal("remove");
    kf_widget_class_set_template(widget_class, "ensemble-row");
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleRow, shown);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleRow, swatch);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleRow, name);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleRow, standing);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleRow, restore);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_rename);
    gtk_widget_class_bind_template_callback(widget_class, on_restore);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void drop_timer(G_GNUC_UNUSED void *data, GObject *controller)
{
    g_source_remove_by_user_data(controller);
}

/* GTK 4.8 ends the editing a moment after the focus has left, even where the label is gone. */
static void guard_against_late_timer(GtkEditableLabel *label)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(label));
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_FOCUS(controller))
            g_object_weak_ref(controller, drop_timer, NULL);
    }
}

static void kf_ensemble_row_init(KfEnsembleRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    guard_against_late_timer(self->name);
    gtk_drawing_area_set_draw_func(self->swatch, draw_swatch, self, NULL);
}

KfEnsembleRow *kf_ensemble_row_new(void)
{
    return g_object_new(KF_TYPE_ENSEMBLE_ROW, NULL);
}
