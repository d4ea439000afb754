#include "canvas/text.h"

#include <pango/pangocairo.h>

static PangoLayout *lay_out(const char *text, KfTextStyle style, cairo_t *cr, KfExtent *extent)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Cantarell, Sans");
    pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
    pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);

    PangoLayout *layout = pango_cairo_create_layout(cr);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, text, -1);
    if (style.anchor_x == 0.5)
        pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);

    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(layout, &width, &height);
    *extent = (KfExtent){width, height};
    return layout;
}

KfExtent kf_text_measure(const char *text, KfTextStyle style, cairo_t *cr)
{
    KfExtent extent;
    g_object_unref(lay_out(text, style, cr, &extent));
    return extent;
}

void kf_text_draw(const char *text, double x, double y, KfTextStyle style, cairo_t *cr)
{
    KfExtent extent;
    g_autoptr(PangoLayout) layout = lay_out(text, style, cr, &extent);
    kf_colour_set_source(style.colour, 1, cr);
    cairo_move_to(cr, round(x - style.anchor_x * extent.width),
                  round(y - style.anchor_y * extent.height));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

double kf_text_measure_paragraph(const char *text, double width, KfTextStyle style, cairo_t *cr)
{
    g_autoptr(PangoLayout) layout = lay_out(text, style, cr, &(KfExtent){0});
    int height = 0;
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_get_pixel_size(layout, NULL, &height);
    return height;
}

double kf_text_draw_paragraph(const char *text, double x, double y, double width, KfTextStyle style,
                              cairo_t *cr)
{
    g_autoptr(PangoLayout) layout = lay_out(text, style, cr, &(KfExtent){0});
    int height = 0;
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_get_pixel_size(layout, NULL, &height);
    kf_colour_set_source(style.colour, 1, cr);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    return height;
}

void kf_text_add_plate(double x, double y, KfExtent extent, cairo_t *cr)
{
    const double radius = fmin(6, fmin(extent.width, extent.height) / 2);
    const double left = x + radius;
    const double right = x + extent.width - radius;
    const double top = y + radius;
    const double bottom = y + extent.height - radius;
    cairo_new_sub_path(cr);
    cairo_arc(cr, right, top, radius, -G_PI_2, 0);
    cairo_arc(cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(cr, left, bottom, radius, G_PI_2, G_PI);
    cairo_arc(cr, left, top, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cr);
}

static cairo_user_data_key_t off_the_ground;

void kf_text_keep_plates_off_the_ground(cairo_t *cr)
{
    cairo_set_user_data(cr, &off_the_ground, &off_the_ground, NULL);
}

void kf_text_fill_plate(KfColour colour, cairo_t *cr)
{
    const cairo_operator_t before = cairo_get_operator(cr);
    if (cairo_get_user_data(cr, &off_the_ground))
        cairo_set_operator(cr, CAIRO_OPERATOR_ATOP);
    kf_colour_set_source(colour, 0.85, cr);
    cairo_fill(cr);
    cairo_set_operator(cr, before);
}

void kf_text_draw_on_plate(const char *text, double x, double y, KfTextStyle style, KfColour plate,
                           cairo_t *cr)
{
    const KfExtent extent = kf_text_measure(text, style, cr);
    kf_text_add_plate(x - style.anchor_x * extent.width - 5, y - style.anchor_y * extent.height - 2,
                      (KfExtent){extent.width + 10, extent.height + 4}, cr);
    kf_text_fill_plate(plate, cr);
    kf_text_draw(text, x, y, style, cr);
}
