/* Finds the flat sides of a sample, and the axes along which it has a permeability. */
#include "mesh/sides.h"

#include "mesh/steps.h"

/* Areas that agree to within this share count as the same. */
#define COVER_TOLERANCE 0.02

/* Whether all vertices of the facet lie where coordinate `axis` is `level`. */
static bool lies_at(const KfMesh *mesh, int32_t facet, KfAxis axis, double level)
{
    const double tolerance = KF_MESH_TOLERANCE * mesh->length.at[axis];
    for (int32_t i = mesh->boundary.start[facet]; i < mesh->boundary.start[facet + 1]; i++) {
        const int32_t vertex =
            mesh->dimension == KF_FACE ? mesh->boundary.element[i] : kf_mesh_face_vertex(mesh, i);
        if (fabs(mesh->centroid[vertex].at[axis] - level) > tolerance)
            return false;
    }
    return true;
}

static void mark_side(KfMesh *mesh, KfAxis axis, bool high)
{
    const double level = high ? mesh->bounds.max.at[axis] : mesh->bounds.min.at[axis];
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (kf_incidence_count(&mesh->coboundary, facet) == 1 && lies_at(mesh, facet, axis, level))
            mesh->sides[facet] |= (uint8_t)(1U << (2 * axis + high));
}

static double area_of_side(const KfMesh *mesh, KfAxis axis, bool high)
{
    double area = 0;
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (mesh->sides[facet] & (1U << (2 * axis + high)))
            area += mesh->measure[facet];
    return area;
}

static bool agrees(double area, double with)
{
    return fabs(area - with) <= COVER_TOLERANCE * with;
}

double kf_mesh_cross_section(const KfMesh *mesh, KfAxis axis)
{
    const double mean = mesh->volume / mesh->length.at[axis];
    if (mesh->axis_kind[axis] == KF_AXIS_PERIODIC)
        return mean;
    const double low = area_of_side(mesh, axis, false);
    const double high = area_of_side(mesh, axis, true);
    if (agrees(low, mean) && agrees(high, mean))
        return mean;
    return agrees(low, high) && MIN(low, high) > mean ? (low + high) / 2 : 0;
}

static void pass_sides_down(KfMesh *mesh)
{
    const KfIncidence *boundary = &mesh->boundary;
    for (int32_t element = mesh->first[mesh->dimension] - 1; element >= 0; element--)
        if (mesh->sides[element])
            for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
                mesh->sides[boundary->element[i]] |= mesh->sides[element];
}

bool kf_build_sides(KfBuild *build)
{
    KfMesh *mesh = build->mesh;
    mesh->sides = g_new0(uint8_t, mesh->n_elements);
    mesh->length = kf_box_size(mesh->bounds);
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)mesh->dimension; axis++) {
        if (build->records->period.at[axis] > 0) {
            mesh->axis_kind[axis] = KF_AXIS_PERIODIC;
            mesh->length.at[axis] = build->records->period.at[axis];
        } else {
            mark_side(mesh, axis, false);
            mark_side(mesh, axis, true);
            mesh->axis_kind[axis] =
                kf_mesh_cross_section(mesh, axis) > 0 ? KF_AXIS_BOUNDED : KF_AXIS_UNUSABLE;
        }
    }
    pass_sides_down(mesh);
    return true;
}
