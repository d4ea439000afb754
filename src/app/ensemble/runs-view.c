#include "app/ensemble/runs-view.h"

#include "app/model/names.h"
#include "app/widgets/facts.h"
#include "app/widgets/panel.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "base/units.h"
#include "canvas/ensemble-plots.h"

struct _KfRunsView {
    AdwBin parent_instance;
    KfPlotView *dots;
    KfFacts *results, *census;
    GtkLabel *caption;
    KfRuns *runs;
    KfEnsembleRun chosen; /* of realisation 0 where none is */
};

G_DEFINE_FINAL_TYPE(KfRunsView, kf_runs_view, ADW_TYPE_BIN)

static guint open_signal;

static int64_t chosen_index(const KfRunsView *self)
{
    const KfEnsembleRun *run = kf_runs_find(self->runs, &self->chosen);
    return run ? run - kf_runs_get(self->runs, 0) : -1;
}

static char *describe(const KfEnsembleRun *run)
{
    return g_strdup_printf(_("Realisation %d along %s: %s m² at a porosity of %s"),
                           run->realisation, kf_axis_name(run->axis),
                           kf_number_readable(run->permeability, 3).text,
                           kf_percent_readable(run->porosity).text);
}

static void show_plot(KfRunsView *self)
{
    const int64_t index = chosen_index(self);
    g_autofree char *caption = index >= 0 ? describe(kf_runs_get(self->runs, (guint)index)) : NULL;
    KfPlot *plot = kf_plot_runs(self->runs);
    kf_plot_mark_run(plot, index, kf_colour(0xe01b24));
    kf_plot_view_set_plot(self->dots, plot);
    gtk_label_set_text(self->caption, caption ? caption
                                              : _("Click a dot to open its realisation, or choose "
                                                  "one with the arrow keys and press Enter."));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->dots), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   gtk_label_get_text(self->caption), -1);
}

static void add_permeability(KfFacts *facts, const char *name, double value)
{
    if (value > 0)
        kf_facts_add(facts, name, "%s m², %s", kf_number_readable(value, 3).text,
                     kf_darcy_readable(value).text);
}

static void show_summary(KfRunsView *self)
{
    const KfSummary all = kf_runs_summarise(self->runs, KF_ALL_AXES, 0);
    const double threshold = kf_runs_percolation_threshold(self->runs);
    g_autoptr(GArray) targets = kf_runs_dup_targets(self->runs);
    kf_facts_clear(self->results);
    kf_facts_clear(self->census);
    if (all.count == 0)
        return;
    if (targets->len > 1) {
        kf_facts_add(self->results, _("Percolation threshold"), "%s",
                     isnan(threshold) ? _("outside this sweep")
                                      : kf_percent_readable(threshold).text);
    } else {
        add_permeability(self->results, _("Mean"), all.mean);
        add_permeability(self->results, _("Standard deviation"), all.deviation);
        add_permeability(self->results, _("The paper’s mean"), self->runs->label.reference.paper);
        kf_facts_add(self->census, _("Porosity"), "%s", kf_percent_readable(all.porosity).text);
    }
    kf_facts_add(self->census, _("Percolating"), _("%d of %d"), all.n_percolating, all.count);
    kf_facts_add(self->census, _("Wide cracks"), "%s",
                 kf_percent_readable(all.wide_crack_share).text);
    if (all.n_off_target > 0)
        kf_facts_add(self->census, _("Porosity missed"), _("%d of %d"), all.n_off_target,
                     all.count);
}

void kf_runs_view_set_runs(KfRunsView *self, KfRuns *runs)
{
    if (!g_str_equal(runs->label.fingerprint, self->runs->label.fingerprint))
        self->chosen = (KfEnsembleRun){0};
    kf_runs_free(self->runs);
    self->runs = runs;
    show_plot(self);
    show_summary(self);
}

const KfRuns *kf_runs_view_get_runs(KfRunsView *self)
{
    return self->runs;
}

static void choose(KfRunsView *self, int64_t index)
{
    self->chosen = *kf_runs_get(self->runs, (guint)index);
    show_plot(self);
}

static void on_released(KfRunsView *self, G_GNUC_UNUSED int n_presses, double x, double y)
{
    const KfPlotPoint *dot = kf_plot_view_pick(self->dots, x, y);
    if (!dot)
        return;
    choose(self, dot->tag);
    gtk_widget_grab_focus(GTK_WIDGET(self->dots));
    g_signal_emit(self, open_signal, 0, &self->chosen);
}

static void on_motion(KfRunsView *self, double x, double y)
{
    const KfPlotPoint *dot = kf_plot_view_pick(self->dots, x, y);
    g_autofree char *text = dot ? describe(kf_runs_get(self->runs, (guint)dot->tag)) : NULL;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->dots), dot ? "pointer" : NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->dots), text);
}

/* The run whose permeability is next above or below that of run `from`; else `from` itself. */
static int64_t next_by_permeability(const KfRuns *runs, int64_t from, int direction)
{
    int64_t next = from;
    double least = INFINITY;
    for (guint i = 0; i < runs->list->len; i++) {
        const double gap = direction * (kf_runs_get(runs, i)->permeability -
                                        kf_runs_get(runs, (guint)from)->permeability);
        if (gap > 0 && gap < least) {
            least = gap;
            next = i;
        }
    }
    return next;
}

static gboolean on_key(KfRunsView *self, guint key)
{
    const int64_t index = chosen_index(self);
    const int64_t last = (int64_t)self->runs->list->len - 1;
    if (last < 0)
        return FALSE;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        choose(self, CLAMP(index + (key == GDK_KEY_Left ? -1 : 1), 0, last));
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        choose(self, next_by_permeability(self->runs, MAX(index, 0), key == GDK_KEY_Up ? 1 : -1));
    else if (index >= 0 && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter))
        g_signal_emit(self, open_signal, 0, &self->chosen);
    else
        return FALSE;
    return TRUE;
}

/* A drawing area shows no focus of its own, so a marked dot does. */
static void on_focused(KfRunsView *self)
{
    if (self->runs->list->len > 0 && chosen_index(self) < 0)
        choose(self, 0);
}

static void finalize(GObject *object)
{
    kf_runs_free(KF_RUNS_VIEW(object)->runs);
    G_OBJECT_CLASS(kf_runs_view_parent_class)->finalize(object);
}

static void kf_runs_view_class_init(KfRunsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    open_signal = g_signal_new("open", KF_TYPE_RUNS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    kf_widget_class_set_template(widget_class, "runs-view");
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, dots);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, results);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, census);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, caption);
    gtk_widget_class_bind_template_callback(widget_class, on_released);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_focused);
}

static void kf_runs_view_init(KfRunsView *self)
{
    self->runs = kf_runs_new(&(KfRunLabel){0});
    gtk_widget_init_template(GTK_WIDGET(self));
}
