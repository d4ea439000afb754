#include "canvas/complex-diagram.h"

#include "canvas/arrow.h"
#include "canvas/text.h"

#define MOST_SPACING 7.0 /* text sizes */
#define RADIUS 0.95      /* of a space's plate, likewise */

/* Places are a degree across, and text sizes down. */
typedef struct {
    const KfPalette *palette;
    double em, left, spacing;
    cairo_t *cr;
} Sheet;

int kf_diagram_follow(KfDiagram *diagram, KfOperator kind, int p)
{
    const int result = kf_operator_result_degree(kind, diagram->dimension, p);
    g_return_val_if_fail(result >= 0 && kind <= KF_OPERATOR_ADJOINT, p);
    diagram->arrows[kind] |= 1U << p;
    diagram->spaces |= 1U << p | 1U << result;
    return result;
}

static KfPixel locate(const Sheet *sheet, double degree, double aside, double down)
{
    return (KfPixel){sheet->left + degree * sheet->spacing + aside * sheet->em, down * sheet->em};
}

static KfColour ink(const Sheet *sheet, bool stands_out)
{
    return stands_out ? sheet->palette->text : sheet->palette->faint;
}

static void draw_name(const Sheet *sheet, const char *name, KfPixel at, bool stands_out)
{
    const KfExtent gap = {1.5 * sheet->em, 0.9 * sheet->em};
    kf_text_add_plate(at.x - gap.width / 2, at.y - gap.height / 2, gap, sheet->cr);
    kf_colour_set_source(sheet->palette->background, 1, sheet->cr);
    cairo_fill(sheet->cr);
    kf_text_draw(name, at.x, at.y,
                 (KfTextStyle){sheet->em, ink(sheet, stands_out), stands_out, 0.5, 0.5}, sheet->cr);
}

static void draw_arrow(const Sheet *sheet, const KfPixel *points, int count, bool stands_out)
{
    for (int i = 0; i < count; i++)
        cairo_line_to(sheet->cr, points[i].x, points[i].y);
    kf_colour_set_source(ink(sheet, stands_out), 1, sheet->cr);
    cairo_set_line_width(sheet->cr, (stands_out ? 0.16 : 0.07) * sheet->em);
    cairo_stroke(sheet->cr);
    kf_arrowhead_draw(points[count - 1], points[count - 2], points[count - 1],
                      (stands_out ? 0.33 : 0.22) * sheet->em, sheet->cr);
}

static void draw_step(const Sheet *sheet, const char *name, int from, int to, double down,
                      unsigned lit)
{
    const bool stands_out = lit >> from & 1;
    const double margin = (RADIUS + 0.25) * (to - from);
    const KfPixel ends[] = {locate(sheet, from, margin, down),
                            locate(sheet, to, -1.15 * margin, down)};
    draw_arrow(sheet, ends, 2, stands_out);
    draw_name(sheet, name, locate(sheet, (from + to) / 2.0, 0, down), stands_out);
}

/* Between two spaces, under the row. It runs both ways. */
static void draw_star(const Sheet *sheet, int low, int high, double row, unsigned lit)
{
    const double top = row + RADIUS + 0.4;
    const double bottom = top + (low == 0 ? 1.75 : 0.75);
    const double aside = low == high ? 1.1 : 0;
    KfPixel points[] = {locate(sheet, low, -aside, top), locate(sheet, low, -aside, bottom),
                        locate(sheet, high, aside, bottom), locate(sheet, high, aside, top)};
    const KfPixel back[] = {points[3], points[2], points[1], points[0]};
    const bool forth = lit >> low & 1;
    const bool returns = lit >> high & 1;
    if (forth || !returns)
        draw_arrow(sheet, points, G_N_ELEMENTS(points), forth);
    if (returns || !forth)
        draw_arrow(sheet, back, G_N_ELEMENTS(back), returns);
    /* The outer star's name keeps clear of the inner one's. */
    const double named_at = low == 0 ? 0.5 : (low + high) / 2.0;
    draw_name(sheet, "★", locate(sheet, named_at, 0, bottom), forth || returns);
}

static void draw_spaces(const Sheet *sheet, const KfDiagram *diagram, const char *letter,
                        double row)
{
    static const char *const degrees[KF_N_DIMENSIONS] = {"⁰", "¹", "²", "³"};
    for (int p = 0; p < KF_N_DIMENSIONS && p <= diagram->dimension; p++) {
        const bool stands_out = diagram->spaces >> p & 1;
        const KfPixel at = locate(sheet, p, 0, row);
        const double side = 2 * RADIUS * sheet->em;
        kf_text_add_plate(at.x - side / 2, at.y - side / 2, (KfExtent){side, side}, sheet->cr);
        kf_colour_set_source(sheet->palette->text, stands_out ? 1 : 0.08, sheet->cr);
        cairo_fill(sheet->cr);
        g_autofree char *name = g_strconcat(letter, degrees[p], NULL);
        const KfColour colour = stands_out ? sheet->palette->background : sheet->palette->faint;
        kf_text_draw(name, at.x, at.y, (KfTextStyle){1.15 * sheet->em, colour, true, 0.5, 0.5},
                     sheet->cr);
    }
}

static void draw_with_forms(const Sheet *sheet, const KfDiagram *diagram)
{
    const double rows[] = {1.05, KF_DIAGRAM_HEIGHT - 1.15};
    draw_spaces(sheet, diagram, "Ω", rows[0]);
    draw_spaces(sheet, diagram, "C", rows[1]);
    for (int p = 0; p <= diagram->dimension; p++) {
        const KfPixel at = locate(sheet, p, 0, (rows[0] + rows[1]) / 2);
        const KfTextStyle style = {sheet->em, ink(sheet, diagram->spaces >> p & 1), false, 0.5,
                                   0.5};
        kf_text_draw("≅", at.x, at.y, style, sheet->cr);
    }
    for (int p = 0; p < diagram->dimension; p++) {
        draw_step(sheet, "D", p, p + 1, rows[0], diagram->arrows[KF_OPERATOR_COBOUNDARY]);
        draw_step(sheet, "δ", p, p + 1, rows[1], diagram->arrows[KF_OPERATOR_COBOUNDARY]);
    }
}

static void draw_with_metric(const Sheet *sheet, const KfDiagram *diagram)
{
    const double row = 1.3;
    draw_spaces(sheet, diagram, "C", row);
    for (int p = 0; p < diagram->dimension; p++) {
        draw_step(sheet, "δ", p, p + 1, row - 0.6, diagram->arrows[KF_OPERATOR_COBOUNDARY]);
        draw_step(sheet, "δ*", p + 1, p, row + 0.6, diagram->arrows[KF_OPERATOR_ADJOINT]);
    }
    for (int p = 0; 2 * p <= diagram->dimension; p++)
        draw_star(sheet, p, diagram->dimension - p, row, diagram->arrows[KF_OPERATOR_STAR]);
}

void kf_diagram_draw(const KfDiagram *diagram, const KfPalette *palette, double text_size,
                     double width, cairo_t *cr)
{
    const double spacing =
        fmin(MOST_SPACING * text_size, (width - 2 * RADIUS * text_size) / diagram->dimension);
    const Sheet sheet = {palette, text_size, (width - spacing * diagram->dimension) / 2, spacing,
                         cr};
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    if (diagram->of_forms)
        draw_with_forms(&sheet, diagram);
    else
        draw_with_metric(&sheet, diagram);
    cairo_restore(cr);
}
