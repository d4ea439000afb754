#include "canvas/figure.h"

#include "canvas/text.h"

typedef struct {
    const KfFigure *figure;
    const KfMesh *mesh;
    const KfPalette *palette;
    double text_size;
    double stroke;   /* the width of a 1-cell */
    double solidity; /* from 0 for glass to 1 for opaque corners */
    cairo_t *cr;
} Pen;

static KfPixel between(KfPixel from, KfPixel to, double t)
{
    return (KfPixel){from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)};
}

static KfDimension lower_of(const Pen *pen, const KfFigurePart *part)
{
    return kf_mesh_dimension_of(pen->mesh,
                                pen->figure->subdivided->cells[part->p].lower[part->cell]);
}

/* From 0 to 1: how much of a layer has been built. */
static double progress_of(const Pen *pen, KfBuilt layer)
{
    return CLAMP(pen->figure->built - layer + 1, 0, 1);
}

static double growth_of(const Pen *pen, const KfFigurePart *part)
{
    return progress_of(pen, kf_figure_layer_of(pen->mesh, part->p, lower_of(pen, part)));
}

static KfColour colour_of(const Pen *pen, const KfFigurePart *part)
{
    return kf_figure_colour_of(pen->mesh, part->p, lower_of(pen, part), pen->palette);
}

/* NULL where the cell has none. */
static const KfMark *mark_of(const Pen *pen, int p, int32_t cell)
{
    const KfMark *mark = &pen->figure->marks[p][cell];
    return mark->strength > 0 ? mark : NULL;
}

/* Unmarked lines and nodes fade where the figure is muted, and behind its near side. */
static KfColour receded(const Pen *pen, const KfFigurePart *part, KfColour colour)
{
    if (pen->figure->muted)
        return kf_colour_mix(pen->palette->faint, pen->palette->background,
                             part->in_front ? 0.1 : 0.5);
    const bool inside = pen->figure->subdivided->cells[part->p].upper[part->cell] >=
                        pen->mesh->first[KF_POLYHEDRON];
    return kf_colour_mix(colour, pen->palette->background, part->in_front || inside ? 0 : 0.5);
}

static void draw_line(const Pen *pen, KfPixel from, KfPixel to, KfColour colour, double width)
{
    cairo_move_to(pen->cr, from.x, from.y);
    cairo_line_to(pen->cr, to.x, to.y);
    kf_colour_set_source(colour, 1, pen->cr);
    cairo_set_line_width(pen->cr, width);
    cairo_stroke(pen->cr);
}

static void draw_arrowhead(const Pen *pen, KfPixel from, KfPixel to, double t, double size)
{
    const KfPixel at = between(from, to, t);
    cairo_save(pen->cr);
    cairo_translate(pen->cr, at.x, at.y);
    cairo_rotate(pen->cr, atan2(to.y - from.y, to.x - from.x));
    cairo_move_to(pen->cr, size, 0);
    cairo_line_to(pen->cr, -size, 0.85 * size);
    cairo_line_to(pen->cr, -0.6 * size, 0);
    cairo_line_to(pen->cr, -size, -0.85 * size);
    cairo_restore(pen->cr);
    cairo_fill(pen->cr);
}

/* Scaled by `size` about `origin`. */
static void trace_quad(const Pen *pen, const KfFigurePart *part, KfPixel origin, double size)
{
    for (int i = 0; i < KF_LOOP_SIZE; i++) {
        const KfPixel at = between(origin, part->at[i], size);
        cairo_line_to(pen->cr, at.x, at.y);
    }
    cairo_close_path(pen->cr);
}

/* Without antialiasing, so that no seam shows between the quadrilaterals of one face. */
static void fill_quad(const Pen *pen, const KfFigurePart *part, double size, KfColour colour,
                      double alpha)
{
    const double shade = pen->mesh->dimension == KF_FACE ? 0 : 0.26 * (1 - part->light);
    if (size <= 0 || alpha <= 0)
        return;
    cairo_set_antialias(pen->cr, size < 1 ? CAIRO_ANTIALIAS_DEFAULT : CAIRO_ANTIALIAS_NONE);
    trace_quad(pen, part, part->at[0], size);
    kf_colour_set_source(kf_colour_mix(colour, kf_colour(0x782818), shade), alpha, pen->cr);
    cairo_fill(pen->cr);
    cairo_set_antialias(pen->cr, CAIRO_ANTIALIAS_DEFAULT);
}

static void draw_marked_quad(const Pen *pen, const KfFigurePart *part, const KfMark *mark)
{
    const double inset = 0.9;
    trace_quad(pen, part, part->centre, inset);
    kf_colour_set_source(mark->colour, 0.42 * fmin(mark->strength, 1.5), pen->cr);
    cairo_fill_preserve(pen->cr);
    kf_colour_set_source(mark->colour, 1, pen->cr);
    cairo_set_line_width(pen->cr, 0.5 * pen->stroke * mark->strength);
    cairo_stroke(pen->cr);
    for (int i = 0; mark->arrow != 0 && i < KF_LOOP_SIZE; i += 2)
        draw_arrowhead(pen, between(part->centre, part->at[i + (mark->arrow < 0)], inset),
                       between(part->centre, part->at[i + (mark->arrow > 0)], inset), 0.5,
                       1.8 * pen->stroke);
}

/* While the next kind of wall is added, those on the faces clear, so that it can be seen. */
static double glass_alpha(const Pen *pen, const KfFigurePart *part)
{
    if (pen->mesh->dimension == KF_FACE)
        return 0.5;
    if (lower_of(pen, part) == KF_EDGE)
        return 0.3;
    return 0.3 - 0.22 * progress_of(pen, KF_BUILT_CELL_WALLS);
}

static void draw_quad(const Pen *pen, const KfFigurePart *part)
{
    const double growth = growth_of(pen, part);
    const bool muted = pen->figure->muted;
    if (lower_of(pen, part) == KF_VERTEX) {
        const double alpha = pen->mesh->dimension == KF_FACE ? 0.3 : 0.14;
        fill_quad(pen, part, 1, pen->palette->grain, muted ? 0.5 * alpha : alpha * (1 - growth));
    }
    if (!muted) {
        const double glass = glass_alpha(pen, part);
        fill_quad(pen, part, growth,
                  kf_colour_mix(colour_of(pen, part), kf_colour(0xffffff), 0.3 * pen->solidity),
                  glass + (1 - glass) * pen->solidity);
    }
    const KfMark *of_corner =
        pen->mesh->dimension == KF_POLYHEDRON ? mark_of(pen, KF_POLYHEDRON, part->corner) : NULL;
    if (of_corner)
        fill_quad(pen, part, 1, of_corner->colour,
                  0.2 * of_corner->strength + 0.75 * pen->solidity);
    const KfMark *mark = mark_of(pen, 2, part->cell);
    if (mark)
        draw_marked_quad(pen, part, mark);
}

static void draw_marked_link(const Pen *pen, const KfFigurePart *part, const KfMark *mark)
{
    const double width = 1.5 * pen->stroke * mark->strength;
    draw_line(pen, part->at[0], part->at[1], mark->colour, width);
    if (mark->arrow == 0)
        return;
    const double at_rest = mark->label.text[0] ? 0.78 : 0.5;
    const double t = pen->figure->flowing ? pen->figure->travel : at_rest;
    const double swell = pen->figure->flowing ? fmin(1, 10 * fmin(t, 1 - t)) : 1;
    draw_arrowhead(pen, part->at[mark->arrow < 0], part->at[mark->arrow > 0], t,
                   swell * (0.8 * width + 1.7 * pen->stroke));
}

static void draw_link(const Pen *pen, const KfFigurePart *part)
{
    const KfMark *mark = mark_of(pen, 1, part->cell);
    if (mark) {
        draw_marked_link(pen, part, mark);
        return;
    }
    const bool on_edge = lower_of(pen, part) == KF_VERTEX;
    const double growth = growth_of(pen, part);
    if (on_edge && growth < 1)
        draw_line(pen, part->at[0], part->at[1], receded(pen, part, pen->palette->text),
                  0.6 * pen->stroke);
    if (growth <= 0)
        return;
    const KfComplex *subdivided = pen->figure->subdivided;
    const bool upward =
        kf_complex_incidence(subdivided, 1, part->cell, subdivided->cells[1].upper[part->cell]) > 0;
    const double muted_width = on_edge ? 0.6 : 0.3;
    draw_line(pen, part->at[!upward], between(part->at[!upward], part->at[upward], growth),
              receded(pen, part, colour_of(pen, part)),
              pen->stroke * (pen->figure->muted ? muted_width : 1 - 0.25 * pen->solidity));
}

static void draw_node(const Pen *pen, const KfFigurePart *part)
{
    const KfMark *mark = mark_of(pen, 0, part->cell);
    const double plain =
        pen->figure->muted ? 0.9 : (1.7 + 0.25 * lower_of(pen, part)) * (1 - 0.4 * pen->solidity);
    const double radius =
        pen->stroke * growth_of(pen, part) * (mark ? 2.5 * mark->strength : plain);
    if (radius <= 0)
        return;
    cairo_arc(pen->cr, part->centre.x, part->centre.y, radius, 0, 2 * G_PI);
    kf_colour_set_source(pen->palette->background, 1 - pen->solidity, pen->cr);
    cairo_set_line_width(pen->cr, 0.3 * radius);
    cairo_stroke_preserve(pen->cr);
    kf_colour_set_source(mark ? mark->colour : receded(pen, part, colour_of(pen, part)), 1,
                         pen->cr);
    cairo_fill(pen->cr);
}

/* Takes room for a label, unless an earlier one has it. */
static bool claim(cairo_region_t *taken, KfPixel at, KfExtent extent)
{
    const cairo_rectangle_int_t box = {(int)(at.x - extent.width / 2) - 4,
                                       (int)(at.y - extent.height / 2), (int)extent.width + 8,
                                       (int)extent.height};
    if (cairo_region_contains_rectangle(taken, &box) != CAIRO_REGION_OVERLAP_OUT)
        return false;
    cairo_region_union_rectangle(taken, &box);
    return true;
}

/* On its cell, unless that would hide it: then above a node, or beside a 1-cell. */
static KfPixel place_label(const Pen *pen, const KfFigurePart *part, const KfMark *mark,
                           KfExtent extent)
{
    const KfPixel centre = part->centre;
    if (part->p == 0)
        return (KfPixel){centre.x,
                         centre.y - 2.5 * pen->stroke * mark->strength - 0.8 * extent.height};
    const double length = kf_pixel_distance(part->at[0], part->at[1]);
    if (part->p != 1 || length < 1)
        return centre;
    const double cosine = (part->at[1].x - part->at[0].x) / length;
    const double sine = (part->at[1].y - part->at[0].y) / length;
    if (fabs(cosine) * extent.width + fabs(sine) * extent.height < 0.4 * length)
        return centre;
    const double gap =
        (fabs(sine) * extent.width + fabs(cosine) * extent.height) / 2 + 3 * pen->stroke;
    const double side = copysign(gap, cosine);
    return (KfPixel){centre.x - side * sine, centre.y + side * cosine};
}

static bool draw_label(const Pen *pen, const KfFigurePart *part, const KfMark *mark,
                       cairo_region_t *taken)
{
    static const double nudges[] = {0, 0.6, -0.6, 1.1, -1.1};
    const KfTextStyle style = {
        1.1 * pen->text_size, kf_colour_mix(mark->colour, pen->palette->text, 0.4), true, 0.5, 0.5};
    const KfExtent extent = kf_text_measure(mark->label.text, style, pen->cr);
    const KfPixel home = place_label(pen, part, mark, extent);
    for (size_t i = 0; i < G_N_ELEMENTS(nudges); i++) {
        const KfPixel at = {home.x, home.y + nudges[i] * extent.height};
        if (claim(taken, at, extent)) {
            kf_text_draw_on_plate(mark->label.text, at.x, at.y, style, pen->palette->background,
                                  pen->cr);
            return true;
        }
    }
    return false;
}

/* From the front, and once for each cell. */
static void draw_labels(const Pen *pen, const GArray *parts)
{
    g_autoptr(GHashTable) drawn = g_hash_table_new(NULL, NULL);
    cairo_region_t *taken = cairo_region_create();
    for (guint i = parts->len; i-- > 0;) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        const KfMark *mark = mark_of(pen, part->p, part->cell);
        if (mark && mark->label.text[0] && !g_hash_table_contains(drawn, mark) &&
            draw_label(pen, part, mark, taken))
            g_hash_table_add(drawn, (void *)mark);
    }
    cairo_region_destroy(taken);
}

void kf_figure_draw(const KfFigure *figure, const KfPalette *palette, double text_size,
                    double width, double height, cairo_t *cr)
{
    /* Lines thin out as they become many. */
    const double crowding = fmax(1, pow(figure->subdivided->cells[1].count / 60.0, 0.25));
    const Pen pen = {
        .figure = figure,
        .mesh = figure->subdivided->mesh,
        .palette = palette,
        .text_size = text_size,
        .stroke = 0.25 * text_size / crowding,
        .solidity = figure->muted ? 0
                                  : fmin(1, 4 * figure->explosion) *
                                        CLAMP(figure->built - KF_BUILT_CELL_WALLS, 0, 1),
        .cr = cr,
    };
    g_autoptr(GArray) parts = kf_figure_dup_parts(figure, width, height);
    cairo_save(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (guint i = 0; i < parts->len; i++) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        if (part->p == 0)
            draw_node(&pen, part);
        else if (part->p == 1)
            draw_link(&pen, part);
        else if (part->p == 2)
            draw_quad(&pen, part);
    }
    draw_labels(&pen, parts);
    cairo_restore(cr);
}
