#include "app/ensemble/ensemble-page.h"

#include "app/ensemble/ensemble-form.h"
#include "app/ensemble/ensemble-list.h"
#include "app/ensemble/gallery.h"
#include "app/ensemble/runs-view.h"
#include "app/statistics/statistics-group.h"
#include "app/widgets/number-row.h"
#include "app/widgets/plot-dialog.h"
#include "app/widgets/save-plot.h"
#include "base/i18n.h"
#include "io/table/runs.h"

struct _KfEnsemblePage {
    KfPanel parent_instance;
    KfEnsembleForm *ensemble_form;
    KfRunsView *runs_view;
    KfGallery *gallery;
    KfEnsembleList *ensemble_list;
    KfNumberRow *measured;
    GtkStack *outcome;
    GtkButton *run_ensemble;
    GtkProgressBar *runs_done;
    GtkLabel *runs_counted, *warnings;

    KfEnsembleResults *results; /* NULL until a sample is open */
};

G_DEFINE_FINAL_TYPE(KfEnsemblePage, kf_ensemble_page, KF_TYPE_PANEL)

static void show_progress(KfEnsemblePage *self)
{
    const KfEnsembleJob *job = kf_ensemble_results_get_job(self->results);
    GtkWidget *button = GTK_WIDGET(self->run_ensemble);
    gtk_button_set_label(self->run_ensemble, job ? _("_Stop") : _("_Run"));
    gtk_widget_remove_css_class(button, job ? "suggested-action" : "destructive-action");
    gtk_widget_add_css_class(button, job ? "destructive-action" : "suggested-action");

    const KfRunCount count = job ? kf_ensemble_job_count_runs(job) : (KfRunCount){0};
    gtk_widget_set_opacity(GTK_WIDGET(self->runs_done), count.all > 0);
    gtk_label_set_text(self->runs_counted, "");
    if (count.all == 0)
        return;
    gtk_progress_bar_set_fraction(self->runs_done, (double)count.done / (double)count.all);
    kf_label_printf(self->runs_counted, ngettext("%d of %d run", "%d of %d runs", count.all),
                    (int)count.done, (int)count.all);
}

/* Warnings are joined into one paragraph, so that they take little room from the plot. The runs'
 * cautions come first, in brief, and the tooltip has everything whole. */
static void show_warnings(GtkLabel *label, const KfKeptEnsemble *kept)
{
    const KfCautions cautions = kept ? kf_runs_cautions(kept->runs, 0) : 0;
    const char *warnings = kept ? kept->warnings->str : "";
    g_autoptr(GString) text = g_string_new(NULL);
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (cautions >> caution & 1)
            g_string_append_printf(text, "%s.\n", kf_caution_summary(caution));
    g_string_append(text, warnings);
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), text->str);
    gtk_widget_set_visible(GTK_WIDGET(label), text->len > 0);
    gtk_label_set_text(label, g_strdelimit(text->str, "\n", ' '));
}

static void show_results(KfEnsemblePage *self)
{
    if (!self->results || !kf_panel_get_document(KF_PANEL(self)))
        return;
    g_autoptr(KfEnsemblePlan) form = kf_ensemble_form_dup_plan(self->ensemble_form, NULL);
    const KfKeptEnsemble *selected = kf_ensemble_results_get_selected(self->results);
    const KfDisplayUnits units = kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units;
    kf_runs_view_show(self->runs_view, self->results, form, units);
    kf_gallery_show(self->gallery, self->results);
    kf_ensemble_list_show(self->ensemble_list, self->results, form, units);
    const double measured = kf_ensemble_results_get_set(self->results)->measured;
    kf_number_row_set_value(self->measured, measured > 0 ? measured : NAN);
    show_warnings(self->warnings, selected);
    gtk_stack_set_visible_child_name(self->outcome, selected ? "runs" : "empty");
    show_progress(self);
}

/* Shows an error if the form does not give a usable plan. */
static KfEnsemblePlan *dup_plan(KfEnsemblePage *self)
{
    g_autoptr(GError) error = NULL;
    KfEnsemblePlan *plan = kf_ensemble_form_dup_plan(self->ensemble_form, &error);
    kf_document_report(kf_panel_get_document(KF_PANEL(self)), _("These statistics cannot be used"),
                       error);
    return plan;
}

static void on_run(KfEnsemblePage *self)
{
    if (!kf_panel_get_edited(KF_PANEL(self)))
        return;
    if (kf_ensemble_results_get_job(self->results)) {
        kf_ensemble_results_stop(self->results);
        return;
    }
    g_autoptr(KfEnsemblePlan) plan =
        kf_number_rows_confirm(GTK_WIDGET(self)) ? dup_plan(self) : NULL;
    if (plan)
        kf_ensemble_results_solve(self->results, plan,
                                  kf_ensemble_form_get_count(self->ensemble_form),
                                  kf_ensemble_form_get_detail(self->ensemble_form));
}

/* NULL, after a report, where the ensemble has no plan and the form has none either. */
static KfRemadeRun *remade_run_new(KfEnsemblePage *self, const KfEnsembleRun *run)
{
    const KfKeptEnsemble *kept = kf_ensemble_results_get_selected(self->results);
    g_autoptr(KfEnsemblePlan) guess = kept->plan ? NULL : dup_plan(self);
    return kept->plan || guess ? kf_remade_run_new(kept, run, guess) : NULL;
}

static void on_open(KfEnsemblePage *self, const KfEnsembleRun *run)
{
    KfRemadeRun *remade = remade_run_new(self, run);
    if (remade)
        kf_ensemble_results_open(self->results, remade);
}

static void on_compare(KfEnsemblePage *self, const KfEnsembleRun *run)
{
    KfRemadeRun *remade = remade_run_new(self, run);
    if (remade)
        kf_ensemble_results_compare(self->results, remade);
}

bool kf_ensemble_page_step(KfEnsemblePage *self, int direction)
{
    const KfEnsembleRun *next = NULL;
    if (!self->results || !kf_ensemble_results_find_next(self->results, direction, &next))
        return false;
    if (next)
        on_open(self, next);
    else
        kf_document_notify(kf_panel_get_document(KF_PANEL(self)),
                           direction > 0 ? _("This is the last realisation of the ensemble.")
                                         : _("This is the first realisation of the ensemble."));
    return true;
}

static void on_opened(GtkWidget *page)
{
    gtk_widget_activate_action(page, "win.page", "s", "fabric");
}

static void on_restore(KfEnsemblePage *self)
{
    kf_ensemble_form_restore(self->ensemble_form,
                             kf_ensemble_results_get_selected(self->results)->plan);
}

static void on_measured(KfEnsemblePage *self)
{
    if (!kf_panel_get_edited(KF_PANEL(self)))
        return;
    kf_ensemble_results_get_set(self->results)->measured =
        fmax(kf_number_row_get_value(self->measured), 0);
    kf_ensemble_results_commit(self->results);
}

static void save_runs(GObject *owner, GFile *file)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(owner);
    g_autoptr(GBytes) bytes = kf_runs_format(kf_runs_view_get_runs(self->runs_view));
    kf_document_save_bytes(kf_panel_get_document(KF_PANEL(self)), bytes, file);
}

/* The file's name is the ensemble's when it is opened again. */
static void on_export_runs(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                           G_GNUC_UNUSED GVariant *parameter)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(widget);
    g_autofree char *name =
        g_strconcat(kf_ensemble_results_get_selected(self->results)->name, ".csv", NULL);
    kf_choose_file(
        GTK_WIDGET(self),
        (KfFileRequest){_("Export the Runs"), _("Tables"), "csv", g_strdelimit(name, "/", '-')},
        save_runs);
}

static void save_table(GObject *owner, GFile *file)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(owner);
    g_autoptr(GBytes) bytes = kf_runs_view_format_table(self->runs_view);
    kf_document_save_bytes(kf_panel_get_document(KF_PANEL(self)), bytes, file);
}

static void on_export_table(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                            G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(widget,
                   (KfFileRequest){_("Export a Table of All Ensembles"), _("Tables"), "csv",
                                   _("ensembles.csv")},
                   save_table);
}

static void on_export_plot(KfEnsemblePage *self)
{
    g_autoptr(KfPlot) plot = kf_runs_view_dup_figure(self->runs_view);
    kf_plot_dialog_present(GTK_WIDGET(self), kf_panel_get_document(KF_PANEL(self)), plot,
                           _("ensemble.svg"));
}

static void on_export_page(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                           G_GNUC_UNUSED GVariant *parameter)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(widget);
    if (kf_runs_view_get_runs(self->runs_view)->list->len > 0)
        on_export_plot(self);
}

static void changed(KfPanel *panel, KfChanges changes)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(panel);
    if (!(changes & KF_CHANGED_ATTACHMENTS))
        return;
    if (!self->results) {
        self->results = kf_ensemble_results_new(kf_panel_get_document(panel));
        g_signal_connect_object(self->results, "changed", G_CALLBACK(show_results), self,
                                G_CONNECT_SWAPPED);
        g_signal_connect_object(self->results, "opened", G_CALLBACK(on_opened), self,
                                G_CONNECT_SWAPPED);
    }
    kf_ensemble_results_follow(self->results, changes);
    const KfKeptEnsemble *selected = kf_ensemble_results_get_selected(self->results);
    if (changes & KF_CHANGED_SAMPLE)
        kf_ensemble_form_reset_cells(self->ensemble_form, selected ? selected->plan : NULL);
}

/* The results and the form tell of their own changes. The view has the units. */
static void refresh(KfPanel *panel, KfChanges changes)
{
    if (changes & KF_CHANGED_VIEW)
        show_results(KF_ENSEMBLE_PAGE(panel));
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_ENSEMBLE_PAGE(object)->results);
    G_OBJECT_CLASS(kf_ensemble_page_parent_class)->finalize(object);
}

static void kf_ensemble_page_class_init(KfEnsemblePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    KF_PANEL_CLASS(class)->changed = changed;
    g_type_ensure(KF_TYPE_ENSEMBLE_FORM);
    g_type_ensure(KF_TYPE_ENSEMBLE_LIST);
    g_type_ensure(KF_TYPE_GALLERY);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    g_type_ensure(KF_TYPE_RUNS_VIEW);
    g_type_ensure(KF_TYPE_STATISTICS_GROUP);
    gtk_widget_class_install_action(widget_class, "page.export", NULL, on_export_page);
    gtk_widget_class_install_action(widget_class, "page.export-runs", NULL, on_export_runs);
    gtk_widget_class_install_action(widget_class, "page.export-table", NULL, on_export_table);
    kf_widget_class_set_template(widget_class, "ensemble-page");
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, ensemble_form);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, runs_view);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, gallery);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, ensemble_list);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, measured);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, outcome);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, run_ensemble);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, runs_done);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, runs_counted);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, warnings);
    gtk_widget_class_bind_template_callback(widget_class, on_run);
    gtk_widget_class_bind_template_callback(widget_class, show_results);
    gtk_widget_class_bind_template_callback(widget_class, on_restore);
    gtk_widget_class_bind_template_callback(widget_class, on_measured);
    gtk_widget_class_bind_template_callback(widget_class, on_open);
    gtk_widget_class_bind_template_callback(widget_class, on_compare);
    gtk_widget_class_bind_template_callback(widget_class, on_export_plot);
}

static void kf_ensemble_page_init(KfEnsemblePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
