#include "app/report/report-card.h"

#include "app/widgets/plot-dialog.h"
#include "app/widgets/plot-view.h"

struct _KfReportCard {
    KfPanel parent_instance;
    KfPlotView *plot_view;
    GtkLabel *caption;
    KfPlot *plot; /* or NULL */
    KfReportPlot which;
    double mark;
};

G_DEFINE_FINAL_TYPE(KfReportCard, kf_report_card, KF_TYPE_PANEL)

static void show_plot(KfReportCard *self)
{
    if (!self->plot)
        return;
    kf_plot_set_units(self->plot, kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units);
    KfPlot *plot = kf_plot_copy(self->plot);
    if (!isnan(self->mark))
        kf_series_add(kf_plot_add_series(plot, KF_SERIES_MARK, NULL, kf_colour(0xe01b24)),
                      (KfPlotPoint){.x = self->mark});
    kf_plot_view_set_plot(self->plot_view, plot);
}

bool kf_report_card_show(KfReportCard *self, const KfReport *report, KfReportPlot which)
{
    g_clear_pointer(&self->plot, kf_plot_free);
    self->plot = kf_plot_report(report, which);
    self->which = which;
    gtk_label_set_text(self->caption, kf_report_plot_caption(which));
    show_plot(self);
    return self->plot != NULL;
}

void kf_report_card_mark(KfReportCard *self, double x)
{
    self->mark = x;
    show_plot(self);
}

static void on_export(KfReportCard *self)
{
    g_autofree char *name = g_strconcat(kf_report_plot_name(self->which), ".svg", NULL);
    if (self->plot)
        kf_plot_dialog_present(GTK_WIDGET(self), kf_panel_get_document(KF_PANEL(self)), self->plot,
                               name);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    if (changes & KF_CHANGED_VIEW)
        show_plot(KF_REPORT_CARD(panel));
}

static void finalize(GObject *object)
{
    g_clear_pointer(&KF_REPORT_CARD(object)->plot, kf_plot_free);
    G_OBJECT_CLASS(kf_report_card_parent_class)->finalize(object);
}

static void kf_report_card_class_init(KfReportCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    kf_widget_class_set_template(widget_class, "report-card");
    gtk_widget_class_bind_template_child(widget_class, KfReportCard, plot_view);
    gtk_widget_class_bind_template_child(widget_class, KfReportCard, caption);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void kf_report_card_init(KfReportCard *self)
{
    self->mark = NAN;
    gtk_widget_init_template(GTK_WIDGET(self));
}
