/* A convex polyhedron, made by cutting a box with planes. Private to this folder.
 *
 * Exactly three faces meet at each corner, and a cut keeps that so whatever the rounding. Voro++
 * 0.4.6 merges vertices by a tolerance instead, so neighbours need not agree on their face; it also
 * exits on errors, and is 3D only. Qhull's cells are unbounded, and would still have to be cut and
 * joined. Neither can be cancelled, or start from the neighbours of the last Newton step. */
#pragma once

#include "mesh/mesh.h"

/* A face is named for what lies beyond it: a site (see sites.h), or a wall, by a negative number.
 */
static inline int32_t kf_wall(KfSide side)
{
    return -1 - (int32_t)side;
}

typedef struct {
    KfVec3 position;
    double height; /* above the plane of the last cut */
    int32_t face[3];
    int32_t next[3]; /* the corner that follows, counter-clockwise round face[k] from outside */
} KfCorner;

/* Starts as zeros. One with no corners is empty. */
typedef struct {
    KfCorner *corners;
    int32_t n_corners, capacity;
    int32_t *loop;    /* room for the corners of one face */
    uint8_t *visited; /* per corner, a bit for each of its faces */
} KfCell;

typedef struct {
    int32_t beyond;
    int32_t n_corners;
    const int32_t *corners; /* counter-clockwise from outside; good until the next face */
    int32_t cursor;
} KfCellFace;

void kf_cell_clear(KfCell *cell);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfCell, kf_cell_clear)

void kf_cell_set_box(KfCell *cell, KfBox box);

/* Keeps the part where normal · p ≤ offset, and tells whether anything was lost. No two cuts of a
 * cell may have the same `beyond`. */
bool kf_cell_cut(KfCell *cell, KfVec3 normal, double offset, int32_t beyond);

/* Steps through the faces, from a `face` of zeros. False after the last. */
bool kf_cell_next_face(KfCell *cell, KfCellFace *face);
