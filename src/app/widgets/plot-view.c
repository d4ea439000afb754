#include "app/widgets/plot-view.h"

#include "app/widgets/panel.h"

struct _KfPlotView {
    GtkDrawingArea parent_instance;
    KfPlot *plot;
    KfPlotFrame frame;
};

G_DEFINE_FINAL_TYPE(KfPlotView, kf_plot_view, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, G_GNUC_UNUSED void *data)
{
    KfPlotView *self = KF_PLOT_VIEW(area);
    if (self->plot)
        self->frame = kf_plot_draw(self->plot, kf_current_palette(), width, height, cr);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&KF_PLOT_VIEW(object)->plot, kf_plot_free);
    G_OBJECT_CLASS(kf_plot_view_parent_class)->finalize(object);
}

static void kf_plot_view_class_init(KfPlotViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void kf_plot_view_init(KfPlotView *self)
{
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    kf_widget_follow_style(GTK_WIDGET(self));
}

void kf_plot_view_set_plot(KfPlotView *self, KfPlot *plot)
{
    g_clear_pointer(&self->plot, kf_plot_free);
    self->plot = plot;
    if (plot)
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       plot->title ? plot->title : plot->y.title, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const KfPlot *kf_plot_view_get_plot(KfPlotView *self)
{
    return self->plot;
}

const KfPlotFrame *kf_plot_view_get_frame(KfPlotView *self)
{
    return &self->frame;
}

const KfPlotPoint *kf_plot_view_pick(KfPlotView *self, double x, double y)
{
    const bool drawn = self->plot && self->frame.width > 0;
    return drawn ? kf_plot_pick(self->plot, &self->frame, (KfPixel){x, y}) : NULL;
}
