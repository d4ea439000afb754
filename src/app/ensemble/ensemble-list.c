#include "app/ensemble/ensemble-list.h"

#include "app/ensemble/ensemble-row.h"
#include "app/model/names.h"
#include "app/widgets/facts.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"

struct _KfEnsembleList {
    AdwBin parent_instance;
    GtkListBox *ensembles;
    KfFacts *summary;
    KfEnsembleResults *results;
    KfRunLabel to_remove; /* of the ensemble that the user is asked about */
    bool showing;
};

G_DEFINE_FINAL_TYPE(KfEnsembleList, kf_ensemble_list, ADW_TYPE_BIN)

static guint restore_signal;

static void add_permeability(KfFacts *facts, KfDisplayUnits units, const char *name, double value)
{
    if (value > 0)
        kf_facts_add(facts, name, "%s m², %s", kf_number_readable(value, 3).text,
                     kf_display_darcy(units, value).text);
}

static void show_summary(KfFacts *facts, KfDisplayUnits units, const KfRuns *runs)
{
    const KfSummary all = kf_runs_summarise(runs, KF_ALL_AXES, 0);
    const double threshold = kf_runs_percolation_threshold(runs);
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    if (all.count == 0)
        return;
    if (targets->len > 1) {
        kf_facts_add(facts, _("Percolation threshold"), "%s",
                     isnan(threshold) ? _("outside this sweep")
                                      : kf_percent_readable(threshold).text);
    } else {
        add_permeability(facts, units, _("Mean"), all.mean);
        add_permeability(facts, units, _("Standard deviation"), all.deviation);
        add_permeability(facts, units, _("The paper’s mean"), runs->label.reference.paper);
        add_permeability(facts, units, _("Stokes"),
                         kf_reference_stokes(&runs->label.reference, kf_runs_axes(runs)));
        kf_facts_add(facts, _("Porosity"), "%s", kf_percent_readable(all.porosity).text);
        if (all.n_with_betti > 0)
            kf_facts_add(facts, _("Mean Betti numbers"), "%s",
                         kf_summary_betti_readable(&all).text);
    }
    kf_facts_add(facts, _("Percolating"), _("%d of %d"), all.n_percolating, all.count);
    kf_facts_add(facts, _("Wide cracks"), "%s", kf_percent_readable(all.wide_crack_share).text);
    if (all.n_off_target > 0)
        kf_facts_add(facts, _("Porosity missed"), _("%d of %d"), all.n_off_target, all.count);
}

static KfKeptEnsemble *kept_of(const KfEnsembleList *self, GtkListBoxRow *row)
{
    return kf_ensemble_results_get_set(self->results)->list->pdata[gtk_list_box_row_get_index(row)];
}

static void on_selected(KfEnsembleList *self, GtkListBoxRow *row)
{
    if (row && !self->showing)
        kf_ensemble_results_select(self->results, kept_of(self, row));
}

static void on_edited(KfEnsembleList *self, KfEnsembleRow *row)
{
    if (self->showing || !gtk_widget_get_mapped(GTK_WIDGET(row)))
        return;
    kf_ensemble_row_apply(row, kept_of(self, GTK_LIST_BOX_ROW(row)));
    kf_ensemble_results_commit(self->results);
}

static void on_restore(KfEnsembleList *self, GtkListBoxRow *row)
{
    on_selected(self, row);
    g_signal_emit(self, restore_signal, 0);
}

static void on_remove_requested(KfEnsembleList *self)
{
    KfEnsembleSet *set = kf_ensemble_results_get_set(self->results);
    g_ptr_array_remove(set->list, kf_ensemble_set_find(set, self->to_remove.fingerprint));
    kf_ensemble_results_commit(self->results);
}

static void on_remove(KfEnsembleList *self, GtkListBoxRow *row)
{
    const KfKeptEnsemble *kept = kept_of(self, row);
    const guint count = kept->runs->list->len;
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Remove the ensemble?"), NULL));
    adw_message_dialog_format_body(
        dialog,
        ngettext("“%s” and its %u run will be lost.", "“%s” and its %u runs will be lost.", count),
        kept->name, count);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "remove", _("_Remove"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "remove", ADW_RESPONSE_DESTRUCTIVE);
    self->to_remove = kept->runs->label;
    g_signal_connect_object(dialog, "response::remove", G_CALLBACK(on_remove_requested), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static GtkListBoxRow *get_row(KfEnsembleList *self, guint index)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->ensembles, (int)index);
    if (row)
        return row;
    row = GTK_LIST_BOX_ROW(kf_ensemble_row_new());
    g_signal_connect_swapped(row, "edited", G_CALLBACK(on_edited), self);
    g_signal_connect_swapped(row, "restore", G_CALLBACK(on_restore), self);
    g_signal_connect_swapped(row, "remove", G_CALLBACK(on_remove), self);
    gtk_list_box_append(self->ensembles, GTK_WIDGET(row));
    return row;
}

void kf_ensemble_list_show(KfEnsembleList *self, KfEnsembleResults *results,
                           const KfEnsemblePlan *form, KfDisplayUnits units)
{
    const GPtrArray *list = kf_ensemble_results_get_set(results)->list;
    const KfKeptEnsemble *selected = kf_ensemble_results_get_selected(results);
    self->results = results;
    self->showing = true;
    for (GtkListBoxRow *row = NULL;
         (row = gtk_list_box_get_row_at_index(self->ensembles, (int)list->len));)
        gtk_list_box_remove(self->ensembles, GTK_WIDGET(row));
    for (guint i = 0; i < list->len; i++) {
        GtkListBoxRow *row = get_row(self, i);
        kf_ensemble_row_show(KF_ENSEMBLE_ROW(row), list->pdata[i], form);
        if (list->pdata[i] == selected)
            gtk_list_box_select_row(self->ensembles, row);
    }
    self->showing = false;
    kf_facts_clear(self->summary);
    if (selected)
        show_summary(self->summary, units, selected->runs);
}

static void kf_ensemble_list_class_init(KfEnsembleListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    restore_signal = g_signal_new("restore", KF_TYPE_ENSEMBLE_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    g_type_ensure(KF_TYPE_FACTS);
    kf_widget_class_set_template(widget_class, "ensemble-list");
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleList, ensembles);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleList, summary);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
}

static void kf_ensemble_list_init(KfEnsembleList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
