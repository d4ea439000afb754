/* Triangles in scene space, ready to draw, each knowing which part of the mesh it shows. */
#pragma once

#include "canvas/camera.h"
#include "canvas/colour.h"
#include "render/polygon.h"

typedef enum {
    KF_BATCH_SOLID, /* the outside of an opaque solid */
    KF_BATCH_SHEET, /* opaque, seen from both sides */
    KF_BATCH_GLASS, /* translucent */
    KF_BATCH_FRAME, /* nothing but the outline, seen from the front alone */
} KfBatchKind;

enum {
    KF_N_BATCHES = 4
};

/* The layout that the shaders read. */
typedef struct {
    float position[3];
    float value;
    float inward;
    int8_t normal[4];  /* zero for a surface that is not lit */
    uint8_t colour[4]; /* the last is its share, beside the colour that `value` gives */
} KfVertex;

/* A triangle's place in the mesh. What it lacks is KF_NO_ELEMENT. */
typedef struct {
    int32_t drawn;   /* the element whose colour it has */
    int32_t cell;    /* the cell that it lies in or on */
    int32_t facet;   /* the nearest facet that is not the surface itself */
    int32_t edge;    /* the nearest edge */
    int32_t surface; /* the face that it lies in */
} KfOrigin;

#define KF_NO_ORIGIN \
    ((KfOrigin){KF_NO_ELEMENT, KF_NO_ELEMENT, KF_NO_ELEMENT, KF_NO_ELEMENT, KF_NO_ELEMENT})

typedef struct {
    uint32_t vertex[3]; /* counter-clockwise from the front */
} KfTriangle;

typedef struct {
    GArray *vertices;                /* of KfVertex */
    GArray *triangles[KF_N_BATCHES]; /* of KfTriangle */
    GArray *origins[KF_N_BATCHES];   /* of KfOrigin, one for each triangle */
} KfGeometry;

typedef struct {
    KfBatchKind batch;
    KfOrigin origin;
    KfVec3 normal; /* toward the front */
    bool unlit;
    bool mapped; /* coloured by value, not by `colour` */
    double veil; /* the share of `colour` that it has nonetheless */
    KfColour colour;
} KfAppearance;

typedef struct {
    KfOrigin origin;
    KfVec3 point;
    double inward;
} KfHit;

void kf_geometry_init(KfGeometry *geometry);
void kf_geometry_clear(KfGeometry *geometry);
void kf_geometry_add(KfGeometry *geometry, const KfPolygon *polygon,
                     const KfAppearance *appearance);

KfVec3 kf_geometry_corner(const KfGeometry *geometry, KfTriangle triangle, int corner);

/* The nearest opaque part of the mesh on the ray or, failing that, the nearest translucent one. */
bool kf_geometry_pick(const KfGeometry *geometry, KfRay ray, KfHit *hit);
