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
    KfSurvey *cropped, *whole;
    KfPoreRule rule;
};

G_DEFINE_FINAL_TYPE(KfSectionView, kf_section_view, GTK_TYPE_BOX)

static int32_t get_sample(KfSectionView *self)
{
    const int32_t count = self->cropped->size[self->across];
    return MIN((int32_t)(gtk_adjustment_get_value(self->position) * count), count - 1);
}

/* The slice's place in the whole scan. */
static int32_t get_voxel(KfSectionView *self)
{
    const KfCrop *crop = &self->cropped->slicing.crop;
    const int32_t first = crop->first[self->across];
    return first + kf_spread(get_sample(self), self->cropped->size[self->across],
                             crop->end[self->across] - first);
}

/* Labels have no brightness, so the darkest of them is not black. */
static KfColour colour_of(const KfSectionView *self, float value, bool marks_pores)
{
    const KfValueHistogram *range = &self->cropped->histogram;
    double shade = (value - range->least) / (range->greatest - range->least);
    shade = isfinite(shade) ? CLAMP(shade, 0, 1) : 0;
    const uint8_t grey = (uint8_t)(self->rule.labels.count > 0 ? 150 + 70 * shade : 255 * shade);
    const KfColour colour = {grey, grey, grey};
    if (!marks_pores || !kf_pore_rule_holds(&self->rule, value))
        return colour;
    return kf_colour_mix(colour, kf_current_palette()->of_void[KF_PORE], 0.75);
}

/* Where its crop lies, in the scan's voxels. */
static void paint_slice(const KfSectionView *self, const KfSurvey *survey, int32_t sample,
                        bool marks_pores, cairo_t *cr)
{
    const KfAxis right = kf_slice_right(self->across), up = kf_slice_up(self->across);
    const int32_t *size = survey->size;
    g_autoptr(cairo_surface_t) image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, size[right], size[up]);
    uint32_t *pixel = (void *)cairo_image_surface_get_data(image);
    int32_t at[KF_N_AXES];
    at[self->across] = sample;
    for (at[up] = 0; at[up] < size[up]; at[up]++)
        for (at[right] = 0; at[right] < size[right]; at[right]++) {
            const KfColour colour = colour_of(self, kf_survey_at(survey, at), marks_pores);
            *pixel++ = (uint32_t)colour.red << 16 | (uint32_t)colour.green << 8 | colour.blue;
        }
    cairo_surface_mark_dirty(image);

    const int32_t *first = survey->slicing.crop.first, *end = survey->slicing.crop.end;
    cairo_save(cr);
    cairo_translate(cr, first[right], first[up]);
    cairo_scale(cr, (double)(end[right] - first[right]) / size[right],
                (double)(end[up] - first[up]) / size[up]);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint_with_alpha(cr, marks_pores ? 1 : 0.3);
    cairo_restore(cr);
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    KfSectionView *self = data;
    if (!self->cropped)
        return;
    const KfAxis right = kf_slice_right(self->across), up = kf_slice_up(self->across);
    const int32_t *size = self->whole->slicing.crop.end;
    const double *stretch = self->whole->slicing.stretch;
    const double across = size[right] * stretch[right], tall = size[up] * stretch[up];
    const double zoom = fmin(width / across, height / tall);
    if (zoom <= 0)
        return;
    cairo_translate(cr, (width - zoom * across) / 2, (height + zoom * tall) / 2);
    cairo_scale(cr, zoom * stretch[right], -zoom * stretch[up]);

    const double share = (get_voxel(self) + 0.5) / size[self->across];
    paint_slice(self, self->whole, (int32_t)(share * self->whole->size[self->across]), false, cr);
    paint_slice(self, self->cropped, get_sample(self), true, cr);

    const int32_t *first = self->cropped->slicing.crop.first,
                  *end = self->cropped->slicing.crop.end;
    if (end[right] - first[right] == size[right] && end[up] - first[up] == size[up])
        return;
    cairo_rectangle(cr, first[right], first[up], end[right] - first[right], end[up] - first[up]);
    cairo_scale(cr, 1 / (zoom * stretch[right]), 1 / (zoom * stretch[up]));
    cairo_set_line_width(cr, 1);
    kf_colour_set_source(kf_current_palette()->text, 1, cr);
    cairo_stroke(cr);
}

static void refresh(KfSectionView *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self), self->cropped != NULL);
    gtk_widget_set_opacity(GTK_WIDGET(self), self->cropped != NULL); /* but it keeps its room */
    if (self->cropped) {
        kf_label_printf(self->place, "%s = %d", kf_axis_name(self->across), get_voxel(self));
        kf_label_printf(self->directions, "%s→ %s↑", kf_axis_name(kf_slice_right(self->across)),
                        kf_axis_name(kf_slice_up(self->across)));
    }
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void set_survey(KfSurvey **held, const KfSurvey *survey)
{
    KfSurvey *before = *held;
    *held = survey ? kf_survey_ref(survey) : NULL;
    kf_survey_unref(before);
}

void kf_section_view_show(KfSectionView *self, KfAxis across, const KfSurvey *cropped,
                          const KfSurvey *whole, const KfPoreRule *rule)
{
    set_survey(&self->cropped, cropped);
    set_survey(&self->whole, whole);
    self->across = across;
    self->rule = *rule;
    refresh(self);
}

static void finalize(GObject *object)
{
    kf_survey_unref(KF_SECTION_VIEW(object)->cropped);
    kf_survey_unref(KF_SECTION_VIEW(object)->whole);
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
