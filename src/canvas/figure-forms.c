/* The tessellation, with forms on it: a mark on (a ≤ b) is an arrow from b to a. */
#include "canvas/arrow.h"
#include "canvas/figure-pen.h"

#define BEND 0.28 /* of an arrow's length, to its side */

enum {
    ARROW_SEGMENTS = 24
};

KfPixel kf_pen_along_arrow(const KfPen *pen, const KfFigurePart *part, double t)
{
    if (part->p == 0) {
        const double radius = 0.9 * pen->text_size;
        return (KfPixel){part->centre.x + radius * sin(2 * G_PI * t),
                         part->centre.y + radius * (cos(2 * G_PI * t) - 1)};
    }
    const KfPixel straight = kf_pixel_between(part->upper, part->lower, t);
    const double aside = 4 * BEND * t * (1 - t) * (part->p == 1 ? 1 : 0.3);
    return (KfPixel){straight.x + aside * (part->lower.y - part->upper.y),
                     straight.y - aside * (part->lower.x - part->upper.x)};
}

static void draw_arrow(const KfPen *pen, const KfFigurePart *part, const KfFigureMark *mark)
{
    const double head = 1.9 * pen->bold;
    int end = ARROW_SEGMENTS;
    while (end > ARROW_SEGMENTS / 2 &&
           kf_pixel_distance(kf_pen_along_arrow(pen, part, (double)end / ARROW_SEGMENTS),
                             part->lower) < 1.3 * head)
        end--;
    for (int i = 0; i <= end; i++) {
        const KfPixel at = kf_pen_along_arrow(pen, part, (double)i / ARROW_SEGMENTS);
        cairo_line_to(pen->cr, at.x, at.y);
    }
    kf_colour_set_source(mark->colour, 1, pen->cr);
    cairo_set_line_width(pen->cr, 0.75 * pen->bold);
    cairo_stroke(pen->cr);
    const KfPixel tip = kf_pen_along_arrow(pen, part, (double)end / ARROW_SEGMENTS);
    kf_arrowhead_draw(tip, kf_pen_along_arrow(pen, part, (end - 1.0) / ARROW_SEGMENTS), tip, head,
                      pen->cr);
    kf_pen_draw_dot(pen, part->upper, mark->colour, pen->bold);
}

/* For each element, whether it is one of the two of a leading mark. */
static bool *dup_lit(const KfPen *pen)
{
    bool *is_lit = g_new0(bool, pen->mesh->n_elements);
    for (int p = 0; p < KF_N_DIMENSIONS; p++) {
        const KfCells *cells = &pen->figure->subdivided->cells[p];
        for (int32_t cell = 0; cell < cells->count; cell++)
            if (pen->figure->marks[p][cell].leads)
                is_lit[cells->lower[cell]] = is_lit[cells->upper[cell]] = true;
    }
    return is_lit;
}

static void draw_piece_of_face(const KfPen *pen, const KfFigurePart *part, int32_t face,
                               const bool *is_lit)
{
    const KfIncidence *cells = &pen->mesh->coboundary;
    bool bounds_lit_cell = false;
    for (int32_t i = cells->start[face]; i < cells->start[face + 1]; i++)
        bounds_lit_cell |= is_lit[cells->element[i]];
    if (is_lit[face])
        kf_pen_fill_quad(pen, part, 1, kf_colour_of_cell(0, KF_FACE, pen->palette), 0.4);
    else if (bounds_lit_cell)
        kf_pen_fill_quad(pen, part, 1, kf_colour_of_cell(0, KF_POLYHEDRON, pen->palette), 0.13);
    else
        kf_pen_fill_quad(pen, part, 1, pen->palette->grain,
                         pen->mesh->dimension == KF_FACE ? 0.3 : 0.14);
}

/* The cells (v ≤ b) make up the element b. */
static void draw_piece_of_element(const KfPen *pen, const KfFigurePart *part, const bool *is_lit)
{
    const int32_t element = pen->figure->subdivided->cells[part->p].upper[part->cell];
    const KfColour colour = is_lit[element]
                                ? kf_colour_of_cell(0, part->p, pen->palette)
                                : kf_colour_mix(pen->palette->text, pen->palette->background,
                                                part->in_front ? 0.3 : 0.7);
    if (part->p == KF_FACE)
        draw_piece_of_face(pen, part, element, is_lit);
    else if (part->p == KF_EDGE)
        kf_pen_draw_line(pen, part->at[0], part->at[1], colour,
                         is_lit[element] ? 1.5 * pen->bold : 0.6 * pen->stroke);
    else if (part->p == KF_VERTEX)
        kf_pen_draw_dot(pen, part->centre, colour,
                        is_lit[element] ? 2 * pen->bold : 1.1 * pen->stroke);
}

void kf_pen_draw_forms(const KfPen *pen, const GArray *parts)
{
    g_autofree bool *is_lit = dup_lit(pen);
    for (guint i = 0; i < parts->len; i++) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        if (pen->figure->subdivided->cells[part->p].lower[part->cell] < pen->mesh->first[KF_EDGE])
            draw_piece_of_element(pen, part, is_lit);
    }
    for (guint i = 0; i < parts->len; i++) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        const KfFigureMark *mark = kf_pen_mark_of(pen, part->p, part->cell);
        if (mark)
            draw_arrow(pen, part, mark);
    }
}
