#include "app/panels/profile-group.h"

#include "app/widgets/plot-dialog.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "flow/profile.h"

enum {
    N_SECTIONS = 61
};

struct _KfProfileGroup {
    KfPanel parent_instance;
    KfPlotView *profile;
    GtkWidget *export_profile;
    KfSolution *solution; /* that is plotted, or about to be; or NULL */
    GCancellable *averaging;
};

G_DEFINE_FINAL_TYPE(KfProfileGroup, kf_profile_group, KF_TYPE_PANEL)

typedef struct {
    KfSolution *solution;
    KfProfilePoint points[N_SECTIONS];
} Profile;

static void profile_free(void *data)
{
    kf_solution_unref(((Profile *)data)->solution);
    g_free(data);
}

static bool average(void *data, G_GNUC_UNUSED const KfProgress *progress,
                    G_GNUC_UNUSED GError **error)
{
    Profile *profile = data;
    kf_pressure_profile(profile->solution, N_SECTIONS, profile->points);
    return true;
}

static KfPlot *plot_new(const Profile *profile)
{
    g_autofree char *x_title = g_strdup_printf("%s (mm)", kf_axis_name(profile->solution->axis));
    KfPlot *plot = kf_plot_new(NULL, x_title, _("Pressure"));
    kf_plot_axis_set_quantity(&plot->y, KF_QUANTITY_PRESSURE);
    plot->x.tight = plot->x.from_zero = plot->y.tight = plot->y.from_zero = true;
    const KfColour colour = kf_colour_accent(0);
    KfSeries *mean = kf_plot_add_series(plot, KF_SERIES_LINE, _("Mean"), colour);
    KfSeries *spread = kf_plot_add_series(plot, KF_SERIES_BAND, _("Standard deviation"), colour);
    for (const KfProfilePoint *at = profile->points; at < profile->points + N_SECTIONS; at++) {
        kf_series_add(mean, (KfPlotPoint){.x = at->position * 1e3, .y = at->mean});
        kf_series_add(spread, (KfPlotPoint){at->position * 1e3, at->mean, at->deviation, 0});
    }
    return plot;
}

/* Takes the plot. */
static void show_plot(KfProfileGroup *self, KfPlot *plot)
{
    kf_plot_set_units(plot, kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units);
    kf_plot_view_set_plot(self->profile, plot);
}

static void on_averaged(GObject *owner, void *data, const GError *error)
{
    KfProfileGroup *self = KF_PROFILE_GROUP(owner);
    const Profile *profile = data;
    if (error || profile->solution != self->solution || !kf_panel_get_document(KF_PANEL(self)))
        return;
    show_plot(self, plot_new(profile));
    gtk_widget_set_opacity(GTK_WIDGET(self->profile), 1);
    gtk_widget_set_sensitive(self->export_profile, TRUE);
}

static void follow_solution(KfProfileGroup *self, KfDocument *document, const KfSolution *solution)
{
    g_clear_pointer(&self->solution, kf_solution_unref);
    gtk_widget_set_opacity(GTK_WIDGET(self->profile), 0.35);
    gtk_widget_set_sensitive(self->export_profile, FALSE);
    if (!solution)
        return;
    self->solution = kf_solution_ref(solution);
    Profile *profile = g_new(Profile, 1);
    profile->solution = kf_solution_ref(solution);
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Drawing"), average, on_averaged, profile, profile_free},
                  G_OBJECT(self), &self->averaging);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfProfileGroup *self = KF_PROFILE_GROUP(panel);
    KfDocument *document = kf_panel_get_document(panel);
    const KfSolution *solution = kf_document_get_solution(document);
    const KfPlot *shown = kf_plot_view_get_plot(self->profile);
    if (changes & KF_CHANGED_SAMPLE)
        kf_plot_view_set_plot(self->profile, NULL);
    else if (changes & KF_CHANGED_VIEW && shown)
        show_plot(self, kf_plot_copy(shown));
    if (solution != self->solution)
        follow_solution(self, document, solution);
}

static void on_export(KfProfileGroup *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_autoptr(KfPlot) plot = kf_plot_copy(kf_plot_view_get_plot(self->profile));
    kf_plot_add_cautions(plot, kf_live_flow_get_cautions(kf_document_get_flow(document)));
    kf_plot_dialog_present(GTK_WIDGET(self), document, plot, _("pressure.svg"));
}

static void finalize(GObject *object)
{
    KfProfileGroup *self = KF_PROFILE_GROUP(object);
    g_clear_pointer(&self->solution, kf_solution_unref);
    g_clear_object(&self->averaging);
    G_OBJECT_CLASS(kf_profile_group_parent_class)->finalize(object);
}

static void kf_profile_group_class_init(KfProfileGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    kf_widget_class_set_template(widget_class, "profile-group");
    gtk_widget_class_bind_template_child(widget_class, KfProfileGroup, profile);
    gtk_widget_class_bind_template_child(widget_class, KfProfileGroup, export_profile);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void kf_profile_group_init(KfProfileGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
