#include "app/ensemble/gallery-card.h"

#include "app/ensemble/thumbnails.h"
#include "app/model/names.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "base/units.h"
#include "flow/cautions.h"

struct _KfGalleryCard {
    GtkFlowBoxChild parent_instance;
    GtkDrawingArea *thumbnail;
    GtkLabel *card_name, *card_permeability, *card_porosity, *card_caution;
    KfEnsembleRun run;
    cairo_surface_t *image; /* or NULL */
};

G_DEFINE_FINAL_TYPE(KfGalleryCard, kf_gallery_card, GTK_TYPE_FLOW_BOX_CHILD)

static guint compare_signal;

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const KfGalleryCard *self = data;
    if (!self->image)
        return;
    const double scale = (double)KF_THUMBNAIL_SIDE / cairo_image_surface_get_width(self->image);
    cairo_translate(cr, floor((width - KF_THUMBNAIL_SIDE) / 2.0),
                    floor((height - KF_THUMBNAIL_SIDE) / 2.0));
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, self->image, 0, 0);
    cairo_paint(cr);
}

/* NULL where there is nothing to warn of. */
static const char *find_caution(const KfEnsembleRun *run)
{
    if (!run->percolates)
        return _("No connected voids");
    return run->cautions ? kf_caution_summary((KfCaution)g_bit_nth_lsf(run->cautions, -1)) : NULL;
}

void kf_gallery_card_show(KfGalleryCard *self, const KfEnsembleRun *run, double median,
                          KfDisplayUnits units, cairo_surface_t *image)
{
    const char *caution = find_caution(run);
    self->run = *run;
    kf_label_printf(self->card_name, _("Realisation %d"), run->realisation);
    /* Translators: a permeability such as "3.2 D", and its ratio to the median of the ensemble. */
    kf_label_printf(self->card_permeability, _("%s · %s × median"),
                    kf_display_darcy(units, run->permeability).text,
                    kf_number_readable(run->permeability / median, 2).text);
    kf_label_printf(self->card_porosity, "%s %s", _("Porosity"),
                    kf_percent_readable(run->porosity).text);
    gtk_label_set_text(self->card_caution, caution ? caution : "");
    gtk_widget_set_visible(GTK_WIDGET(self->card_caution), caution != NULL);
    if (image == self->image)
        return;
    g_clear_pointer(&self->image, cairo_surface_destroy);
    self->image = image ? cairo_surface_reference(image) : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(self->thumbnail));
}

const KfEnsembleRun *kf_gallery_card_get_run(KfGalleryCard *self)
{
    return &self->run;
}

static void on_compare(KfGalleryCard *self)
{
    g_signal_emit(self, compare_signal, 0);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&KF_GALLERY_CARD(object)->image, cairo_surface_destroy);
    G_OBJECT_CLASS(kf_gallery_card_parent_class)->finalize(object);
}

static void kf_gallery_card_class_init(KfGalleryCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    compare_signal = g_signal_new("compare", KF_TYPE_GALLERY_CARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(widget_class, "gallery-card");
    gtk_widget_class_bind_template_child(widget_class, KfGalleryCard, thumbnail);
    gtk_widget_class_bind_template_child(widget_class, KfGalleryCard, card_name);
    gtk_widget_class_bind_template_child(widget_class, KfGalleryCard, card_permeability);
    gtk_widget_class_bind_template_child(widget_class, KfGalleryCard, card_porosity);
    gtk_widget_class_bind_template_child(widget_class, KfGalleryCard, card_caution);
    gtk_widget_class_bind_template_callback(widget_class, on_compare);
}

static void kf_gallery_card_init(KfGalleryCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_size_request(GTK_WIDGET(self->thumbnail), KF_THUMBNAIL_SIDE, KF_THUMBNAIL_SIDE);
    gtk_drawing_area_set_draw_func(self->thumbnail, draw, self, NULL);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "pointer");
}
