/* w = (m′(tail) + m′(head)) / (2 length²), where m′ is a node's volume over the share of all
 * directions that the sample fills at it. Periodic copies are identified first. */
#include "forman/weights.h"

/* The share of all directions from `apex` that pass through a triangle, signed by its winding.
 * The formula is Van Oosterom and Strackee's. */
static double solid_share(KfVec3 apex, KfVec3 p, KfVec3 q, KfVec3 r)
{
    const KfVec3 a = kf_vec3_normalize(kf_vec3_sub(p, apex));
    const KfVec3 b = kf_vec3_normalize(kf_vec3_sub(q, apex));
    const KfVec3 c = kf_vec3_normalize(kf_vec3_sub(r, apex));
    return atan2(kf_vec3_dot(a, kf_vec3_cross(b, c)),
                 1 + kf_vec3_dot(a, b) + kf_vec3_dot(b, c) + kf_vec3_dot(c, a)) /
           (2 * G_PI);
}

/* Likewise in the plane, for a segment. */
static double plane_share(KfVec3 apex, KfVec3 p, KfVec3 q)
{
    const KfVec3 a = kf_vec3_sub(p, apex);
    const KfVec3 b = kf_vec3_sub(q, apex);
    return atan2(kf_vec3_cross(a, b).z, kf_vec3_dot(a, b)) / (2 * G_PI);
}

/* Marks the elements on the outside of the mesh. The sample fills all directions at the others. */
static bool *dup_outside(const KfMesh *mesh)
{
    const KfIncidence *boundary = &mesh->boundary;
    bool *outside = g_new0(bool, mesh->n_elements);
    for (int32_t element = mesh->first[mesh->dimension] - 1; element >= 0; element--) {
        if (element >= mesh->first[mesh->dimension - 1])
            outside[element] = kf_incidence_count(&mesh->coboundary, element) == 1;
        for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
            outside[boundary->element[i]] |= outside[element];
    }
    return outside;
}

/* Adds the angles of the flags (v,e,f,c) on one face of a cell, or (v,e,f) where the face is the
 * cell. `sign` is the face's in the cell. */
static void add_angles(const KfMesh *mesh, int32_t face, int32_t cell, int sign,
                       const bool *outside, double *filled)
{
    const KfIncidence *boundary = &mesh->boundary;
    const KfVec3 f = mesh->centroid[face];
    const KfVec3 c = mesh->centroid[cell];
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const int32_t edge = boundary->element[i];
        const KfVec3 e = mesh->centroid[edge];
        for (int32_t j = boundary->start[edge]; j < boundary->start[edge + 1]; j++) {
            const int32_t vertex = boundary->element[j];
            if (!outside[vertex])
                continue;
            const KfVec3 v = mesh->centroid[vertex];
            const int turn = -sign * boundary->sign[i] * boundary->sign[j];
            filled[vertex] +=
                turn * (face == cell ? plane_share(v, e, f) : solid_share(v, f, e, c));
            filled[edge] += turn * (face == cell ? plane_share(e, f, v) : solid_share(e, v, f, c));
            filled[face] += face == cell ? 0 : turn * solid_share(f, e, v, c);
        }
    }
}

static bool measure_angles(const KfMesh *mesh, const KfProgress *progress, double *filled,
                           GError **error)
{
    const KfIncidence *boundary = &mesh->boundary;
    g_autofree bool *outside = dup_outside(mesh);
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (!kf_weights_report((KfRange){mesh->first[mesh->dimension], mesh->n_elements}, cell,
                               progress, error))
            return false;
        if (mesh->dimension == KF_FACE)
            add_angles(mesh, cell, cell, 1, outside, filled);
        else
            for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++)
                add_angles(mesh, boundary->element[i], cell, boundary->sign[i], outside, filled);
    }
    for (int32_t node = 0; node < mesh->n_elements; node++)
        if (!outside[node])
            filled[node] = 1;
    return true;
}

/* m′ of a node taken together with its periodic copies. */
static double full_volume(const KfSubdivision *subdivision, const double *filled, int32_t node)
{
    double volume = 0;
    double share = 0;
    int32_t copy = node;
    do {
        volume += subdivision->node_volume[copy];
        share += filled[copy];
        copy = kf_mesh_next_copy(subdivision->mesh, copy);
    } while (copy != node);
    return share > 0 ? volume / share : volume; /* a tangled cell can fill no direction */
}

static int32_t count_copies(const KfMesh *mesh, int32_t element)
{
    int32_t count = 1;
    for (int32_t copy = kf_mesh_next_copy(mesh, element); copy != element;
         copy = kf_mesh_next_copy(mesh, copy))
        count++;
    return count;
}

bool kf_weights_curvature(KfSubdivision *subdivision, const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = subdivision->mesh;
    g_autofree double *filled = g_new0(double, mesh->n_elements);
    if (!measure_angles(mesh, progress, filled, error))
        return false;

    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int32_t upper = subdivision->upper[link];
        const double length = kf_subdivision_link_length(subdivision, link);
        const double volumes = full_volume(subdivision, filled, subdivision->lower[link]) +
                               full_volume(subdivision, filled, upper);
        /* Each copy of the upper node has its own copy of the link, and they share the weight. */
        subdivision->weight[link] = volumes / (2 * length * length * count_copies(mesh, upper));
    }
    return true;
}
