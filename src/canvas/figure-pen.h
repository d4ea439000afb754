/* What the files that draw a figure share. Private to them. */
#pragma once

#include "canvas/figure.h"

/* A marked 2-cell is drawn at this share of its size, so that neighbours stand apart. */
#define KF_MARKED_QUAD_SIZE 0.86

typedef struct {
    const KfFigure *figure;
    const KfMesh *mesh;
    const KfPalette *palette;
    double text_size;
    double stroke;               /* the width of a 1-cell, which is less where there are many */
    double bold;                 /* that of a marked one */
    double solidity;             /* from 0 for glass to 1 for opaque corners */
    cairo_rectangle_int_t frame; /* the picture, less its caption and gutters */
    cairo_t *cr;
} KfPen;

static inline KfPixel kf_pixel_between(KfPixel from, KfPixel to, double t)
{
    return (KfPixel){from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)};
}

/* NULL where the cell has none. */
static inline const KfFigureMark *kf_pen_mark_of(const KfPen *pen, int p, int32_t cell)
{
    const KfFigureMark *mark = &pen->figure->marks[p][cell];
    return mark->strength > 0 ? mark : NULL;
}

void kf_pen_draw_line(const KfPen *pen, KfPixel from, KfPixel to, KfColour colour, double width);
void kf_pen_draw_dot(const KfPen *pen, KfPixel at, KfColour colour, double radius);

/* Of a 2-cell, scaled by `size` about its first node. */
void kf_pen_fill_quad(const KfPen *pen, const KfFigurePart *part, double size, KfColour colour,
                      double alpha);

/* Each draws the KfFigureParts in their order: as cells of the subdivision; or as the tessellation,
 * with an arrow for each mark. */
void kf_pen_draw_cells(const KfPen *pen, const GArray *parts);
void kf_pen_draw_forms(const KfPen *pen, const GArray *parts);

/* Where a form's arrow is when it has come a share `t` of its way. */
KfPixel kf_pen_along_arrow(const KfPen *pen, const KfFigurePart *part, double t);

/* The KfFigureLabels, in the pen's frame, where they cover neither each other nor what is marked.
 */
GArray *kf_pen_dup_labels(const KfPen *pen, const GArray *parts);
void kf_pen_draw_labels(const KfPen *pen, const GArray *labels);
