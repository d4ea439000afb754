#include "render/polygon.h"

#include <string.h>

static KfPolygonPoint between(const KfPolygonPoint *a, const KfPolygonPoint *b, double t)
{
    return (KfPolygonPoint){
        .position = kf_vec3_lerp(a->position, b->position, t),
        .value = a->value + t * (b->value - a->value),
        .inward = a->inward + t * (b->inward - a->inward),
    };
}

static void append(KfPolygon *polygon, KfPolygonPoint point)
{
    if (polygon->count < KF_MAX_POLYGON_POINTS)
        polygon->point[polygon->count++] = point;
}

static KfPolygonPoint crossing(const KfPolygonPoint *points, const double *level, int a, int b)
{
    return between(&points[a], &points[b], level[a] / (level[a] - level[b]));
}

void kf_polygon_split(KfPolygon *polygon, const double *level, KfPolygon *above)
{
    const int count = polygon->count;
    KfPolygonPoint points[KF_MAX_POLYGON_POINTS];
    memcpy(points, polygon->point, (size_t)count * sizeof *points);
    polygon->count = above->count = 0;
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count;
        append(level[i] > 0 ? above : polygon, points[i]);
        if ((level[i] > 0) != (level[next] > 0)) {
            const KfPolygonPoint shared = crossing(points, level, i, next);
            append(polygon, shared);
            append(above, shared);
        }
    }
}

void kf_polygon_clip(KfPolygon *polygon, KfHalfSpace half)
{
    double height[KF_MAX_POLYGON_POINTS];
    bool sticks_out = false;
    for (int i = 0; i < polygon->count; i++) {
        height[i] = kf_half_space_height(half, polygon->point[i].position);
        sticks_out |= height[i] > 0;
    }
    KfPolygon outside;
    if (sticks_out)
        kf_polygon_split(polygon, height, &outside);
}

void kf_polygon_from_tetrahedron(const KfPolygonPoint corner[4], const double level[4],
                                 KfPolygon *section)
{
    int above[4];
    int below[4];
    int n_above = 0;
    int n_below = 0;
    for (int i = 0; i < 4; i++) {
        if (level[i] > 0)
            above[n_above++] = i;
        else
            below[n_below++] = i;
    }
    section->count = 0;
    /* Running back along the second row keeps a quadrilateral's points in order. */
    for (int a = 0; a < n_above; a++)
        for (int b = 0; b < n_below; b++)
            append(section, crossing(corner, level, above[a], below[a ? n_below - 1 - b : b]));
}

KfVec3 kf_vec3_across(KfVec3 direction)
{
    const KfAxis other = fabs(direction.z) < 0.9 ? KF_AXIS_Z : KF_AXIS_X;
    return kf_vec3_normalize(kf_vec3_cross(direction, kf_vec3_along(other)));
}

void kf_polygon_from_box(KfBox box, KfHalfSpace plane, KfPolygon *section)
{
    const double slack = 1e-9; /* keeps a plane that lies in a side */
    const KfVec3 centre = kf_vec3_scale(plane.normal, plane.offset);
    const KfVec3 u = kf_vec3_across(plane.normal);
    const KfVec3 v = kf_vec3_cross(plane.normal, u);
    section->count = 0;
    for (int i = 0; i < 4; i++) {
        const KfVec3 corner = kf_vec3_add_scaled(centre, i % 2 ? v : u, i < 2 ? 3 : -3);
        append(section, (KfPolygonPoint){.position = corner});
    }
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfVec3 along = kf_vec3_along((KfAxis)axis);
        kf_polygon_clip(section, (KfHalfSpace){along, box.max.at[axis] + slack});
        kf_polygon_clip(section, (KfHalfSpace){kf_vec3_scale(along, -1), slack - box.min.at[axis]});
    }
}
