#include "render/builder.h"

typedef struct {
    KfPolygonPoint from, to;
    double radius;
    int n_sides;
} Tube;

static KfVec3 spoke(const Tube *tube, double side)
{
    const KfVec3 axis = kf_vec3_normalize(kf_vec3_sub(tube->to.position, tube->from.position));
    const KfVec3 u = kf_vec3_across(axis);
    const double angle = 2 * G_PI * side / tube->n_sides;
    return kf_vec3_add_scaled(kf_vec3_scale(u, cos(angle)), kf_vec3_cross(axis, u), sin(angle));
}

static KfPolygonPoint moved(KfPolygonPoint point, KfVec3 direction, double distance)
{
    point.position = kf_vec3_add_scaled(point.position, direction, distance);
    return point;
}

/* Makes one side of the tube, and returns its normal. */
static KfVec3 tube_side(const Tube *tube, int side, KfPolygon *wall)
{
    const KfVec3 a = spoke(tube, side);
    const KfVec3 b = spoke(tube, side + 1);
    wall->count = 4;
    wall->point[0] = moved(tube->from, a, tube->radius);
    wall->point[1] = moved(tube->from, b, tube->radius);
    wall->point[2] = moved(tube->to, b, tube->radius);
    wall->point[3] = moved(tube->to, a, tube->radius);
    return kf_vec3_normalize(kf_vec3_add(a, b));
}

static bool touches_shown_cell(const KfSceneBuilder *builder, int32_t edge)
{
    const KfIncidence *up = &builder->mesh->coboundary;
    for (int32_t i = up->start[edge]; i < up->start[edge + 1]; i++)
        for (int32_t j = up->start[up->element[i]]; j < up->start[up->element[i] + 1]; j++)
            if (builder->shown[up->element[j]])
                return true;
    return false;
}

static void add_half_channel(const KfSceneBuilder *builder, int32_t edge, int32_t vertex)
{
    const KfIncidence *up = &builder->mesh->coboundary;
    const int32_t face = up->element[up->start[edge]];
    const Tube tube = {kf_builder_node(builder, vertex, 1), kf_builder_node(builder, edge, 1),
                       kf_builder_half_width(builder, edge), 8};
    /* A sheet, so that an open end shows the inside of the tube and not a hole. */
    KfAppearance appearance = {
        .batch = KF_BATCH_SHEET,
        .origin = {edge, up->element[up->start[face]], face, edge, KF_NO_ELEMENT}};
    for (int side = 0; side < tube.n_sides; side++) {
        KfPolygon wall;
        appearance.normal = tube_side(&tube, side, &wall);
        kf_builder_clip(builder, &wall, KF_NO_BOUND);
        kf_builder_add(builder, &wall, appearance);
    }
}

void kf_builder_add_channels(const KfSceneBuilder *builder)
{
    const KfMesh *mesh = builder->mesh;
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        if (!kf_builder_shows_alone(builder, edge) || touches_shown_cell(builder, edge))
            continue;
        for (int32_t i = mesh->boundary.start[edge]; i < mesh->boundary.start[edge + 1]; i++)
            add_half_channel(builder, edge, mesh->boundary.element[i]);
    }
}

static KfPolygonPoint path_point(const KfPaths *paths, int32_t i)
{
    return (KfPolygonPoint){paths->point[i].position, paths->point[i].pressure, 1};
}

void kf_builder_add_paths(const KfSceneBuilder *builder)
{
    const KfPaths *paths = builder->paths;
    const bool are_streamlines = kf_field_needs_stokes(builder->field->kind);
    KfAppearance appearance = {.origin = KF_NO_ORIGIN,
                               .mapped = builder->field->nodal,
                               .colour = builder->palette->accent};
    for (int32_t path = 0; path < paths->count; path++) {
        for (int32_t i = paths->start[path] + 1; i < paths->start[path + 1]; i++) {
            const Tube tube = {path_point(paths, i - 1), path_point(paths, i), 0.004, 4};
            if (!kf_bounds_keep(builder->bounds, tube.from.position) ||
                !kf_bounds_keep(builder->bounds, tube.to.position))
                continue;
            if (are_streamlines)
                appearance.colour =
                    kf_field_voxel_colour(builder->field, builder->view, builder->palette,
                                          (int)(tube.from.value + tube.to.value) / 2);
            for (int side = 0; side < tube.n_sides; side++) {
                KfPolygon wall;
                appearance.normal = tube_side(&tube, side, &wall);
                kf_geometry_add(builder->geometry, &wall, &appearance);
            }
        }
    }
}
