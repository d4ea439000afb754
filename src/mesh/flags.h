/* The triangles (v,e,f) and tetrahedra (v,e,f,c) from which every measure is taken.
 *
 * An edge's centroid is its midpoint, so the flags at its two ends are equally large. These
 * functions measure the two together. `i` is a position in the boundary of a face. */
#pragma once

#include "mesh/mesh.h"

/* The normal of the triangle that joins the edge to `apex`, as long as its area. */
static inline KfVec3 kf_flags_normal(const KfMesh *mesh, int32_t i, KfVec3 apex)
{
    const KfVec3 vertex = mesh->centroid[kf_mesh_face_vertex(mesh, i)];
    const KfVec3 middle = mesh->centroid[mesh->boundary.element[i]];
    return kf_vec3_cross(kf_vec3_sub(middle, vertex), kf_vec3_sub(apex, middle));
}

/* The volume of the cone from `apex` to a triangle through `point`: positive where the triangle's
 * normal, from kf_flags_normal(), points away from the apex. */
static inline double kf_flags_volume(KfVec3 normal, KfVec3 point, KfVec3 apex)
{
    return kf_vec3_dot(normal, kf_vec3_sub(point, apex)) / 3;
}

static inline double kf_triangle_area(KfVec3 a, KfVec3 b, KfVec3 c)
{
    return kf_vec3_length(kf_vec3_cross(kf_vec3_sub(b, a), kf_vec3_sub(c, a))) / 2;
}

/* Of unit length, from the edge's tail to its head. */
static inline KfVec3 kf_edge_direction(const KfMesh *mesh, int32_t edge)
{
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    return kf_vec3_normalize(kf_vec3_sub(mesh->centroid[ends[1]], mesh->centroid[ends[0]]));
}

/* Of unit length. That of a warped face is the mean over its area. */
static inline KfVec3 kf_facet_normal(const KfMesh *mesh, int32_t facet)
{
    if (mesh->dimension == KF_FACE)
        return kf_vec3_cross(kf_edge_direction(mesh, facet), kf_vec3_along(KF_AXIS_Z));
    KfVec3 sum = {0};
    for (int32_t i = mesh->boundary.start[facet]; i < mesh->boundary.start[facet + 1]; i++)
        sum = kf_vec3_add(sum, kf_flags_normal(mesh, i, mesh->centroid[facet]));
    return kf_vec3_normalize(sum);
}
