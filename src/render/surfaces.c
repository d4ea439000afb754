#include "render/stage.h"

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

static KfVec3 face_normal(const KfStage *stage, int32_t face)
{
    const KfIncidence *boundary = &stage->mesh->boundary;
    KfVec3 normal = {0};
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const KfVec3 vertex = stage->point[kf_mesh_face_vertex(stage->mesh, i)];
        const KfVec3 middle = stage->point[boundary->element[i]];
        normal = kf_vec3_add(normal, kf_vec3_cross(kf_vec3_sub(vertex, stage->point[face]),
                                                   kf_vec3_sub(middle, stage->point[face])));
    }
    return kf_vec3_normalize(normal);
}

static KfBorders borders_of(const KfStage *stage, const KfOrigin *origin, int32_t vertex)
{
    const bool has_channels = stage->mesh->dimension == KF_POLYHEDRON;
    const double crack = kf_stage_half_width(stage, origin->facet);
    const double channel = has_channels ? kf_stage_half_width(stage, origin->edge) : 0;
    if (origin->drawn != origin->cell || (crack == 0 && channel == 0))
        return (KfBorders){0};
    const KfVec3 middle = stage->point[origin->edge];
    const KfVec3 along = kf_vec3_normalize(kf_vec3_sub(stage->point[vertex], middle));
    const double height =
        kf_vec3_length(kf_vec3_cross(along, kf_vec3_sub(stage->point[origin->surface], middle)));
    return (KfBorders){crack / height, channel / height};
}

static void add_triangle(const KfStage *stage, int32_t a, int32_t b, KfFinish finish,
                         KfBorders borders)
{
    KfPolygon triangle;
    triangle.count = 3;
    triangle.point[0] = kf_stage_node(stage, a, 0, 0);
    triangle.point[1] = kf_stage_node(stage, b, 0, 0);
    triangle.point[2] = kf_stage_node(stage, finish.origin.surface, 1, 1);
    kf_stage_clip(stage, &triangle, KF_NO_BOUND);
    kf_stage_add_bordered(stage, &triangle, finish, borders);
}

/* A fan about the centroid. A field on the nodes bends at the middle of each edge too. */
static void add_face(const KfStage *stage, KfFinish finish)
{
    const KfMesh *mesh = stage->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    const int32_t face = finish.origin.surface;
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const int32_t edge = boundary->element[i];
        const int32_t *ends = &boundary->element[boundary->start[edge]];
        finish.origin.edge = edge;
        finish.origin.facet =
            mesh->dimension == KF_FACE ? edge : face_beyond(mesh, finish.origin.cell, face, edge);
        const KfBorders borders = borders_of(stage, &finish.origin, ends[0]);
        if (stage->scene->field.nodal) {
            add_triangle(stage, ends[0], edge, finish, borders);
            add_triangle(stage, edge, ends[1], finish, borders);
        } else {
            add_triangle(stage, ends[0], ends[1], finish, borders);
        }
    }
}

static void add_face_of_solid(const KfStage *stage, int32_t face)
{
    const KfIncidence *up = &stage->mesh->coboundary;
    int32_t owner = up->start[face];
    int n_shown = 0;
    for (int32_t i = up->start[face]; i < up->start[face + 1]; i++) {
        if (stage->shown[up->element[i]]) {
            owner = i;
            n_shown++;
        }
    }
    const bool is_plate = n_shown == 0 && stage->shown[face] && stage->pass == KF_PASS_BODY;
    if (n_shown != 1 && !is_plate)
        return;
    const int32_t cell = up->element[owner];
    add_face(
        stage,
        (KfFinish){
            .batch = is_plate ? KF_BATCH_SHEET : KF_BATCH_SOLID,
            .origin = {.drawn = stage->shown[face] ? face : cell, .cell = cell, .surface = face},
            .normal = kf_vec3_scale(face_normal(stage, face), up->sign[owner]),
        });
}

void kf_stage_add_surfaces(const KfStage *stage)
{
    const KfMesh *mesh = stage->mesh;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        if (mesh->dimension == KF_POLYHEDRON)
            add_face_of_solid(stage, face);
        else
            add_face(stage, (KfFinish){.batch = KF_BATCH_SHEET,
                                       .origin = {.drawn = face, .cell = face, .surface = face},
                                       .normal = kf_vec3_along(KF_AXIS_Z),
                                       .unlit = true});
    }
}
