/* A drawing of a small subdivision, cell by cell, as for a blackboard. Made with Cairo alone. */
#pragma once

#include "canvas/camera.h"
#include "canvas/figure-colours.h"
#include "canvas/text.h"
#include "forman/faces.h"

/* The layers of the construction. Each adds one kind of cell, where the mesh has that kind. */
typedef enum {
    KF_BUILT_MESH,
    KF_BUILT_NODES,
    KF_BUILT_EDGE_LINKS, /* (v,e) */
    KF_BUILT_FACE_LINKS, /* (e,f) */
    KF_BUILT_CELL_LINKS, /* (f,c) */
    KF_BUILT_FACE_WALLS, /* (v,f), in 3D */
    KF_BUILT_CELL_WALLS, /* (e,c) */
    KF_BUILT_CORNERS,
} KfBuilt;

/* How a cell is picked out. */
typedef struct {
    double strength; /* 1 is usual; 0 leaves the cell unmarked */
    KfColour colour;
    int arrow;  /* +1 along the cell's orientation, −1 against it, or 0 for none */
    bool leads; /* its label has the first choice of place, and on the tessellation its pair is lit
                 */
    KfText label; /* may be empty */
} KfFigureMark;

typedef struct {
    const KfComplex *subdivided;          /* borrowed */
    KfFigureMark *marks[KF_N_DIMENSIONS]; /* by p, one for each p-cell */
    const char *caption;                  /* static; may be NULL */
    bool shows_forms; /* the tessellation is drawn, and a mark is an arrow from b to a */
    bool shows_names; /* of the tessellation's elements, as far as there is room */
    bool muted;       /* unmarked cells recede */
    bool flowing;     /* arrows travel along their 1-cells */
    double built;     /* a KfBuilt, or on the way from one to the next */
    double explosion; /* from 0 to 1: how far the corners have moved apart */
    double travel;    /* from 0 to 1: how far flowing arrows have come */
    KfCamera camera;  /* its reach is relative to what fits the picture */
} KfFigure;

/* A cell as it falls on the picture. An exploded figure has one for each corner that it is in. */
typedef struct {
    int p;
    int32_t cell;
    int32_t corner; /* one that it lies in: a marked one, if there is any */
    KfPixel at[KF_LOOP_SIZE], centre;
    KfPixel lower, upper; /* the nodes of its pair */
    double light;         /* from 0 to 1, on a 2-cell */
    bool in_front;        /* it lies on the near side of its piece */
    double piece_depth;   /* of the piece: its corner, or the whole */
    double depth;
} KfFigurePart;

/* A label as it falls on the picture. */
typedef struct {
    KfText text;
    const KfFigureMark *mark; /* NULL for the name of an element of the tessellation */
    int p;
    KfPixel anchor, centre; /* a line joins them */
    KfExtent extent;        /* of its plate */
    bool is_placed;         /* otherwise there is no room for it */
    bool is_optional;       /* it is left out rather than cover a mark; these come last */
} KfFigureLabel;

void kf_figure_init(KfFigure *figure, const KfComplex *subdivided);
void kf_figure_clear(KfFigure *figure);
void kf_figure_clear_marks(KfFigure *figure);
KfCamera kf_figure_home_camera(const KfFigure *figure);

/* Magnifies a picture of this size toward `pointer`; or, with a factor under 1, draws back toward
 * the whole. */
void kf_figure_zoom(KfFigure *figure, double width, double height, KfPixel pointer, double factor);
void kf_figure_reset_zoom(KfFigure *figure);

/* The layer that adds the p-cells whose lower element has the dimension `lower`. */
KfBuilt kf_figure_layer_of(const KfMesh *mesh, int p, KfDimension lower);

/* The KfFigureParts of a picture of this size, from back to front. */
GArray *kf_figure_dup_parts(const KfFigure *figure, double width, double height);

/* The p-cell nearest to a pixel, hidden or not; KF_NO_ELEMENT where none is near. */
int32_t kf_figure_pick(const KfFigure *figure, double width, double height, int p, KfPixel pixel);

/* Draws over the background. Lines and labels are in proportion to `text_size`, in pixels. */
void kf_figure_draw(const KfFigure *figure, const KfPalette *palette, double text_size,
                    double width, double height, cairo_t *cr);

/* The KfFigureLabels of the cells in that drawing. `cr` only measures them. */
GArray *kf_figure_dup_labels(const KfFigure *figure, double text_size, double width, double height,
                             cairo_t *cr);

/* Draws as kf_figure_draw() does, in the right half where there is a figure `beside` it. That takes
 * the first one's camera and explosion. */
void kf_figures_draw(const KfFigure *figure, const KfFigure *beside, const KfPalette *palette,
                     double text_size, double width, double height, cairo_t *cr);
