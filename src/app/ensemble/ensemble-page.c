#include "app/ensemble/ensemble-page.h"

#include "app/ensemble/ensemble-form.h"
#include "app/ensemble/runs-view.h"
#include "app/statistics/save-plot.h"
#include "app/statistics/section.h"
#include "app/statistics/statistics-group.h"
#include "base/i18n.h"
#include "canvas/ensemble-plots.h"
#include "io/table/runs.h"

struct _KfEnsemblePage {
    KfPanel parent_instance;
    KfEnsembleForm *ensemble_form;
    KfRunsView *runs_view;
    GtkStack *outcome;
    GtkButton *run_ensemble;
    GtkProgressBar *runs_done;
    GtkLabel *runs_counted, *warnings;

    KfEnsembleJob *running; /* or NULL */
    KfEnsembleJob *shown;   /* the last that began; or NULL */
    GCancellable *solving, *opening;
};

G_DEFINE_FINAL_TYPE(KfEnsemblePage, kf_ensemble_page, KF_TYPE_PANEL)

static void show_runs(KfEnsemblePage *self, KfEnsembleJobState state)
{
    g_autofree char *warnings = kf_ensemble_job_dup_warnings(self->shown);
    kf_runs_view_set_runs(self->runs_view, kf_ensemble_job_dup_runs(self->shown));
    gtk_label_set_text(self->warnings, warnings);
    gtk_widget_set_visible(GTK_WIDGET(self->warnings), *warnings != '\0');
    gtk_progress_bar_set_fraction(self->runs_done, (double)state.n_done / (double)state.n_runs);
    kf_label_printf(self->runs_counted, ngettext("%d of %d run", "%d of %d runs", state.n_runs),
                    (int)state.n_done, (int)state.n_runs);
    gtk_stack_set_visible_child_name(self->outcome, "runs");
}

/* The runs shown stay until those that replace them have begun. */
static void follow(KfEnsemblePage *self)
{
    const KfEnsembleJobState state =
        self->running ? kf_ensemble_job_get_state(self->running) : (KfEnsembleJobState){0};
    const bool is_new = self->shown != self->running;
    if (!state.has_begun)
        return;
    if (is_new) {
        g_clear_pointer(&self->shown, kf_ensemble_job_unref);
        self->shown = kf_ensemble_job_ref(self->running);
    }
    if (is_new || state.n_done != kf_runs_view_get_runs(self->runs_view)->list->len)
        show_runs(self, state);
}

static void show_running(KfEnsemblePage *self)
{
    GtkWidget *button = GTK_WIDGET(self->run_ensemble);
    gtk_button_set_label(self->run_ensemble, self->running ? _("_Stop") : _("_Run"));
    gtk_widget_remove_css_class(button, self->running ? "suggested-action" : "destructive-action");
    gtk_widget_add_css_class(button, self->running ? "destructive-action" : "suggested-action");
    gtk_widget_set_opacity(GTK_WIDGET(self->runs_done), self->running != NULL);
}

static void on_solved(GObject *owner, G_GNUC_UNUSED void *job, const GError *error)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(owner);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!document)
        return;
    g_signal_handlers_disconnect_by_func(kf_document_get_jobs(document), follow, self);
    follow(self);
    g_clear_pointer(&self->running, kf_ensemble_job_unref);
    show_running(self);
    kf_document_report(document, _("The ensemble could not be solved"), error);
}

static void on_run(KfEnsemblePage *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (self->running || !document) {
        g_cancellable_cancel(self->solving);
        return;
    }
    KfRequest request = {0};
    g_autoptr(GError) error = NULL;
    kf_ensemble_form_fill(self->ensemble_form, &request, &error);
    if (kf_document_report(document, _("These statistics cannot be used"), error))
        return;
    self->running = kf_ensemble_job_new(&request, self->shown);
    KfJobs *jobs = kf_document_get_jobs(document);
    g_signal_connect_swapped(jobs, "changed", G_CALLBACK(follow), self);
    kf_jobs_start(jobs,
                  (KfJob){_("Solving the ensemble"), kf_ensemble_job_work, on_solved,
                          kf_ensemble_job_ref(self->running), kf_ensemble_job_unref},
                  G_OBJECT(self), &self->solving);
    show_running(self);
}

/* It comes with the settings that it was solved with, so that it gives the dot's permeability. */
static void take_in_place(KfDocument *document, const KfRemadeRun *remade)
{
    const KfSpecimen *specimen = &remade->specimen;
    if (kf_document_get_subdivision(document)->weights != specimen->subdivision->weights)
        kf_document_set_weights(document, specimen->subdivision->weights);
    if (!kf_flow_settings_equal(kf_document_get_settings(document), &specimen->settings))
        kf_document_set_settings(document, &specimen->settings);
    kf_document_set_axis(document, remade->run.axis);
    kf_document_replace_fabric(document, remade->realisation->fabric);
    kf_document_tell(document, _("This is realisation %d."), remade->run.realisation);
}

static void on_remade(GObject *owner, void *data, const GError *error)
{
    const KfRemadeRun *remade = data;
    KfDocument *document = kf_panel_get_document(KF_PANEL(owner));
    if (!document || kf_document_report(document, _("The realisation could not be opened"), error))
        return;
    const KfFabric *fabric = remade->realisation->fabric;
    kf_document_note_drawn(document, fabric, NULL);
    gtk_widget_activate_action(GTK_WIDGET(owner), "win.page", "s", "fabric");
    if (kf_document_get_mesh(document) == fabric->mesh)
        take_in_place(document, remade);
    else
        kf_document_propose(document, &(KfOpening){.name = remade->name,
                                                   .source = remade->source,
                                                   .subdivision = remade->specimen.subdivision,
                                                   .fabric = fabric,
                                                   .settings = &remade->specimen.settings,
                                                   .axis = remade->run.axis});
}

static void on_open(KfEnsemblePage *self, const KfEnsembleRun *run)
{
    kf_jobs_start(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(self))),
                  (KfJob){_("Realising"), kf_remade_run_work, on_remade,
                          kf_remade_run_new(self->shown, run), kf_remade_run_free},
                  G_OBJECT(self), &self->opening);
}

static void save_runs(GObject *owner, GFile *file)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(owner);
    g_autoptr(GBytes) bytes = kf_runs_format(kf_runs_view_get_runs(self->runs_view));
    kf_document_save_bytes(kf_panel_get_document(KF_PANEL(self)), bytes, file);
}

static void save_plot(GObject *owner, GFile *file)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(owner);
    g_autoptr(KfPlot) plot = kf_plot_runs(kf_runs_view_get_runs(self->runs_view));
    kf_document_save_plot(kf_panel_get_document(KF_PANEL(self)), plot, file);
}

static void on_export_runs(KfEnsemblePage *self)
{
    kf_choose_file(GTK_WIDGET(self),
                   (KfChoice){_("Export the Runs"), _("Tables"), "csv", _("runs.csv")}, save_runs);
}

static void on_export_plot(KfEnsemblePage *self)
{
    kf_choose_file(GTK_WIDGET(self), kf_plot_choice(_("ensemble.svg")), save_plot);
}

/* Its runs outlast any change to the document, since opening one of them is such a change. */
static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void finalize(GObject *object)
{
    KfEnsemblePage *self = KF_ENSEMBLE_PAGE(object);
    g_clear_pointer(&self->running, kf_ensemble_job_unref);
    g_clear_pointer(&self->shown, kf_ensemble_job_unref);
    g_clear_object(&self->solving);
    g_clear_object(&self->opening);
    G_OBJECT_CLASS(kf_ensemble_page_parent_class)->finalize(object);
}

static void kf_ensemble_page_class_init(KfEnsemblePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_ENSEMBLE_FORM);
    g_type_ensure(KF_TYPE_RUNS_VIEW);
    g_type_ensure(KF_TYPE_STATISTICS_GROUP);
    kf_widget_class_set_template(widget_class, "ensemble-page");
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, ensemble_form);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, runs_view);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, outcome);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, run_ensemble);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, runs_done);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, runs_counted);
    gtk_widget_class_bind_template_child(widget_class, KfEnsemblePage, warnings);
    gtk_widget_class_bind_template_callback(widget_class, on_run);
    gtk_widget_class_bind_template_callback(widget_class, on_open);
    gtk_widget_class_bind_template_callback(widget_class, on_export_runs);
    gtk_widget_class_bind_template_callback(widget_class, on_export_plot);
}

static void kf_ensemble_page_init(KfEnsemblePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
