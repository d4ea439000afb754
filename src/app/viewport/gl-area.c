#include "app/viewport/gl-area.h"

#include "render/picture.h"

#include <epoxy/gl.h>

struct _KfGlArea {
    GtkGLArea parent_instance;
    cairo_surface_t *pixels; /* as last rendered; NULL unless Cairo composes the window */
};

G_DEFINE_FINAL_TYPE(KfGlArea, kf_gl_area, GTK_TYPE_GL_AREA)

void kf_gl_area_finish(KfGlArea *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    g_clear_pointer(&self->pixels, cairo_surface_destroy);
    if (!GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(widget)))) {
        glFinish(); /* GTK 4.8 reads the picture from another context without waiting for it */
        return;
    }
    const int scale = gtk_widget_get_scale_factor(widget);
    self->pixels =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, scale * gtk_widget_get_width(widget),
                                   scale * gtk_widget_get_height(widget));
    kf_picture_read_back(self->pixels);
    cairo_surface_set_device_scale(self->pixels, scale, scale);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *into)
{
    KfGlArea *self = KF_GL_AREA(widget);
    GtkSnapshot *of_gtk = gtk_snapshot_new();
    GTK_WIDGET_CLASS(kf_gl_area_parent_class)->snapshot(widget, of_gtk);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(of_gtk);
    if (self->pixels) {
        cairo_t *cr = gtk_snapshot_append_cairo(
            into, &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                      (float)gtk_widget_get_height(widget)));
        cairo_set_source_surface(cr, self->pixels, 0, 0);
        cairo_paint(cr);
        cairo_destroy(cr);
    } else if (node) {
        gtk_snapshot_append_node(into, node);
    }
}

static void unrealize(GtkWidget *widget)
{
    g_clear_pointer(&KF_GL_AREA(widget)->pixels, cairo_surface_destroy);
    GTK_WIDGET_CLASS(kf_gl_area_parent_class)->unrealize(widget);
}

static void kf_gl_area_class_init(KfGlAreaClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    GTK_WIDGET_CLASS(class)->unrealize = unrealize;
}

static void kf_gl_area_init(G_GNUC_UNUSED KfGlArea *self)
{
}
