#include "canvas/figure-pen.h"
#include "canvas/text.h"

void kf_pen_draw_line(const KfPen *pen, KfPixel from, KfPixel to, KfColour colour, double width)
{
    cairo_move_to(pen->cr, from.x, from.y);
    cairo_line_to(pen->cr, to.x, to.y);
    kf_colour_set_source(colour, 1, pen->cr);
    cairo_set_line_width(pen->cr, width);
    cairo_stroke(pen->cr);
}

void kf_pen_draw_dot(const KfPen *pen, KfPixel at, KfColour colour, double radius)
{
    cairo_arc(pen->cr, at.x, at.y, radius, 0, 2 * G_PI);
    kf_colour_set_source(colour, 1, pen->cr);
    cairo_fill(pen->cr);
}

/* Without antialiasing, so that no seam shows between the quadrilaterals of one face. */
void kf_pen_fill_quad(const KfPen *pen, const KfFigurePart *part, double size, KfColour colour,
                      double alpha)
{
    const double shade = pen->mesh->dimension == KF_FACE ? 0 : 0.26 * (1 - part->light);
    if (size <= 0 || alpha <= 0)
        return;
    cairo_set_antialias(pen->cr, size < 1 ? CAIRO_ANTIALIAS_DEFAULT : CAIRO_ANTIALIAS_NONE);
    for (int i = 0; i < KF_LOOP_SIZE; i++) {
        const KfPixel at = kf_pixel_between(part->at[0], part->at[i], size);
        cairo_line_to(pen->cr, at.x, at.y);
    }
    kf_colour_set_source(kf_colour_mix(colour, kf_colour(0x782818), shade), alpha, pen->cr);
    cairo_fill(pen->cr);
    cairo_set_antialias(pen->cr, CAIRO_ANTIALIAS_DEFAULT);
}

static KfPen pen_for(const KfFigure *figure, const KfPalette *palette, double text_size,
                     KfExtent size, cairo_t *cr)
{
    /* Lines thin out as they become many. */
    const double crowding = fmax(1, pow(figure->subdivided->cells[1].count / 60.0, 0.25));
    const int top = figure->caption ? (int)(1.8 * text_size) : 0;
    const int gutter = figure->caption ? (int)(0.3 * text_size) : 0;
    return (KfPen){
        .figure = figure,
        .mesh = figure->subdivided->mesh,
        .palette = palette,
        .text_size = text_size,
        .stroke = 0.25 * text_size / crowding,
        .bold = 0.25 * text_size / sqrt(crowding),
        .solidity = figure->muted ? 0
                                  : fmin(1, 4 * figure->explosion) *
                                        CLAMP(figure->built - KF_BUILT_CELL_WALLS, 0, 1),
        .frame = {gutter, top, MAX((int)size.width - 2 * gutter, 0),
                  MAX((int)size.height - top, 0)},
        .cr = cr,
    };
}

GArray *kf_figure_dup_labels(const KfFigure *figure, double text_size, double width, double height,
                             cairo_t *cr)
{
    const KfPen pen =
        pen_for(figure, kf_palette_get(false), text_size, (KfExtent){width, height}, cr);
    g_autoptr(GArray) parts = kf_figure_dup_parts(figure, width, height);
    return kf_pen_dup_labels(&pen, parts);
}

void kf_figure_draw(const KfFigure *figure, const KfPalette *palette, double text_size,
                    double width, double height, cairo_t *cr)
{
    const KfPen pen = pen_for(figure, palette, text_size, (KfExtent){width, height}, cr);
    g_autoptr(GArray) parts = kf_figure_dup_parts(figure, width, height);
    g_autoptr(GArray) labels = kf_pen_dup_labels(&pen, parts);
    cairo_save(cr);
    if (figure->caption)
        kf_text_draw(figure->caption, width / 2, 0,
                     (KfTextStyle){1.25 * text_size, palette->text, true, 0.5, 0}, cr);
    cairo_rectangle(cr, pen.frame.x, pen.frame.y, pen.frame.width, pen.frame.height);
    cairo_clip(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    if (figure->shows_forms)
        kf_pen_draw_forms(&pen, parts);
    else
        kf_pen_draw_cells(&pen, parts);
    kf_pen_draw_labels(&pen, labels);
    cairo_restore(cr);
}

void kf_figures_draw(const KfFigure *figure, const KfFigure *beside, const KfPalette *palette,
                     double text_size, double width, double height, cairo_t *cr)
{
    cairo_save(cr);
    if (beside) {
        KfFigure posed = *beside;
        posed.camera = figure->camera;
        posed.built = figure->built;
        posed.explosion = figure->explosion;
        width /= 2;
        kf_figure_draw(&posed, palette, text_size, width, height, cr);
        cairo_translate(cr, width, 0);
    }
    kf_figure_draw(figure, palette, text_size, width, height, cr);
    cairo_restore(cr);
}
