#include "app/statistics/check-dialog.h"

#include "app/model/names.h"
#include "app/statistics/section.h"
#include "app/widgets/facts.h"
#include "app/widgets/plot-dialog.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "canvas/size-plots.h"

struct _KfCheckDialog {
    AdwWindow parent_instance;
    KfDocument *document;
    KfPlotView *size_plot, *aperture_plot;
    KfFacts *shares;
    GtkLabel *wide_share;
};

G_DEFINE_FINAL_TYPE(KfCheckDialog, kf_check_dialog, ADW_TYPE_WINDOW)

typedef struct {
    KfFabric *fabric;
    KfStatistics *statistics;
    double unit;
    KfPlot *sizes, *apertures;
    KfPorosity porosity;
    double wide_share;
} Survey;

static void survey_free(void *data)
{
    Survey *survey = data;
    kf_fabric_free(survey->fabric);
    kf_statistics_free(survey->statistics);
    g_clear_pointer(&survey->sizes, kf_plot_free);
    g_clear_pointer(&survey->apertures, kf_plot_free);
    g_free(survey);
}

static bool measure(void *data, G_GNUC_UNUSED const KfProgress *progress,
                    G_GNUC_UNUSED GError **error)
{
    Survey *survey = data;
    survey->sizes = kf_plot_void_sizes(survey->fabric, survey->statistics, survey->unit);
    survey->apertures = kf_plot_apertures(survey->fabric, survey->unit);
    survey->porosity = kf_fabric_porosity(survey->fabric);
    survey->wide_share = kf_fabric_wide_crack_share(survey->fabric);
    return true;
}

static void add_share(KfFacts *shares, const char *name, double reached, double target)
{
    if (reached > 0 || target > 1e-9)
        kf_facts_add(shares, name, _("%s, for a target of %s"), kf_percent_readable(reached).text,
                     kf_percent_readable(target).text);
}

static void show_shares(KfFacts *shares, const KfPorosity *reached, const KfStatistics *statistics)
{
    const double whole = statistics->porosity;
    const double pores = whole * statistics->of_kind[KF_PORE].share;
    const double channels = whole * statistics->of_kind[KF_CHANNEL].share;
    add_share(shares, _("Pores"), reached->of_kind[KF_PORE], pores);
    add_share(shares, _("Cracks"), reached->of_kind[KF_CRACK], whole - pores - channels);
    add_share(shares, _("Channels"), reached->of_kind[KF_CHANNEL], channels);
    add_share(shares, _("Porosity"), reached->total, whole);
}

static void on_measured(GObject *owner, void *data, const GError *error)
{
    KfCheckDialog *self = KF_CHECK_DIALOG(owner);
    Survey *survey = data;
    if (error || !self->document)
        return;
    kf_plot_view_set_plot(self->size_plot, g_steal_pointer(&survey->sizes));
    kf_plot_view_set_plot(self->aperture_plot, g_steal_pointer(&survey->apertures));
    show_shares(self->shares, &survey->porosity, survey->statistics);
    if (survey->wide_share == 0) {
        gtk_label_set_text(self->wide_share, _("No crack is wider than it is long."));
        return;
    }
    kf_label_printf(self->wide_share,
                    _("%s of the cracks are wider than they are long. Flow between plates "
                      "describes those poorly."),
                    kf_percent_readable(survey->wide_share).text);
}

static void export_plot(KfCheckDialog *self, KfPlotView *view, const char *suggested)
{
    if (kf_plot_view_get_plot(view))
        kf_plot_dialog_present(GTK_WIDGET(self), self->document, kf_plot_view_get_plot(view),
                               suggested);
}

static void on_export_sizes(KfCheckDialog *self)
{
    export_plot(self, self->size_plot, _("sizes.svg"));
}

static void on_export_apertures(KfCheckDialog *self)
{
    export_plot(self, self->aperture_plot, _("apertures.svg"));
}

/* Each button is named after its field. */
static void on_show_field(KfCheckDialog *self, GtkWidget *button)
{
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))),
                               "win.field", "s", gtk_widget_get_name(button));
    gtk_window_close(GTK_WINDOW(self));
}

static void dispose(GObject *object)
{
    g_clear_object(&KF_CHECK_DIALOG(object)->document);
    G_OBJECT_CLASS(kf_check_dialog_parent_class)->dispose(object);
}

static void kf_check_dialog_class_init(KfCheckDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "check-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfCheckDialog, size_plot);
    gtk_widget_class_bind_template_child(widget_class, KfCheckDialog, aperture_plot);
    gtk_widget_class_bind_template_child(widget_class, KfCheckDialog, shares);
    gtk_widget_class_bind_template_child(widget_class, KfCheckDialog, wide_share);
    gtk_widget_class_bind_template_callback(widget_class, on_export_sizes);
    gtk_widget_class_bind_template_callback(widget_class, on_export_apertures);
    gtk_widget_class_bind_template_callback(widget_class, on_show_field);
}

static void kf_check_dialog_init(KfCheckDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void kf_check_dialog_present(GtkWindow *parent, KfDocument *document)
{
    g_autoptr(GError) error = NULL;
    KfStatistics *statistics = kf_document_dup_statistics(document, &error);
    if (kf_document_report(document, _("These statistics cannot be used"), error))
        return;
    KfCheckDialog *self = g_object_new(KF_TYPE_CHECK_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    Survey *survey = g_new(Survey, 1);
    *survey = (Survey){.fabric = kf_fabric_copy(kf_document_get_fabric(document)),
                       .statistics = statistics,
                       .unit = kf_document_get_settings(document)->unit};
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Measuring the voids"), measure, on_measured, survey, survey_free},
                  G_OBJECT(self), NULL);
    gtk_window_present(GTK_WINDOW(self));
}
