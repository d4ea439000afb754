#include "render/builder.h"

/* The other face of `cell` at `edge`. */
static int32_t face_beyond(const KfMesh *mesh, int32_t cell, int32_t face, int32_t edge)
{
    const KfIncidence *up = &mesh->coboundary;
    for (int32_t i = up->start[edge]; i < up->start[edge + 1]; i++) {
        const int32_t other = up->element[i];
        for (int32_t j = up->start[other]; other != face && j < up->start[other + 1]; j++)
            if (up->element[j] == cell)
                return other;
    }
    return face;
}

static KfVec3 face_normal(const KfSceneBuilder *builder, int32_t face)
{
    const KfIncidence *boundary = &builder->mesh->boundary;
    KfVec3 normal = {0};
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const KfVec3 vertex = builder->point[kf_mesh_face_vertex(builder->mesh, i)];
        const KfVec3 middle = builder->point[boundary->element[i]];
        normal = kf_vec3_add(normal, kf_vec3_cross(kf_vec3_sub(vertex, builder->point[face]),
                                                   kf_vec3_sub(middle, builder->point[face])));
    }
    return kf_vec3_normalize(normal);
}

static void add_triangle(const KfSceneBuilder *builder, int32_t a, int32_t b,
                         KfAppearance appearance)
{
    const KfOrigin *origin = &appearance.origin;
    KfPolygon triangle;
    triangle.count = 3;
    triangle.point[0] = kf_builder_node(builder, a, 0);
    triangle.point[1] = kf_builder_node(builder, b, 0);
    triangle.point[2] = kf_builder_node(builder, origin->surface, 1);
    kf_builder_clip(builder, &triangle, KF_NO_BOUND);
    if (builder->is_void[origin->drawn]) { /* which covers whatever borders it */
        kf_builder_add(builder, &triangle, appearance);
        return;
    }
    const KfVec3 rise =
        kf_builder_from_edge(builder, origin->edge, builder->point[origin->surface]);
    kf_builder_add_bordered(builder, &triangle, appearance, kf_vec3_length(rise));
}

/* A fan about the centroid. A field on the nodes bends at the middle of each edge too. */
static void add_face(const KfSceneBuilder *builder, KfAppearance appearance)
{
    const KfMesh *mesh = builder->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    const int32_t face = appearance.origin.surface;
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const int32_t edge = boundary->element[i];
        const int32_t *ends = &boundary->element[boundary->start[edge]];
        appearance.origin.edge = edge;
        appearance.origin.facet = mesh->dimension == KF_FACE
                                      ? edge
                                      : face_beyond(mesh, appearance.origin.cell, face, edge);
        if (builder->field->nodal) {
            add_triangle(builder, ends[0], edge, appearance);
            add_triangle(builder, edge, ends[1], appearance);
        } else {
            add_triangle(builder, ends[0], ends[1], appearance);
        }
    }
}

static void add_face_of_solid(const KfSceneBuilder *builder, int32_t face)
{
    const KfIncidence *up = &builder->mesh->coboundary;
    int32_t owner = up->start[face];
    int n_shown = 0;
    for (int32_t i = up->start[face]; i < up->start[face + 1]; i++) {
        if (builder->shown[up->element[i]]) {
            owner = i;
            n_shown++;
        }
    }
    const bool is_plate = n_shown == 0 && kf_builder_shows_alone(builder, face);
    if (n_shown != 1 && !is_plate)
        return;
    const int32_t cell = up->element[owner];
    add_face(
        builder,
        (KfAppearance){
            .batch = is_plate ? KF_BATCH_SHEET : KF_BATCH_SOLID,
            .origin = {.drawn = builder->shown[face] ? face : cell, .cell = cell, .surface = face},
            .normal = kf_vec3_scale(face_normal(builder, face), up->sign[owner]),
        });
}

void kf_builder_add_surfaces(const KfSceneBuilder *builder)
{
    const KfMesh *mesh = builder->mesh;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        if (mesh->dimension == KF_POLYHEDRON)
            add_face_of_solid(builder, face);
        else if (!builder->view->whole_cells ||
                 kf_bounds_keep(builder->bounds, builder->point[face]))
            add_face(builder,
                     (KfAppearance){.batch = KF_BATCH_SHEET,
                                    .origin = {.drawn = face, .cell = face, .surface = face},
                                    .normal = kf_vec3_along(KF_AXIS_Z),
                                    .unlit = true});
    }
}
