#include "render/geometry.h"

void kf_geometry_init(KfGeometry *geometry)
{
    geometry->vertices = g_array_new(FALSE, FALSE, sizeof(KfVertex));
    for (int batch = 0; batch < KF_N_BATCHES; batch++) {
        geometry->triangles[batch] = g_array_new(FALSE, FALSE, sizeof(KfTriangle));
        geometry->origins[batch] = g_array_new(FALSE, FALSE, sizeof(KfOrigin));
    }
}

void kf_geometry_clear(KfGeometry *geometry)
{
    g_array_unref(geometry->vertices);
    for (int batch = 0; batch < KF_N_BATCHES; batch++) {
        g_array_unref(geometry->triangles[batch]);
        g_array_unref(geometry->origins[batch]);
    }
}

static bool winds_about(const KfPolygon *polygon, KfVec3 normal)
{
    const KfVec3 first = polygon->point[0].position;
    double turn = 0;
    for (int i = 2; i < polygon->count; i++)
        turn += kf_vec3_dot(kf_vec3_cross(kf_vec3_sub(polygon->point[i - 1].position, first),
                                          kf_vec3_sub(polygon->point[i].position, first)),
                            normal);
    return turn >= 0;
}

static KfVertex make_vertex(const KfPolygonPoint *point, const KfAppearance *appearance)
{
    const KfVec3 normal = kf_vec3_scale(appearance->normal, appearance->unlit ? 0 : INT8_MAX);
    return (KfVertex){
        .position = {(float)point->position.x, (float)point->position.y, (float)point->position.z},
        .value = appearance->mapped ? (float)point->value : 0,
        .inward = (float)point->inward,
        .normal = {(int8_t)normal.x, (int8_t)normal.y, (int8_t)normal.z},
        .colour = {appearance->colour.red, appearance->colour.green, appearance->colour.blue,
                   appearance->mapped ? (uint8_t)(appearance->veil * UINT8_MAX) : UINT8_MAX},
    };
}

void kf_geometry_add(KfGeometry *geometry, const KfPolygon *polygon, const KfAppearance *appearance)
{
    const int count = polygon->count;
    if (count < 3)
        return;
    const bool forward = winds_about(polygon, appearance->normal);
    const uint32_t first = geometry->vertices->len;
    KfVertex vertices[KF_MAX_POLYGON_POINTS];
    KfTriangle triangles[KF_MAX_POLYGON_POINTS];
    KfOrigin origins[KF_MAX_POLYGON_POINTS];
    for (int i = 0; i < count; i++) {
        vertices[i] = make_vertex(&polygon->point[forward ? i : count - 1 - i], appearance);
        triangles[i] = (KfTriangle){{first, first + (uint32_t)i + 1, first + (uint32_t)i + 2}};
        origins[i] = appearance->origin;
    }
    g_array_append_vals(geometry->vertices, vertices, (guint)count);
    g_array_append_vals(geometry->triangles[appearance->batch], triangles, (guint)count - 2);
    g_array_append_vals(geometry->origins[appearance->batch], origins, (guint)count - 2);
}

static const KfVertex *vertex_of(const KfGeometry *geometry, KfTriangle triangle, int corner)
{
    return &g_array_index(geometry->vertices, KfVertex, triangle.vertex[corner]);
}

KfVec3 kf_geometry_corner(const KfGeometry *geometry, KfTriangle triangle, int corner)
{
    const float *position = vertex_of(geometry, triangle, corner)->position;
    return kf_vec3(position[0], position[1], position[2]);
}

typedef struct {
    double distance;
    double weight[3]; /* barycentric */
    bool from_front;
} Crossing;

static bool cross_triangle(const KfGeometry *geometry, KfTriangle triangle, KfRay ray,
                           Crossing *crossing)
{
    const double slack = 1e-5; /* so that no ray slips between two triangles */
    const KfVec3 a = kf_geometry_corner(geometry, triangle, 0);
    const KfVec3 ab = kf_vec3_sub(kf_geometry_corner(geometry, triangle, 1), a);
    const KfVec3 ac = kf_vec3_sub(kf_geometry_corner(geometry, triangle, 2), a);
    const KfVec3 across = kf_vec3_cross(ray.direction, ac);
    const double determinant = kf_vec3_dot(ab, across);
    if (determinant == 0)
        return false;
    const KfVec3 offset = kf_vec3_sub(ray.origin, a);
    const double u = kf_vec3_dot(offset, across) / determinant;
    if (u < -slack || u > 1 + slack)
        return false;
    const KfVec3 lever = kf_vec3_cross(offset, ab);
    const double v = kf_vec3_dot(ray.direction, lever) / determinant;
    *crossing =
        (Crossing){kf_vec3_dot(ac, lever) / determinant, {1 - u - v, u, v}, determinant > 0};
    return v >= -slack && u + v <= 1 + slack && crossing->distance >= 0;
}

/* A plane that holds the ray. Few triangles reach it, and the rest are cheap to pass over. */
typedef struct {
    float normal[3], offset;
} RayPlane;

static RayPlane plane_of_ray(KfRay ray)
{
    const KfVec3 other = kf_vec3_along(fabs(ray.direction.x) < 0.5 ? KF_AXIS_X : KF_AXIS_Y);
    const KfVec3 normal = kf_vec3_normalize(kf_vec3_cross(ray.direction, other));
    return (RayPlane){{(float)normal.x, (float)normal.y, (float)normal.z},
                      (float)kf_vec3_dot(normal, ray.origin)};
}

static bool reaches(const KfGeometry *geometry, KfTriangle triangle, const RayPlane *ray_plane)
{
    const float slack = 1e-4F; /* more than that of cross_triangle(), and than rounding */
    int sides = 0;
    for (int corner = 0; corner < 3; corner++) {
        const float *at = vertex_of(geometry, triangle, corner)->position;
        const float height = at[0] * ray_plane->normal[0] + at[1] * ray_plane->normal[1] +
                             at[2] * ray_plane->normal[2] - ray_plane->offset;
        sides += (height > slack) - (height < -slack);
    }
    return sides != 3 && sides != -3;
}

static void pick_batch(const KfGeometry *geometry, KfBatchKind batch, KfRay ray, double *nearest,
                       KfHit *hit)
{
    const RayPlane ray_plane = plane_of_ray(ray);
    for (guint i = 0; i < geometry->triangles[batch]->len; i++) {
        const KfTriangle triangle = g_array_index(geometry->triangles[batch], KfTriangle, i);
        Crossing crossing;
        if (!reaches(geometry, triangle, &ray_plane) ||
            !cross_triangle(geometry, triangle, ray, &crossing) || crossing.distance >= *nearest)
            continue;
        const KfOrigin origin = g_array_index(geometry->origins[batch], KfOrigin, i);
        if (origin.drawn == KF_NO_ELEMENT || (batch != KF_BATCH_SHEET && !crossing.from_front))
            continue;
        *nearest = crossing.distance;
        *hit = (KfHit){origin, kf_vec3_add_scaled(ray.origin, ray.direction, *nearest), 0};
        for (int corner = 0; corner < 3; corner++)
            hit->inward += crossing.weight[corner] * vertex_of(geometry, triangle, corner)->inward;
    }
}

bool kf_geometry_pick(const KfGeometry *geometry, KfRay ray, KfHit *hit)
{
    double nearest = INFINITY;
    pick_batch(geometry, KF_BATCH_SOLID, ray, &nearest, hit);
    pick_batch(geometry, KF_BATCH_SHEET, ray, &nearest, hit);
    if (isinf(nearest))
        pick_batch(geometry, KF_BATCH_GLASS, ray, &nearest, hit);
    return isfinite(nearest);
}
