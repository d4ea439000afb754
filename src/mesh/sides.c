/* Finds the flat sides of a sample, and the axes along which it has a permeability. */
#include "mesh/steps.h"

/* Both sides of a usable axis cover the mean cross-section to within this share. */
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

/* Marks the facets in a side, and tells whether they cover the cross-section. */
static bool mark_side(KfMesh *mesh, KfAxis axis, bool high)
{
    const double level = high ? mesh->bounds.max.at[axis] : mesh->bounds.min.at[axis];
    double area = 0;
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++) {
        if (kf_incidence_count(&mesh->coboundary, facet) == 1 &&
            lies_at(mesh, facet, axis, level)) {
            mesh->sides[facet] |= (uint8_t)(1U << (2 * axis + high));
            area += mesh->measure[facet];
        }
    }
    const double cross_section = mesh->volume / mesh->length.at[axis];
    return fabs(area - cross_section) <= COVER_TOLERANCE * cross_section;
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
            const bool low = mark_side(mesh, axis, false);
            const bool high = mark_side(mesh, axis, true);
            mesh->axis_kind[axis] = low && high ? KF_AXIS_BOUNDED : KF_AXIS_UNUSABLE;
        }
    }
    pass_sides_down(mesh);
    return true;
}
