#include "canvas/arrow.h"

void kf_arrowhead_draw(KfPixel at, KfPixel from, KfPixel to, double size, cairo_t *cr)
{
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, atan2(to.y - from.y, to.x - from.x));
    cairo_move_to(cr, size, 0);
    cairo_line_to(cr, -size, 0.85 * size);
    cairo_line_to(cr, -0.6 * size, 0);
    cairo_line_to(cr, -size, -0.85 * size);
    cairo_restore(cr);
    cairo_fill(cr);
}
