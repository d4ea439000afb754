#include "app/learn/diagram-view.h"

#include "app/widgets/panel.h"

struct _KfDiagramView {
    GtkDrawingArea parent_instance;
    KfDiagram diagram;
};

G_DEFINE_FINAL_TYPE(KfDiagramView, kf_diagram_view, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, G_GNUC_UNUSED void *data)
{
    const KfDiagram *diagram = &KF_DIAGRAM_VIEW(area)->diagram;
    if (diagram->spaces)
        kf_diagram_draw(diagram, kf_current_palette(), height / KF_DIAGRAM_HEIGHT, width, cr);
}

static void kf_diagram_view_class_init(KfDiagramViewClass *class)
{
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void kf_diagram_view_init(KfDiagramView *self)
{
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}

void kf_diagram_view_show(KfDiagramView *self, const KfDiagram *diagram)
{
    self->diagram = *diagram;
    gtk_widget_set_visible(GTK_WIDGET(self), diagram->spaces != 0);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const KfDiagram *kf_diagram_view_get_diagram(KfDiagramView *self)
{
    return &self->diagram;
}
