/* A scene under construction: what is to be shown, and how each piece is cut and coloured.
 * Private to the files that build scenes. */
#pragma once

#include "flow/paths.h"
#include "render/bounds.h"
#include "render/field.h"
#include "render/geometry.h"

enum {
    KF_NO_BOUND = -1
};

/* Each pass draws one set of cells, with the cracks and channels among them. */
typedef enum {
    KF_PASS_BODY,   /* the grains if solid, and the voids */
    KF_PASS_GLASS,  /* every cell, as one translucent shell */
    KF_PASS_SLICES, /* every cell, where a slice crosses it */
} KfPass;

typedef struct {
    /* Given, and borrowed. */
    const KfMesh *mesh;
    const KfFabric *fabric;
    const bool *is_void; /* n_elements: holds a void that no other covers */
    const KfView *view;
    const KfField *field;
    const KfPalette *palette;
    const KfSceneSpace *space;
    const KfBounds *bounds;
    const KfPaths *paths; /* or NULL */
    double cell_size;     /* the mean cell's diameter, in scene space */
    KfGeometry *geometry; /* takes the triangles */

    KfVec3 *point; /* n_elements: the centroids, in scene space */
    KfPass pass;
    bool *shown; /* n_elements, in this pass */
} KfSceneBuilder;

/* Makes the rest of a builder from what is given. */
void kf_builder_prepare(KfSceneBuilder *builder);
void kf_builder_clear(KfSceneBuilder *builder);
void kf_builder_begin(KfSceneBuilder *builder, KfPass pass);

/* Sets `crossed` (n_elements) on the cells that the plane passes through. */
void kf_builder_mark_crossed(const KfSceneBuilder *builder, KfHalfSpace plane, bool *crossed);

/* Whether a crack or channel that touches no shown cell is drawn, as a plate or a tube. */
bool kf_builder_shows_alone(const KfSceneBuilder *builder, int32_t element);

/* Half of the width at which a crack or channel is drawn, in scene space; or 0. */
double kf_builder_half_width(const KfSceneBuilder *builder, int32_t element);

KfPolygonPoint kf_builder_node(const KfSceneBuilder *builder, int32_t element, double inward);

/* Cuts the polygon to every bound but the one that it lies in. */
void kf_builder_clip(const KfSceneBuilder *builder, KfPolygon *polygon, int lies_in);

/* Adds a polygon in the colour of `appearance.origin.drawn`, if that is shown. */
void kf_builder_add(const KfSceneBuilder *builder, KfPolygon *polygon, KfAppearance appearance);

/* The same, once the bands of a crack on its origin's facet and of a channel on its edge are split
 * off in their own colours. `height` is the distance over which `inward` rises from 0 to 1. */
void kf_builder_add_bordered(const KfSceneBuilder *builder, KfPolygon *polygon,
                             KfAppearance appearance, double height);

/* The part of the vector from an edge to a point that is at right angles to the edge. */
KfVec3 kf_builder_from_edge(const KfSceneBuilder *builder, int32_t edge, KfVec3 point);

/* surfaces.c: the faces between shown cells and others, and cracks that stand free, as plates. */
void kf_builder_add_surfaces(const KfSceneBuilder *builder);

/* sections.c: the exact cut through the shown cells. `bound` is the plane's, or KF_NO_BOUND. */
void kf_builder_add_section(const KfSceneBuilder *builder, KfHalfSpace plane, int bound);

/* tubes.c */
void kf_builder_add_channels(const KfSceneBuilder *builder);
void kf_builder_add_paths(const KfSceneBuilder *builder);
