#include "app/transient/player.h"

#include "app/files/series-files.h"
#include "app/model/conditions.h"
#include "app/model/names.h"
#include "app/widgets/chooser.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "app/widgets/play-button.h"
#include "app/widgets/plot-dialog.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "canvas/transient-plot.h"

enum {
    MILLISECONDS_PER_FRAME = 60
};

struct _KfPlayer {
    KfPanel parent_instance;
    GtkWidget *play, *scrubber, *stale, *again, *steady_title, *export_menu, *outcome;
    GtkAdjustment *position;
    GtkLabel *trouble, *flow_caution;
    KfPlotView *rates_plot, *history_plot;
    KfFacts *balance;
    KfFlowSeries *shown;
    guint timer; /* while it plays */
};

G_DEFINE_FINAL_TYPE(KfPlayer, kf_player, KF_TYPE_PANEL)

static KfSimulation *simulation_of(KfPlayer *self)
{
    return kf_document_get_simulation(kf_panel_get_document(KF_PANEL(self)));
}

static int32_t inspected(KfPlayer *self)
{
    return kf_viewer_get_inspected(kf_panel_get_viewer(KF_PANEL(self))).drawn;
}

static bool is_at_end(KfPlayer *self)
{
    return kf_simulation_get_frame(simulation_of(self)) + 1 >= self->shown->frames->len;
}

static gboolean on_tick(void *data);

static void set_playing(KfPlayer *self, bool playing)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (playing) /* after any drawing, so that a slow picture slows the film and not the window */
        self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, MILLISECONDS_PER_FRAME, on_tick,
                                         self, NULL);
    kf_play_button_show(GTK_BUTTON(self->play), playing);
}

static gboolean on_tick(void *data)
{
    KfPlayer *self = data;
    KfSimulation *simulation = simulation_of(self);
    if (is_at_end(self) || kf_simulation_is_held(simulation))
        set_playing(self, false);
    else
        kf_simulation_show_frame(simulation, kf_simulation_get_frame(simulation) + 1);
    return G_SOURCE_CONTINUE;
}

static void on_play(KfPlayer *self)
{
    KfSimulation *simulation = simulation_of(self);
    if (!self->timer)
        kf_simulation_show_frame(simulation,
                                 is_at_end(self) ? 0 : kf_simulation_get_frame(simulation));
    set_playing(self, !self->timer);
}

static void on_scrubbed(KfPlayer *self)
{
    if (!kf_panel_get_edited(KF_PANEL(self)))
        return;
    set_playing(self, false);
    kf_simulation_show_frame(simulation_of(self),
                             (guint)lround(gtk_adjustment_get_value(self->position)));
}

static void on_again(KfPlayer *self)
{
    if (kf_number_rows_confirm(GTK_WIDGET(self)))
        kf_simulation_show(simulation_of(self), kf_simulation_get_kind(simulation_of(self)));
}

static void on_close(KfPlayer *self)
{
    kf_document_show_flow(kf_panel_get_document(KF_PANEL(self)), KF_FLOW_PERMEABILITY);
}

static void on_unmap(KfPlayer *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void on_map(KfPlayer *self)
{
    set_playing(self, self->timer != 0);
}

static void save(KfPlayer *self, KfFlowSeriesFile kind, GFile *file)
{
    if (self->shown && (kind != KF_SERIES_HISTORY || inspected(self) != KF_NO_ELEMENT))
        kf_flow_series_files_save(kf_panel_get_document(KF_PANEL(self)), self->shown, kind, file);
}

static void on_series_chosen(GObject *owner, GFile *file)
{
    save(KF_PLAYER(owner), KF_SERIES_FRAMES, file);
}

static void on_rates_chosen(GObject *owner, GFile *file)
{
    save(KF_PLAYER(owner), KF_SERIES_RATES, file);
}

static void on_history_chosen(GObject *owner, GFile *file)
{
    save(KF_PLAYER(owner), KF_SERIES_HISTORY, file);
}

static void export_series(GtkWidget *self, G_GNUC_UNUSED const char *action,
                          G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(self,
                   (KfFileRequest){_("Export the Frames for ParaView"), _("ParaView series"), "pvd",
                                   "flow.pvd"},
                   on_series_chosen);
}

static void export_rates(GtkWidget *self, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(self,
                   (KfFileRequest){_("Export the Flow Rates"), _("Tables"), "csv", "rates.csv"},
                   on_rates_chosen);
}

static void export_history(GtkWidget *self, G_GNUC_UNUSED const char *action,
                           G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(self,
                   (KfFileRequest){_("Export the Pressure"), _("Tables"), "csv", "pressure.csv"},
                   on_history_chosen);
}

static void export_plot(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *parameter)
{
    KfPlayer *self = KF_PLAYER(widget);
    const bool of_rates = g_str_equal(action, "player.export-rates-plot");
    g_autoptr(KfPlot) plot =
        kf_plot_copy(kf_plot_view_get_plot(of_rates ? self->rates_plot : self->history_plot));
    g_ptr_array_remove_index(plot->series,
                             plot->series->len - 1); /* the mark of the present time */
    plot->y.title = g_strdup(of_rates ? _("Flow rate") : _("Pressure"));
    kf_plot_add_cautions(plot, self->shown->cautions);
    kf_plot_dialog_present(widget, kf_panel_get_document(KF_PANEL(self)), plot,
                           of_rates ? _("rates.svg") : _("pressure.svg"));
}

static KfDisplayUnits units_of(KfPlayer *self)
{
    return kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units;
}

static KfText describe_pressure(KfPlayer *self, double pressure, int digits)
{
    return kf_display_value(KF_QUANTITY_PRESSURE, units_of(self).pressure, pressure, digits);
}

/* Enough to show the drop between the sides to three digits, even under a high back pressure. */
static int digits_for(double pressure, double drop)
{
    return drop > 0 && fabs(pressure) > drop ? (int)fmin(4 + log10(fabs(pressure) / drop), 9) : 4;
}

static KfText describe_rate(double rate)
{
    const double millilitre_a_minute = 1e-6 / 60;
    KfText text;
    g_snprintf(text.text, sizeof text.text, "%.24s m³/s (%.24s mL/min)",
               kf_number_readable(rate, 4).text,
               kf_number_brief(rate / millilitre_a_minute, 4).text);
    return text;
}

static void show_sides(KfPlayer *self, const KfFlowSeries *series, const KfFrame *frame)
{
    const double drop = kf_reading_pressure_drop(&frame->reading);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        const double pressure = frame->pressure_on[b];
        const double rate = frame->reading.rate[b];
        if (series->conditions.on[b].kind != KF_SEALED)
            kf_facts_add(self->balance, kf_boundary_title(b),
                         rate < 0 ? _("%s out, at %s") : _("%s in, at %s"),
                         describe_rate(fabs(rate)).text,
                         describe_pressure(self, pressure, digits_for(pressure, drop)).text);
    }
}

/* Text that may wrap would claim the height of a letter to a line from the picture. */
static void keep_on_one_line(KfFacts *facts)
{
    for (GtkWidget *label = gtk_widget_get_first_child(adw_bin_get_child(ADW_BIN(facts))); label;
         label = gtk_widget_get_next_sibling(label))
        gtk_label_set_wrap(GTK_LABEL(label), FALSE);
}

static void show_frame(KfPlayer *self, const KfFlowSeries *series, const KfFrame *frame)
{
    const KfReading *reading = &frame->reading;
    kf_facts_clear(self->balance);
    if (kf_flow_series_is_steady(series)) {
        show_sides(self, series, frame);
    } else {
        kf_plot_view_set_plot(self->rates_plot, kf_flow_series_plot_new(series, reading->time));
        kf_facts_add(self->balance, _("Time"), "%s", kf_time_readable(reading->time).text);
        kf_facts_add(self->balance, _("Inflow"), "%s m³/s",
                     kf_number_readable(reading->inflow, 3).text);
        kf_facts_add(self->balance, _("Outflow"), "%s m³/s",
                     kf_number_readable(reading->outflow, 3).text);
        kf_facts_add(self->balance, _("Stored"), "%s m³",
                     kf_number_readable(reading->stored, 3).text);
    }
    if (kf_reading_pressure_drop(reading) > 0)
        kf_facts_add(self->balance, _("Pressure drop"), "%s",
                     describe_pressure(self, kf_reading_pressure_drop(reading), 4).text);
    kf_facts_add(self->balance, _("Imbalance"), "%s", kf_number_brief(series->imbalance, 1).text);
    keep_on_one_line(self->balance);
}

static void show_history(KfPlayer *self, const KfFlowSeries *series, const KfFrame *frame)
{
    const int32_t element = kf_flow_series_is_steady(series) ? KF_NO_ELEMENT : inspected(self);
    gtk_widget_set_visible(GTK_WIDGET(self->history_plot), element != KF_NO_ELEMENT);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "player.export-history",
                                  element != KF_NO_ELEMENT);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "player.export-history-plot",
                                  element != KF_NO_ELEMENT);
    if (element == KF_NO_ELEMENT)
        return;
    KfPlot *plot = kf_flow_series_history_new(
        series, element, kf_element_title(series->fabric->mesh, element).text, frame->reading.time);
    kf_plot_set_units(plot, units_of(self));
    kf_plot_view_set_plot(self->history_plot, plot);
}

/* The status bar has the cautions that this flow shares with the permeability test. */
static void show_caution(KfPlayer *self, const KfFlowSeries *series)
{
    const bool is_fast = series && series->cautions >> KF_CAUTION_INERTIA & 1;
    gtk_widget_set_visible(GTK_WIDGET(self->flow_caution), is_fast);
    if (!is_fast)
        return;
    kf_label_printf(self->flow_caution,
                    _("The Reynolds number reaches %s, but Darcy’s law holds only up to 10. "
                      "Lower the pressure drop or the flow rate."),
                    kf_number_brief(series->reynolds, 2).text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->flow_caution),
                                kf_caution_text(KF_CAUTION_INERTIA));
}

/* Why the picture shows no flow. */
static void show_why_no_flow(KfPlayer *self, KfSimulation *simulation)
{
    const GError *error = kf_simulation_get_error(simulation);
    const bool computing = kf_simulation_is_computing(simulation);
    const char *text = self->shown ? _("The problem has changed since this flow was computed.")
                                   : _("This flow has not been computed.");
    if (error || computing)
        text = error ? error->message : _("Computing the flow");
    gtk_label_set_text(self->trouble, text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->trouble),
                               (const char *[]){error ? "warning" : NULL, NULL});
    gtk_widget_set_visible(self->again, !error && !computing);
}

static void show_controls(KfPlayer *self, bool is_displayed, bool steady)
{
    gtk_widget_set_visible(self->play, is_displayed && !steady);
    gtk_widget_set_visible(self->scrubber, is_displayed && !steady);
    gtk_widget_set_visible(self->steady_title, is_displayed && steady);
    gtk_widget_set_visible(self->stale, !is_displayed);
    gtk_widget_set_visible(self->export_menu, is_displayed);
    gtk_widget_set_visible(self->outcome, self->shown != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->rates_plot), !steady);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "player.export-rates-plot",
                                  self->shown && !steady);
    gtk_widget_set_opacity(self->outcome, kf_simulation_is_current(simulation_of(self)) ? 1 : 0.35);
}

/* Even while the player is hidden, a series that is gone or stale must stop playing at once. A new
 * one starts. */
static void changed(KfPanel *panel, KfChanges changes)
{
    KfPlayer *self = KF_PLAYER(panel);
    if (!(changes & KF_CHANGED_MOMENT))
        return;
    const KfFlowSeries *series = kf_simulation_get_series(simulation_of(self));
    const bool current = kf_simulation_is_current(simulation_of(self));
    if (series != self->shown || (self->timer && !current))
        set_playing(self, current && !kf_flow_series_is_steady(series));
    g_clear_pointer(&self->shown, kf_flow_series_unref);
    self->shown = series ? kf_flow_series_ref(series) : NULL;
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfPlayer *self = KF_PLAYER(panel);
    KfSimulation *simulation = simulation_of(self);
    const KfFlowKind kind = kf_simulation_get_kind(simulation);
    gtk_widget_set_visible(GTK_WIDGET(self), kind != KF_FLOW_PERMEABILITY);
    if (kind == KF_FLOW_PERMEABILITY ||
        !(changes & (KF_CHANGED_MOMENT | KF_CHANGED_MARKS | KF_CHANGED_VIEW)))
        return;
    show_controls(self, kf_document_get_subject(kf_panel_get_document(panel)).series != NULL,
                  kind == KF_FLOW_STEADY);
    show_why_no_flow(self, simulation);
    const KfFlowSeries *series = self->shown;
    show_caution(self, series);
    if (!series)
        return;
    const guint frame = kf_simulation_get_frame(simulation);
    gtk_adjustment_set_upper(self->position, series->frames->len - 1);
    gtk_adjustment_set_value(self->position, frame);
    show_frame(self, series, kf_flow_series_get_frame(series, frame));
    show_history(self, series, kf_flow_series_get_frame(series, frame));
}

static void dispose(GObject *object)
{
    KfPlayer *self = KF_PLAYER(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->shown, kf_flow_series_unref);
    G_OBJECT_CLASS(kf_player_parent_class)->dispose(object);
}

static void kf_player_class_init(KfPlayerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    KF_PANEL_CLASS(class)->changed = changed;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    gtk_widget_class_install_action(widget_class, "player.export-series", NULL, export_series);
    gtk_widget_class_install_action(widget_class, "player.export-rates", NULL, export_rates);
    gtk_widget_class_install_action(widget_class, "player.export-history", NULL, export_history);
    gtk_widget_class_install_action(widget_class, "player.export-rates-plot", NULL, export_plot);
    gtk_widget_class_install_action(widget_class, "player.export-history-plot", NULL, export_plot);
    kf_widget_class_set_template(widget_class, "player");
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, play);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, scrubber);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, stale);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, steady_title);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, export_menu);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, outcome);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, position);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, again);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, trouble);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, flow_caution);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, rates_plot);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, history_plot);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, balance);
    gtk_widget_class_bind_template_callback(widget_class, on_play);
    gtk_widget_class_bind_template_callback(widget_class, on_scrubbed);
    gtk_widget_class_bind_template_callback(widget_class, on_again);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
}

static void kf_player_init(KfPlayer *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
