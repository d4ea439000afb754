#include "app/transient/player.h"

#include "app/transient/series-files.h"
#include "app/transient/simulation.h"
#include "app/widgets/chooser.h"
#include "app/widgets/facts.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "canvas/transient-plot.h"

enum {
    MILLISECONDS_PER_FRAME = 60
};

struct _KfPlayer {
    KfPanel parent_instance;
    GtkWidget *play, *scrubber, *stale, *steady_title, *export_menu, *outcome;
    GtkAdjustment *position;
    KfPlotView *rates_plot;
    KfFacts *balance;
    KfFlowSeries *shown;
    guint timer; /* while it plays */
};

G_DEFINE_FINAL_TYPE(KfPlayer, kf_player, KF_TYPE_PANEL)

static KfSimulation *simulation_of(KfPlayer *self)
{
    return kf_simulation_of(kf_panel_get_document(KF_PANEL(self)));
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
    const char *name = playing ? _("Pause") : _("Play");
    gtk_button_set_icon_name(GTK_BUTTON(self->play), playing ? "media-playback-pause-symbolic"
                                                             : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(self->play, name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->play), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
}

/* It stops at the end, and when the user has turned the picture to something else. */
static gboolean on_tick(void *data)
{
    KfPlayer *self = data;
    KfSimulation *simulation = simulation_of(self);
    const KfView *view = kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)));
    if (is_at_end(self) || view->field != KF_FIELD_PRESSURE || view->paths)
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
    kf_simulation_start(simulation_of(self), !kf_flow_series_is_steady(self->shown));
}

static void on_close(KfPlayer *self)
{
    kf_simulation_close(simulation_of(self));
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
    if (self->shown)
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

static void export_series(GtkWidget *self, G_GNUC_UNUSED const char *action,
                          G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(
        self,
        (KfChoice){_("Export the Pressures for ParaView"), _("ParaView series"), "pvd", "flow.pvd"},
        on_series_chosen);
}

static void export_rates(GtkWidget *self, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *parameter)
{
    kf_choose_file(self, (KfChoice){_("Export the Flow Rates"), _("Tables"), "csv", "rates.csv"},
                   on_rates_chosen);
}

static void show_sides(KfFacts *facts, const KfFlowSeries *series, const KfFrame *frame)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        const double rate = frame->reading.rate[b];
        if (series->conditions.on[b].kind != KF_SEALED)
            kf_facts_add(facts, kf_boundary_title(b),
                         rate < 0 ? _("%s m³/s out, at %s Pa") : _("%s m³/s in, at %s Pa"),
                         kf_number_readable(fabs(rate), 4).text,
                         kf_number_brief(frame->pressure_on[b], 4).text);
    }
}

/* Text that may wrap would claim the height of a letter to a line from the picture. */
static void keep_on_one_line(KfFacts *facts)
{
    for (GtkWidget *label = gtk_widget_get_first_child(GTK_WIDGET(facts)); label;
         label = gtk_widget_get_next_sibling(label))
        gtk_label_set_wrap(GTK_LABEL(label), FALSE);
}

static void show_frame(KfPlayer *self, const KfFlowSeries *series, const KfFrame *frame)
{
    const KfReading *reading = &frame->reading;
    kf_facts_clear(self->balance);
    if (kf_flow_series_is_steady(series)) {
        show_sides(self->balance, series, frame);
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
    kf_facts_add(self->balance, _("Imbalance"), "%s", kf_number_brief(series->imbalance, 1).text);
    keep_on_one_line(self->balance);
}

static void show_controls(KfPlayer *self, bool current, bool steady)
{
    gtk_widget_set_visible(self->play, current && !steady);
    gtk_widget_set_visible(self->scrubber, current && !steady);
    gtk_widget_set_visible(self->steady_title, current && steady);
    gtk_widget_set_visible(self->stale, !current);
    gtk_widget_set_visible(self->export_menu, current);
    gtk_widget_set_visible(GTK_WIDGET(self->rates_plot), !steady);
    gtk_widget_set_opacity(self->outcome, current ? 1 : 0.35);
}

/* Even out of sight, a series that is gone or stale must stop playing at once. A new one starts. */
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
    const KfFlowSeries *series = self->shown;
    gtk_widget_set_visible(GTK_WIDGET(self), series != NULL);
    if (!series || !(changes & KF_CHANGED_MOMENT))
        return;
    const guint frame = kf_simulation_get_frame(simulation_of(self));
    gtk_adjustment_set_upper(self->position, series->frames->len - 1);
    gtk_adjustment_set_value(self->position, frame);
    show_controls(self, kf_simulation_is_current(simulation_of(self)),
                  kf_flow_series_is_steady(series));
    show_frame(self, series, kf_flow_series_get_frame(series, frame));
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
    kf_widget_class_set_template(widget_class, "player");
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, play);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, scrubber);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, stale);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, steady_title);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, export_menu);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, outcome);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, position);
    gtk_widget_class_bind_template_child(widget_class, KfPlayer, rates_plot);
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
