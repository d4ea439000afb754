#include "app/experiments/experiment-player.h"

#include "app/experiments/run-exports.h"
#include "app/model/runner.h"
#include "app/widgets/chooser.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "app/widgets/play-button.h"
#include "app/widgets/plot-dialog.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "canvas/experiment-plots.h"

struct _KfExperimentPlayer {
    KfPanel parent_instance;
    GtkButton *play_run;
    GtkWidget *run_scrubber, *take_frame, *run_caution;
    GtkAdjustment *run_position;
    GtkDropDown *abscissa;
    GtkLabel *run_state;
    KfPlotView *run_plot;
    KfFacts *run_facts;

    /* What the list of horizontal axes was made for. A sweep comes last in it. */
    KfReadout abscissas[KF_MAX_ABSCISSAS];
    int n_abscissas;
    KfProcess listed_process;
    bool lists_sweep;
    bool was_sweeping, was_computing;
};

G_DEFINE_FINAL_TYPE(KfExperimentPlayer, kf_experiment_player, KF_TYPE_PANEL)

static KfRunner *runner_of(KfExperimentPlayer *self)
{
    return kf_document_get_runner(kf_panel_get_document(KF_PANEL(self)));
}

/* NULL unless the user has chosen to plot it. */
static const KfDamkohlerSweep *plotted_sweep(KfExperimentPlayer *self)
{
    return gtk_drop_down_get_selected(self->abscissa) == (guint)self->n_abscissas
               ? kf_runner_get_sweep(runner_of(self))
               : NULL;
}

static KfReadout chosen_abscissa(KfExperimentPlayer *self)
{
    const guint index = gtk_drop_down_get_selected(self->abscissa);
    return self->abscissas[index < (guint)self->n_abscissas ? index : 0];
}

/* NULL where there is nothing to plot. Only as many curves are drawn as there are colours. */
static KfPlot *plot_new(KfExperimentPlayer *self)
{
    if (plotted_sweep(self))
        return kf_damkohler_sweep_plot_new(plotted_sweep(self));
    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(runner_of(self));
    const guint count = MIN(curves->len, KF_N_ACCENTS);
    if (count == 0)
        return NULL;
    KfPlot *plot = kf_curves_plot_new((const KfCurve *const *)curves->pdata + curves->len - count,
                                      count, chosen_abscissa(self));
    kf_plot_set_units(plot, kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units);
    return plot;
}

static void on_play(KfExperimentPlayer *self)
{
    KfRunner *runner = runner_of(self);
    if (kf_runner_is_playing(runner))
        kf_runner_stop(runner);
    else if (kf_number_rows_confirm(GTK_WIDGET(self)))
        kf_runner_play(runner);
}

static void on_scrubbed(KfExperimentPlayer *self)
{
    if (kf_panel_get_edited(KF_PANEL(self)) && kf_runner_get_film(runner_of(self)))
        kf_runner_show_step(runner_of(self),
                            (guint)lround(gtk_adjustment_get_value(self->run_position)));
}

static void on_take_frame(KfExperimentPlayer *self)
{
    kf_runner_take_frame(runner_of(self));
}

static void on_close(KfExperimentPlayer *self)
{
    kf_runner_close(runner_of(self));
}

static void on_table_chosen(GObject *owner, GFile *file)
{
    KfExperimentPlayer *self = KF_EXPERIMENT_PLAYER(owner);
    kf_document_export_run(kf_panel_get_document(KF_PANEL(self)),
                           plotted_sweep(self) ? KF_RUN_EXPORT_SWEEP : KF_RUN_EXPORT_CURVES, file);
}

static void on_series_chosen(GObject *owner, GFile *file)
{
    kf_document_export_run(kf_panel_get_document(KF_PANEL(owner)), KF_RUN_EXPORT_FRAMES, file);
}

static char *dup_file_name(KfExperimentPlayer *self, const char *ending)
{
    return g_strconcat(
        plotted_sweep(self) ? "sweep" : kf_process_name(kf_runner_get_process(runner_of(self))),
        ending, NULL);
}

static void export_table(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *parameter)
{
    g_autofree char *name = dup_file_name(KF_EXPERIMENT_PLAYER(widget), ".csv");
    kf_choose_file(widget, (KfFileRequest){_("Export the Curves"), _("Tables"), "csv", name},
                   on_table_chosen);
}

static void export_plot(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                        G_GNUC_UNUSED GVariant *parameter)
{
    g_autofree char *name = dup_file_name(KF_EXPERIMENT_PLAYER(widget), ".svg");
    g_autoptr(KfPlot) plot = plot_new(KF_EXPERIMENT_PLAYER(widget));
    kf_plot_dialog_present(widget, kf_panel_get_document(KF_PANEL(widget)), plot, name);
}

static void export_series(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                          G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(widget,
                   (KfFileRequest){_("Export the Frames for ParaView"), _("ParaView series"), "pvd",
                                   "experiment.pvd"},
                   on_series_chosen);
}

static void export_pictures(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                            G_GNUC_UNUSED GVariant *parameter)
{
    KfRunner *runner = runner_of(KF_EXPERIMENT_PLAYER(widget));
    kf_runner_show_step(runner, kf_runner_get_step(runner));
    gtk_widget_activate_action(widget, "win.export-frames", NULL);
}

static void forget_earlier(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                           G_GNUC_UNUSED GVariant *parameter)
{
    kf_runner_forget_earlier(runner_of(KF_EXPERIMENT_PLAYER(widget)));
}

/* The plot turns to a sweep when that ends, and back to the curves when a run begins. */
static void list_abscissas(KfExperimentPlayer *self, KfRunner *runner, bool is_new_sample)
{
    const KfProcess process = kf_runner_get_process(runner);
    const bool has_sweep = kf_runner_get_sweep(runner) != NULL;
    if (is_new_sample || self->n_abscissas == 0 || process != self->listed_process ||
        has_sweep != self->lists_sweep) {
        const char *titles[KF_MAX_ABSCISSAS + 2] = {0};
        self->n_abscissas = kf_process_list_abscissas(process, self->abscissas);
        for (int i = 0; i < self->n_abscissas; i++)
            titles[i] = kf_readout_title(self->abscissas[i]);
        titles[self->n_abscissas] = has_sweep ? _("Sweep") : NULL;
        g_autoptr(GtkStringList) list = gtk_string_list_new(titles);
        gtk_drop_down_set_model(self->abscissa, G_LIST_MODEL(list));
        self->listed_process = process;
        self->lists_sweep = has_sweep;
    }
    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(runner);
    const bool is_computing = kf_runner_get_status(runner) == KF_RUN_COMPUTING;
    if (is_computing && !self->was_computing && plotted_sweep(self))
        gtk_drop_down_set_selected(self->abscissa, 0);
    else if (has_sweep && !is_computing && (self->was_sweeping || curves->len == 0))
        gtk_drop_down_set_selected(self->abscissa, (guint)self->n_abscissas);
    self->was_sweeping = kf_runner_is_sweeping(runner);
    self->was_computing = is_computing;
}

static char *dup_state_text(KfExperimentPlayer *self, KfRunner *runner, const KfCurve *last)
{
    if (kf_runner_get_error(runner))
        return g_strdup(kf_runner_get_error(runner)->message);
    if (kf_runner_is_sweeping(runner))
        return g_strdup(_("Sweeping the Damköhler number…"));
    if (plotted_sweep(self) && plotted_sweep(self)->notes >> KF_NOTE_OUTDATED & 1)
        return g_strdup(kf_curve_note_text(KF_NOTE_OUTDATED));
    if (plotted_sweep(self))
        return kf_damkohler_sweep_dup_summary(plotted_sweep(self));
    switch (kf_runner_get_status(runner)) {
    case KF_RUN_NONE:
        return g_strdup(
            last ? _("These curves are from earlier runs. Press Play to compute the frames.")
                 : _("Press Play to run the experiment. Your own fabric stays as it is."));
    case KF_RUN_COMPUTING:
        return g_strdup(_("Computing…"));
    case KF_RUN_OUTDATED:
        return g_strdup(
            _("The sample or the inputs have changed since this run. Press Play to run it again."));
    default:
        return kf_curve_dup_ending(last);
    }
}

static void add_fact(const char *label, const char *value, void *facts)
{
    kf_facts_add(facts, label, "%s", value);
}

static void show_results(KfExperimentPlayer *self)
{
    KfRunner *runner = runner_of(self);
    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(runner);
    const KfCurve *last = curves->len > 0 ? g_ptr_array_index(curves, curves->len - 1) : NULL;
    const KfDamkohlerSweep *sweep = plotted_sweep(self);
    const KfRunStatus status = kf_runner_get_status(runner);
    g_autofree char *state = dup_state_text(self, runner, last);
    const bool is_trouble =
        kf_runner_get_error(runner) ||
        (status == KF_RUN_ENDED && !sweep && last && kf_ending_is_early(last->ending));
    gtk_label_set_text(self->run_state, state);
    gtk_widget_set_css_classes(GTK_WIDGET(self->run_state),
                               (const char *[]){is_trouble ? "warning" : NULL, NULL});

    const unsigned notes = sweep ? sweep->notes : last ? last->notes : 0;
    g_autofree char *caution = kf_curve_notes_dup_text(notes);
    gtk_widget_set_visible(self->run_caution, notes != 0);
    gtk_widget_set_tooltip_text(self->run_caution, caution);
    kf_facts_clear(self->run_facts);
    if (last && !sweep && !kf_runner_is_sweeping(runner))
        kf_curve_list_facts(last, add_fact, self->run_facts);

    KfPlot *plot = plot_new(self);
    if (plot) { /* the window says these elsewhere */
        g_clear_pointer(&plot->title, g_free);
        g_ptr_array_set_size(plot->notes, 0);
    }
    if (plot && !sweep && kf_runner_is_displayed(runner))
        kf_curves_plot_mark(plot, last, kf_runner_get_step(runner), chosen_abscissa(self));
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_set_visible(GTK_WIDGET(self->run_plot), plot || status == KF_RUN_COMPUTING);
    gtk_widget_action_set_enabled(widget, "run.export-table", plot != NULL);
    gtk_widget_action_set_enabled(widget, "run.export-plot", plot != NULL);
    gtk_widget_action_set_enabled(widget, "run.forget",
                                  curves->len > (kf_runner_get_curve(runner) != NULL) ||
                                      kf_runner_get_sweep(runner));
    kf_plot_view_set_plot(self->run_plot, plot);
}

static void on_abscissa_chosen(KfExperimentPlayer *self)
{
    if (kf_panel_get_edited(KF_PANEL(self)))
        show_results(self);
}

static void show_controls(KfExperimentPlayer *self, KfRunner *runner)
{
    const KfFilm *film = kf_runner_get_film(runner);
    const bool is_displayed = kf_runner_is_displayed(runner);
    kf_play_button_show(self->play_run, kf_runner_is_playing(runner));
    gtk_widget_set_sensitive(self->run_scrubber, film != NULL);
    gtk_adjustment_set_upper(self->run_position,
                             film ? kf_film_step(film, film->steps->len - 1) : 0);
    gtk_adjustment_set_step_increment(self->run_position, film ? film->stride : 1);
    gtk_adjustment_set_page_increment(self->run_position, film ? 10 * film->stride : 1);
    gtk_adjustment_set_value(self->run_position, is_displayed ? kf_runner_get_step(runner) : 0);
    gtk_widget_set_visible(self->take_frame, kf_runner_get_process(runner) != KF_PROCESS_TRACER);
    gtk_widget_set_sensitive(self->take_frame, is_displayed);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "run.export-series", film != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "run.export-pictures", film != NULL);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfExperimentPlayer *self = KF_EXPERIMENT_PLAYER(panel);
    KfRunner *runner = runner_of(self);
    const KfChanges relevant = KF_CHANGED_MOMENT | KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS |
                               KF_CHANGED_SECTIONS | KF_CHANGED_VIEW;
    gtk_widget_set_visible(GTK_WIDGET(self), kf_runner_is_open(runner));
    if (!kf_runner_is_open(runner) || !(changes & relevant))
        return;
    list_abscissas(self, runner, changes & KF_CHANGED_SAMPLE);
    show_controls(self, runner);
    show_results(self);
}

static void kf_experiment_player_class_init(KfExperimentPlayerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    gtk_widget_class_install_action(widget_class, "run.export-table", NULL, export_table);
    gtk_widget_class_install_action(widget_class, "run.export-plot", NULL, export_plot);
    gtk_widget_class_install_action(widget_class, "run.export-series", NULL, export_series);
    gtk_widget_class_install_action(widget_class, "run.export-pictures", NULL, export_pictures);
    gtk_widget_class_install_action(widget_class, "run.forget", NULL, forget_earlier);
    kf_widget_class_set_template(widget_class, "experiment-player");
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, play_run);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, run_scrubber);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, take_frame);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, run_caution);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, run_position);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, abscissa);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, run_state);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, run_plot);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentPlayer, run_facts);
    gtk_widget_class_bind_template_callback(widget_class, on_play);
    gtk_widget_class_bind_template_callback(widget_class, on_scrubbed);
    gtk_widget_class_bind_template_callback(widget_class, on_abscissa_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_take_frame);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
}

static void kf_experiment_player_init(KfExperimentPlayer *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
