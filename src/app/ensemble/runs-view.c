#include "app/ensemble/runs-view.h"

#include "app/model/names.h"
#include "app/widgets/panel.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "canvas/ensemble-plots.h"
#include "io/table/ensemble-summary.h"

struct _KfRunsView {
    AdwBin parent_instance;
    KfPlotView *dots;
    GtkLabel *caption, *regression;
    GtkWidget *structure_row;
    GtkDropDown *predictor; /* its first item stands for none */
    KfEnsembleResults *results;
    KfEnsemblePlan *form; /* or NULL */
    KfDisplayUnits units;
    KfRuns *none;
    KfRunLabel chosen_from;
    KfEnsembleRun chosen;
};

G_DEFINE_FINAL_TYPE(KfRunsView, kf_runs_view, ADW_TYPE_BIN)

static guint open_signal;

/* Of KfKeptEnsemble, in the order of the plot. */
static GPtrArray *dup_shown(const KfRunsView *self)
{
    const GPtrArray *list = kf_ensemble_results_get_set(self->results)->list;
    GPtrArray *shown = g_ptr_array_new();
    for (guint i = 0; i < list->len; i++)
        if (((const KfKeptEnsemble *)list->pdata[i])->shown)
            g_ptr_array_add(shown, list->pdata[i]);
    return shown;
}

const KfRuns *kf_runs_view_get_runs(KfRunsView *self)
{
    const KfKeptEnsemble *kept =
        self->results ? kf_ensemble_results_get_selected(self->results) : NULL;
    return kept ? kept->runs : self->none;
}

/* Among the runs of the selected ensemble; or -1. */
static int64_t chosen_index(KfRunsView *self)
{
    const KfRuns *runs = kf_runs_view_get_runs(self);
    const KfEnsembleRun *run = kf_runs_find(runs, &self->chosen);
    return run && g_str_equal(runs->label.fingerprint, self->chosen_from.fingerprint)
               ? run - kf_runs_get(runs, 0)
               : -1;
}

static char *describe(const KfEnsembleRun *run)
{
    g_autofree char *text =
        g_strdup_printf(_("Realisation %d along %s: %s m² at a porosity of %s"), run->realisation,
                        kf_axis_name(run->axis), kf_number_readable(run->permeability, 3).text,
                        kf_percent_readable(run->porosity).text);
    if (!run->has_betti)
        return g_steal_pointer(&text);
    return g_strdup_printf(_("%s, with the Betti numbers %s"), text,
                           kf_betti_readable(run->void_betti, KF_FACE).text);
}

static bool is_up_to_date(const KfRunsView *self, const KfKeptEnsemble *kept)
{
    return kept->plan && self->form && !kf_ensemble_plan_compare(kept->plan, self->form);
}

/* A twin's Stokes permeability may be found after its runs, so the form's is preferred. */
static const KfReference *reference_of(const KfRunsView *self, const KfKeptEnsemble *kept)
{
    return is_up_to_date(self, kept) ? &self->form->statistics->reference
                                     : &kept->runs->label.reference;
}

static KfPlot *plot_shown(const KfRunsView *self, bool for_export)
{
    g_autoptr(GPtrArray) shown = dup_shown(self);
    g_autofree KfPlottedRuns *plotted = g_new(KfPlottedRuns, shown->len);
    for (guint i = 0; i < shown->len; i++) {
        const KfKeptEnsemble *kept = shown->pdata[i];
        plotted[i] = (KfPlottedRuns){kept->runs, kept->name, reference_of(self, kept),
                                     kf_ensemble_colour(kept->colour),
                                     !for_export && !is_up_to_date(self, kept)};
    }
    const double measured = kf_ensemble_results_get_set(self->results)->measured;
    const guint choice = gtk_widget_get_visible(self->structure_row)
                             ? gtk_drop_down_get_selected(self->predictor)
                             : 0;
    KfPlot *plot = choice > 0 ? kf_plot_ensembles_against(plotted, shown->len, measured,
                                                          (KfPredictor)(choice - 1))
                              : kf_plot_ensembles(plotted, shown->len, measured);
    if (for_export && choice > 0 && shown->len == 1)
        kf_plot_add_regression(plot, plotted[0].runs);
    kf_plot_set_units(plot, self->units);
    if (for_export)
        kf_plot_add_cautions_of_runs(plot, plotted, shown->len);
    return plot;
}

KfPlot *kf_runs_view_dup_figure(KfRunsView *self)
{
    return plot_shown(self, true);
}

GBytes *kf_runs_view_format_table(KfRunsView *self)
{
    const KfEnsembleSet *set = kf_ensemble_results_get_set(self->results);
    g_autofree KfNamedRuns *named = g_new(KfNamedRuns, set->list->len);
    for (guint i = 0; i < set->list->len; i++) {
        const KfKeptEnsemble *kept = set->list->pdata[i];
        named[i] = (KfNamedRuns){kept->runs, kept->name, reference_of(self, kept)};
    }
    return kf_ensemble_summary_format(named, set->list->len, set->measured);
}

static void show_plot(KfRunsView *self)
{
    g_autoptr(GPtrArray) shown = dup_shown(self);
    const int64_t index = chosen_index(self);
    KfDot dot = {.run = (guint)index};
    const bool is_chosen =
        index >= 0 &&
        g_ptr_array_find(shown, kf_ensemble_results_get_selected(self->results), &dot.ensemble);
    g_autofree char *caption = is_chosen ? describe(&self->chosen) : NULL;
    KfPlot *plot = plot_shown(self, false);
    if (is_chosen)
        kf_plot_mark_dot(plot, dot, kf_colour(0xe01b24));
    kf_plot_view_set_plot(self->dots, plot);
    gtk_label_set_text(self->caption, caption ? caption
                                              : _("Click a dot to open its realisation, or choose "
                                                  "one with the arrow keys and press Enter."));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->dots), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   gtk_label_get_text(self->caption), -1);
}

/* Only ensembles that have their structure need the choice of a horizontal axis. */
static void show_structure(KfRunsView *self)
{
    g_autoptr(GPtrArray) shown = dup_shown(self);
    bool has_details = false;
    for (guint i = 0; i < shown->len; i++)
        has_details |= kf_runs_count_done(((const KfKeptEnsemble *)shown->pdata[i])->runs,
                                          KF_DETAIL_BETTI) > 0;
    gtk_widget_set_visible(self->structure_row, has_details);
    g_autofree char *text = kf_runs_dup_regression_text(kf_runs_view_get_runs(self));
    gtk_label_set_text(self->regression, text ? text
                                              : _("The selected ensemble lacks its structure. Turn "
                                                  "on “Measure the structure”, and run it again."));
}

static void on_predictor(KfRunsView *self)
{
    if (self->results)
        show_plot(self);
}

void kf_runs_view_show(KfRunsView *self, KfEnsembleResults *results, const KfEnsemblePlan *form,
                       KfDisplayUnits units)
{
    self->units = units;
    self->results = results;
    g_clear_pointer(&self->form, kf_ensemble_plan_unref);
    self->form = form ? kf_ensemble_plan_ref(form) : NULL;
    show_structure(self);
    show_plot(self);
}

static void choose(KfRunsView *self, int64_t index)
{
    const KfRuns *runs = kf_runs_view_get_runs(self);
    self->chosen_from = runs->label;
    self->chosen = *kf_runs_get(runs, (guint)index);
    show_plot(self);
}

/* The ensemble of the dot at a point, and the index of its run; or NULL. */
static const KfKeptEnsemble *pick(KfRunsView *self, double x, double y, guint *index)
{
    const KfPlotPoint *point = kf_plot_view_pick(self->dots, x, y);
    if (!point)
        return NULL;
    g_autoptr(GPtrArray) shown = dup_shown(self);
    const KfDot dot = kf_dot_of_tag(point->tag);
    *index = dot.run;
    return shown->pdata[dot.ensemble];
}

static void on_released(KfRunsView *self, G_GNUC_UNUSED int n_presses, double x, double y)
{
    guint index = 0;
    const KfKeptEnsemble *kept = pick(self, x, y, &index);
    if (!kept)
        return;
    kf_ensemble_results_select(self->results, kept);
    choose(self, index);
    gtk_widget_grab_focus(GTK_WIDGET(self->dots));
    g_signal_emit(self, open_signal, 0, &self->chosen);
}

static void on_motion(KfRunsView *self, double x, double y)
{
    guint index = 0;
    const KfKeptEnsemble *kept = pick(self, x, y, &index);
    g_autofree char *text = kept ? describe(kf_runs_get(kept->runs, index)) : NULL;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->dots), kept ? "pointer" : NULL);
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
    const KfRuns *runs = kf_runs_view_get_runs(self);
    const int64_t last = (int64_t)runs->list->len - 1;
    if (last < 0)
        return FALSE;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        choose(self, CLAMP(index + (key == GDK_KEY_Left ? -1 : 1), 0, last));
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        choose(self, next_by_permeability(runs, MAX(index, 0), key == GDK_KEY_Up ? 1 : -1));
    else if (index >= 0 && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter))
        g_signal_emit(self, open_signal, 0, &self->chosen);
    else
        return FALSE;
    return TRUE;
}

/* A drawing area shows no focus of its own, so a marked dot does. */
static void on_focused(KfRunsView *self)
{
    if (kf_runs_view_get_runs(self)->list->len > 0 && chosen_index(self) < 0)
        choose(self, 0);
}

static void finalize(GObject *object)
{
    KfRunsView *self = KF_RUNS_VIEW(object);
    g_clear_pointer(&self->form, kf_ensemble_plan_unref);
    kf_runs_free(self->none);
    G_OBJECT_CLASS(kf_runs_view_parent_class)->finalize(object);
}

static void kf_runs_view_class_init(KfRunsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    open_signal = g_signal_new("open", KF_TYPE_RUNS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    kf_widget_class_set_template(widget_class, "runs-view");
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, dots);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, caption);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, regression);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, structure_row);
    gtk_widget_class_bind_template_child(widget_class, KfRunsView, predictor);
    gtk_widget_class_bind_template_callback(widget_class, on_predictor);
    gtk_widget_class_bind_template_callback(widget_class, on_released);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_focused);
}

static void kf_runs_view_init(KfRunsView *self)
{
    self->none = kf_runs_new(&(KfRunLabel){0});
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) titles =
        gtk_string_list_new((const char *[]){_("Direction, or swept porosity"), NULL});
    for (KfPredictor predictor = 0; predictor < KF_N_PREDICTORS; predictor++)
        gtk_string_list_append(titles, kf_predictor_title(predictor));
    gtk_drop_down_set_model(self->predictor, G_LIST_MODEL(titles));
}
