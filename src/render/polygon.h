/* Small convex polygons that carry linear fields, and how they are cut. */
#pragma once

#include "base/vec3.h"

#include <stdbool.h>

typedef struct {
    KfVec3 position;
    double value;  /* of the field shown */
    double inward; /* 0 on the outline of the cell or face, and 1 at its centroid */
} KfPolygonPoint;

enum {
    KF_MAX_POLYGON_POINTS = 16 /* a quadrilateral gains at most one with each cut */
};

typedef struct {
    int count; /* under 3 for an empty polygon */
    KfPolygonPoint point[KF_MAX_POLYGON_POINTS];
} KfPolygon;

/* The points p with normal · p ≤ offset. */
typedef struct {
    KfVec3 normal;
    double offset;
} KfHalfSpace;

/* Positive outside. */
static inline double kf_half_space_height(KfHalfSpace half, KfVec3 point)
{
    return kf_vec3_dot(half.normal, point) - half.offset;
}

/* Divides by a linear function, given by its `level` at each point. Where it is positive goes to
 * `above`; the rest stays. */
void kf_polygon_split(KfPolygon *polygon, const double *level, KfPolygon *above);

void kf_polygon_clip(KfPolygon *polygon, KfHalfSpace half);

/* Where a linear function, given at the corners of a tetrahedron, is zero. */
void kf_polygon_from_tetrahedron(const KfPolygonPoint corner[4], const double level[4],
                                 KfPolygon *section);

/* Where the boundary of a half-space crosses a box that lies within the unit ball. */
void kf_polygon_from_box(KfBox box, KfHalfSpace plane, KfPolygon *section);

/* A unit vector at right angles to the unit vector `direction`. */
KfVec3 kf_vec3_across(KfVec3 direction);
