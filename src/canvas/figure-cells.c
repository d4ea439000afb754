/* The cells of the subdivision, as far as they are built, with their marks. */
#include "canvas/arrow.h"
#include "canvas/figure-pen.h"

static KfDimension lower_of(const KfPen *pen, const KfFigurePart *part)
{
    return kf_mesh_dimension_of(pen->mesh,
                                pen->figure->subdivided->cells[part->p].lower[part->cell]);
}

/* From 0 to 1: how much of a layer has been built. */
static double progress_of(const KfPen *pen, KfBuilt layer)
{
    return CLAMP(pen->figure->built - layer + 1, 0, 1);
}

static double growth_of(const KfPen *pen, const KfFigurePart *part)
{
    return progress_of(pen, kf_figure_layer_of(pen->mesh, part->p, lower_of(pen, part)));
}

static KfColour colour_of(const KfPen *pen, const KfFigurePart *part)
{
    return kf_colour_of_cell(part->p, lower_of(pen, part), pen->palette);
}

/* Unmarked lines and nodes fade where the figure is muted, and behind its near side. */
static KfColour receded(const KfPen *pen, const KfFigurePart *part, KfColour colour)
{
    if (pen->figure->muted)
        return kf_colour_mix(pen->palette->faint, pen->palette->background,
                             part->in_front ? 0.1 : 0.5);
    const bool inside = pen->figure->subdivided->cells[part->p].upper[part->cell] >=
                        pen->mesh->first[KF_POLYHEDRON];
    return kf_colour_mix(colour, pen->palette->background, part->in_front || inside ? 0 : 0.5);
}

static void draw_marked_quad(const KfPen *pen, const KfFigurePart *part, const KfFigureMark *mark)
{
    KfPixel inset[KF_LOOP_SIZE];
    for (int i = 0; i < KF_LOOP_SIZE; i++) {
        inset[i] = kf_pixel_between(part->centre, part->at[i], KF_MARKED_QUAD_SIZE);
        cairo_line_to(pen->cr, inset[i].x, inset[i].y);
    }
    cairo_close_path(pen->cr);
    kf_colour_set_source(mark->colour, 0.36 * fmin(mark->strength, 1.5), pen->cr);
    cairo_fill_preserve(pen->cr);
    kf_colour_set_source(mark->colour, 1, pen->cr);
    cairo_set_line_width(pen->cr, 0.55 * pen->bold * mark->strength);
    cairo_stroke(pen->cr);
    for (int i = 0; mark->arrow != 0 && i < KF_LOOP_SIZE; i += 2) {
        const KfPixel from = inset[i + (mark->arrow < 0)];
        const KfPixel to = inset[i + (mark->arrow > 0)];
        kf_arrowhead_draw(kf_pixel_between(from, to, 0.5), from, to,
                          fmin(2.1 * pen->bold, 0.3 * kf_pixel_distance(from, to)), pen->cr);
    }
}

/* While the next kind of wall is added, those on the faces clear, so that it can be seen. */
static double glass_alpha(const KfPen *pen, const KfFigurePart *part)
{
    if (pen->mesh->dimension == KF_FACE)
        return 0.5;
    if (lower_of(pen, part) == KF_EDGE)
        return 0.3;
    return 0.3 - 0.22 * progress_of(pen, KF_BUILT_CELL_WALLS);
}

static void draw_quad(const KfPen *pen, const KfFigurePart *part)
{
    const double growth = growth_of(pen, part);
    const bool muted = pen->figure->muted;
    if (lower_of(pen, part) == KF_VERTEX) {
        const double alpha = pen->mesh->dimension == KF_FACE ? 0.3 : 0.14;
        kf_pen_fill_quad(pen, part, 1, pen->palette->grain,
                         muted ? 0.5 * alpha : alpha * (1 - growth));
    }
    if (!muted) {
        const double glass = glass_alpha(pen, part);
        kf_pen_fill_quad(
            pen, part, growth,
            kf_colour_mix(colour_of(pen, part), kf_colour(0xffffff), 0.3 * pen->solidity),
            glass + (1 - glass) * pen->solidity);
    }
    const KfFigureMark *of_corner = pen->mesh->dimension == KF_POLYHEDRON
                                        ? kf_pen_mark_of(pen, KF_POLYHEDRON, part->corner)
                                        : NULL;
    if (of_corner)
        kf_pen_fill_quad(pen, part, 1, of_corner->colour,
                         0.2 * of_corner->strength + 0.75 * pen->solidity);
    const KfFigureMark *mark = kf_pen_mark_of(pen, 2, part->cell);
    if (mark)
        draw_marked_quad(pen, part, mark);
}

static void draw_marked_link(const KfPen *pen, const KfFigurePart *part, const KfFigureMark *mark)
{
    const double width = 1.3 * pen->bold * mark->strength;
    kf_pen_draw_line(pen, part->at[0], part->at[1], mark->colour, width);
    if (mark->arrow == 0)
        return;
    const KfPixel from = part->at[mark->arrow < 0];
    const KfPixel to = part->at[mark->arrow > 0];
    const double t = pen->figure->flowing ? pen->figure->travel : 0.6;
    const double swell = fmin(1, 10 * fmin(t, 1 - t));
    const double size = fmin(1.2 * width + 1.2 * pen->bold, 0.35 * kf_pixel_distance(from, to));
    kf_arrowhead_draw(kf_pixel_between(from, to, t), from, to, swell * size, pen->cr);
}

static void draw_link(const KfPen *pen, const KfFigurePart *part)
{
    const KfFigureMark *mark = kf_pen_mark_of(pen, 1, part->cell);
    if (mark) {
        draw_marked_link(pen, part, mark);
        return;
    }
    const bool on_edge = lower_of(pen, part) == KF_VERTEX;
    const double growth = growth_of(pen, part);
    if (on_edge && growth < 1)
        kf_pen_draw_line(pen, part->at[0], part->at[1], receded(pen, part, pen->palette->text),
                         0.6 * pen->stroke);
    if (growth <= 0)
        return;
    const KfComplex *subdivided = pen->figure->subdivided;
    const bool upward =
        kf_complex_incidence(subdivided, 1, part->cell, subdivided->cells[1].upper[part->cell]) > 0;
    const double muted_width = on_edge ? 0.6 : 0.3;
    kf_pen_draw_line(pen, part->at[!upward],
                     kf_pixel_between(part->at[!upward], part->at[upward], growth),
                     receded(pen, part, colour_of(pen, part)),
                     pen->stroke * (pen->figure->muted ? muted_width : 1 - 0.25 * pen->solidity));
}

static void draw_node(const KfPen *pen, const KfFigurePart *part)
{
    const KfFigureMark *mark = kf_pen_mark_of(pen, 0, part->cell);
    const double plain =
        pen->figure->muted ? 0.9 : (1.7 + 0.25 * lower_of(pen, part)) * (1 - 0.4 * pen->solidity);
    const double radius =
        growth_of(pen, part) * (mark ? 2.3 * pen->bold * mark->strength : pen->stroke * plain);
    if (radius <= 0)
        return;
    cairo_arc(pen->cr, part->centre.x, part->centre.y, radius, 0, 2 * G_PI);
    kf_colour_set_source(mark ? pen->palette->faint : pen->palette->background, 1 - pen->solidity,
                         pen->cr);
    cairo_set_line_width(pen->cr, 0.3 * radius);
    cairo_stroke(pen->cr);
    kf_pen_draw_dot(pen, part->centre,
                    mark ? mark->colour : receded(pen, part, colour_of(pen, part)), radius);
}

static void draw_part(const KfPen *pen, const KfFigurePart *part)
{
    if (part->p == 0)
        draw_node(pen, part);
    else if (part->p == 1)
        draw_link(pen, part);
    else if (part->p == 2)
        draw_quad(pen, part);
}

/* Bold marks on 1-cells, and then on nodes, lie over all else, so that no glass dims them. */
void kf_pen_draw_cells(const KfPen *pen, const GArray *parts)
{
    for (int pass = 2; pass >= 0; pass--) {
        for (guint i = 0; i < parts->len; i++) {
            const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
            const bool is_bold = pen->figure->marks[part->p][part->cell].strength >= 0.5;
            if (pass == (is_bold ? MIN(part->p, 2) : 2))
                draw_part(pen, part);
        }
    }
}
