#include "app/scan/section-view.h"

#include "app/widgets/panel.h"
#include "canvas/image.h"
#include "canvas/slices-figure.h"

struct _KfSectionView {
    GtkBox parent_instance;
    GtkDrawingArea *area;
    GtkLabel *place, *directions;
    GtkAdjustment *position; /* from 0 to 1 */
    KfAxis across;
    KfSurvey *survey;
    KfPoreRule rule;
    KfCrop crop;
};

G_DEFINE_FINAL_TYPE(KfSectionView, kf_section_view, GTK_TYPE_BOX)

static int32_t get_sample(KfSectionView *self)
{
    const int32_t count = self->survey->size[self->across];
    return MIN((int32_t)(gtk_adjustment_get_value(self->position) * count), count - 1);
}

static int32_t get_voxel(KfSectionView *self)
{
    return kf_spread(get_sample(self), self->survey->size[self->across],
                     self->survey->slicing.crop.end[self->across]);
}

/* Labels have no brightness, so the darkest of them is not black. */
static KfColour colour_of(const KfSectionView *self, float value)
{
    const KfSurvey *survey = self->survey;
    double shade = (value - survey->least) / (survey->greatest - survey->least);
    shade = isfinite(shade) ? CLAMP(shade, 0, 1) : 0;
    const uint8_t grey = (uint8_t)(self->rule.labels.count > 0 ? 150 + 70 * shade : 255 * shade);
    const KfColour colour = {grey, grey, grey};
    if (!kf_pore_rule_holds(&self->rule, value))
        return colour;
    return kf_colour_mix(colour, kf_current_palette()->of_void[KF_PORE], 0.75);
}

static cairo_surface_t *make_image(KfSectionView *self, KfAxis right, KfAxis up)
{
    const int32_t *size = self->survey->size;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, size[right], size[up]);
    uint32_t *pixel = (void *)cairo_image_surface_get_data(image);
    int32_t at[KF_N_AXES];
    at[self->across] = get_sample(self);
    for (at[up] = 0; at[up] < size[up]; at[up]++)
        for (at[right] = 0; at[right] < size[right]; at[right]++) {
            const KfColour colour = colour_of(self, kf_survey_at(self->survey, at));
            *pixel++ = (uint32_t)colour.red << 16 | (uint32_t)colour.green << 8 | colour.blue;
        }
    cairo_surface_mark_dirty(image);
    return image;
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    KfSectionView *self = data;
    if (!self->survey)
        return;
    const KfAxis right = kf_slice_right(self->across), up = kf_slice_up(self->across);
    const int32_t *size = self->survey->slicing.crop.end;
    const double zoom = fmin((double)width / size[right], (double)height / size[up]);
    cairo_translate(cr, (width - zoom * size[right]) / 2, (height + zoom * size[up]) / 2);
    cairo_scale(cr, zoom, -zoom);

    g_autoptr(cairo_surface_t) image = make_image(self, right, up);
    cairo_save(cr);
    cairo_scale(cr, (double)size[right] / self->survey->size[right],
                (double)size[up] / self->survey->size[up]);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);

    const int32_t *first = self->crop.first, *end = self->crop.end, voxel = get_voxel(self);
    cairo_rectangle(cr, 0, 0, size[right], size[up]);
    if (voxel >= first[self->across] && voxel < end[self->across])
        cairo_rectangle(cr, first[right], first[up], end[right] - first[right],
                        end[up] - first[up]);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    kf_colour_set_source(kf_current_palette()->background, 0.7, cr);
    cairo_fill(cr);
}

static void refresh(KfSectionView *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self), self->survey != NULL);
    if (self->survey) {
        kf_label_printf(self->place, "%s = %d", kf_axis_name(self->across), get_voxel(self));
        kf_label_printf(self->directions, "%s→ %s↑", kf_axis_name(kf_slice_right(self->across)),
                        kf_axis_name(kf_slice_up(self->across)));
    }
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

void kf_section_view_show(KfSectionView *self, KfAxis across, const KfSurvey *survey,
                          const KfPoreRule *rule, const KfCrop *crop)
{
    KfSurvey *before = self->survey;
    self->survey = survey ? kf_survey_ref(survey) : NULL;
    kf_survey_unref(before);
    self->across = across;
    self->rule = *rule;
    self->crop = *crop;
    refresh(self);
}

static void finalize(GObject *object)
{
    kf_survey_unref(KF_SECTION_VIEW(object)->survey);
    G_OBJECT_CLASS(kf_section_view_parent_class)->finalize(object);
}

static void kf_section_view_class_init(KfSectionViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    kf_widget_class_set_template(widget_class, "section-view");
    gtk_widget_class_bind_template_child(widget_class, KfSectionView, area);
    gtk_widget_class_bind_template_child(widget_class, KfSectionView, place);
    gtk_widget_class_bind_template_child(widget_class, KfSectionView, directions);
    gtk_widget_class_bind_template_child(widget_class, KfSectionView, position);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void kf_section_view_init(KfSectionView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->area, draw, self, NULL);
    kf_widget_follow_style(GTK_WIDGET(self->area));
}
