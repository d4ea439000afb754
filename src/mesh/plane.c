/* Gives a mesh its frame and bounds. A 2D mesh is laid in z = 0 and wound counter-clockwise. */
#include "mesh/steps.h"

#include "base/i18n.h"

static KfBox bounds_of_vertices(const KfMesh *mesh)
{
    KfBox box = {mesh->centroid[0], mesh->centroid[0]};
    for (int32_t vertex = 1; vertex < mesh->first[KF_EDGE]; vertex++) {
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            box.min.at[axis] = MIN(box.min.at[axis], mesh->centroid[vertex].at[axis]);
            box.max.at[axis] = MAX(box.max.at[axis], mesh->centroid[vertex].at[axis]);
        }
    }
    return box;
}

/* The face's right-handed normal, twice as long as its area. */
static KfVec3 area_normal(const KfMesh *mesh, int32_t face)
{
    const int32_t start = mesh->boundary.start[face];
    const KfVec3 apex = mesh->centroid[kf_mesh_face_vertex(mesh, start)];
    KfVec3 sum = kf_vec3(0, 0, 0);
    KfVec3 previous = sum;
    for (int32_t i = start + 1; i < mesh->boundary.start[face + 1]; i++) {
        const KfVec3 next = kf_vec3_sub(mesh->centroid[kf_mesh_face_vertex(mesh, i)], apex);
        sum = kf_vec3_add(sum, kf_vec3_cross(previous, next));
        previous = next;
    }
    return sum;
}

static KfVec3 mean_normal(const KfMesh *mesh)
{
    KfVec3 sum = kf_vec3(0, 0, 0);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->n_elements; face++) {
        const KfVec3 normal = area_normal(mesh, face);
        sum = kf_vec3_add_scaled(sum, normal, kf_vec3_dot(sum, normal) < 0 ? -1 : 1);
    }
    return kf_vec3_normalize(sum);
}

static KfVec3 without(KfVec3 vector, KfVec3 unit)
{
    return kf_vec3_add_scaled(vector, unit, -kf_vec3_dot(vector, unit));
}

/* x and y follow the two axes of the file that lie closest to the plane. */
static void choose_basis(KfMesh *mesh, KfVec3 normal)
{
    KfAxis steepest = KF_AXIS_Z;
    for (KfAxis axis = KF_AXIS_X; axis < KF_AXIS_Z; axis++)
        if (fabs(normal.at[axis]) > fabs(normal.at[steepest]))
            steepest = axis;
    const KfVec3 u = kf_vec3_along(steepest == KF_AXIS_X ? KF_AXIS_Y : KF_AXIS_X);
    const KfVec3 v = kf_vec3_along(steepest == KF_AXIS_Z ? KF_AXIS_Y : KF_AXIS_Z);
    mesh->basis[0] = kf_vec3_normalize(without(u, normal));
    mesh->basis[1] = kf_vec3_normalize(without(without(v, normal), mesh->basis[0]));
    mesh->basis[2] = kf_vec3_cross(mesh->basis[0], mesh->basis[1]);
}

static bool flatten(KfBuild *build)
{
    KfMesh *mesh = build->mesh;
    const int32_t n_vertices = mesh->first[KF_EDGE];
    const KfVec3 size = kf_box_size(bounds_of_vertices(mesh));
    const double tolerance = KF_MESH_TOLERANCE * kf_vec3_length(size);
    if (size.z > tolerance)
        choose_basis(mesh, mean_normal(mesh));

    double level = 0;
    for (int32_t vertex = 0; vertex < n_vertices; vertex++)
        level += (kf_vec3_dot(mesh->centroid[vertex], mesh->basis[2]) - level) / (vertex + 1);
    mesh->origin = kf_vec3_scale(mesh->basis[2], level);

    int32_t furthest = 0;
    double distance = 0;
    for (int32_t vertex = 0; vertex < n_vertices; vertex++) {
        const KfVec3 p = mesh->centroid[vertex];
        const double height = fabs(kf_vec3_dot(p, mesh->basis[2]) - level);
        if (height > distance) {
            distance = height;
            furthest = vertex;
        }
        mesh->centroid[vertex] =
            kf_vec3(kf_vec3_dot(p, mesh->basis[0]), kf_vec3_dot(p, mesh->basis[1]), 0);
    }
    return distance <= tolerance ||
           kf_build_fail(build, furthest,
                         _("Vertex %d lies outside the plane of this 2D tessellation."),
                         furthest + 1);
}

static void reverse(KfIncidence *boundary, int32_t face)
{
    for (int32_t i = boundary->start[face], j = boundary->start[face + 1] - 1; i <= j; i++, j--) {
        const int32_t edge = boundary->element[i];
        const int8_t sign = boundary->sign[i];
        boundary->element[i] = boundary->element[j];
        boundary->sign[i] = (int8_t)-boundary->sign[j];
        boundary->element[j] = edge;
        boundary->sign[j] = (int8_t)-sign;
    }
}

bool kf_build_plane(KfBuild *build)
{
    KfMesh *mesh = build->mesh;
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        mesh->basis[axis] = kf_vec3_along(axis);
    if (mesh->dimension == KF_FACE) {
        if (!flatten(build))
            return false;
        for (int32_t face = mesh->first[KF_FACE]; face < mesh->n_elements; face++)
            if (area_normal(mesh, face).z < 0)
                reverse(&mesh->boundary, face);
    }
    mesh->bounds = bounds_of_vertices(mesh);
    return true;
}
