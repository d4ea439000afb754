/* Pairs the periodic copies with their primaries, and checks that they really match. */
#include "mesh/steps.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/limits.h"

#include <stdlib.h>

static const KfCopyRecord *get_record(const KfBuild *build, int32_t index)
{
    return &g_array_index(build->records->copies, KfCopyRecord, index);
}

static bool is_valid_shift(const KfCopyRecord *record, KfVec3 period)
{
    bool moves = false;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (llabs(record->shift[axis]) > (period.at[axis] > 0 ? KF_MAX_SHIFT : 0))
            return false;
        moves |= record->shift[axis] != 0;
    }
    return moves;
}

static bool add_copy(KfBuild *build, int32_t index)
{
    KfMesh *mesh = build->mesh;
    const KfCopyRecord *record = get_record(build, index);
    const int32_t count =
        record->dimension < mesh->dimension ? kf_mesh_count(mesh, record->dimension) : 0;
    if (MIN(record->id, record->primary) < 1 || MAX(record->id, record->primary) > count)
        return kf_build_fail_copy(build, index,
                                  _("The periodic pair %d and %d names a record that does not "
                                    "exist, or a cell."),
                                  record->id, record->primary);
    if (!is_valid_shift(record, build->records->period))
        return kf_build_fail_copy(build, index,
                                  _("Periodic copy %d must be shifted, along periodic axes only "
                                    "and by at most %d periods."),
                                  record->id, KF_MAX_SHIFT);

    const int32_t element = mesh->first[record->dimension] + record->id - 1;
    const int32_t primary = mesh->first[record->dimension] + record->primary - 1;
    if (mesh->next_copy[element] != element || mesh->copy[primary].primary != primary)
        return kf_build_fail_copy(build, index,
                                  _("The periodic pair %d and %d conflicts with an earlier one: a "
                                    "copy has one primary, which is not itself a copy."),
                                  record->id, record->primary);
    mesh->copy[element].primary = primary;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        mesh->copy[element].shift[axis] = (int8_t)record->shift[axis];
    mesh->next_copy[element] = mesh->next_copy[primary];
    mesh->next_copy[primary] = element;
    return true;
}

static bool lies_in_place(const KfMesh *mesh, int32_t vertex, KfVec3 period)
{
    const KfCopy *copy = &mesh->copy[vertex];
    KfVec3 place = mesh->centroid[copy->primary];
    for (int axis = 0; axis < KF_N_AXES; axis++)
        place.at[axis] += copy->shift[axis] * period.at[axis];
    return kf_vec3_distance(place, mesh->centroid[vertex]) <=
           KF_MESH_TOLERANCE * kf_vec3_length(kf_box_size(mesh->bounds));
}

static bool is_shifted_by(const KfCopy *from, const KfCopy *to, const int8_t *shift)
{
    return from->primary == to->primary && from->shift[0] + shift[0] == to->shift[0] &&
           from->shift[1] + shift[1] == to->shift[1] && from->shift[2] + shift[2] == to->shift[2];
}

/* The copy's orientation against its primary's, as part `i` of its boundary has it; 0 where the
 * primary has no such part. */
static int orientation_at(const KfMesh *mesh, const KfCopy *copy, int32_t i)
{
    const KfIncidence *boundary = &mesh->boundary;
    const KfCopy *part = &mesh->copy[boundary->element[i]];
    for (int32_t j = boundary->start[copy->primary]; j < boundary->start[copy->primary + 1]; j++) {
        const KfCopy *original = &mesh->copy[boundary->element[j]];
        if (is_shifted_by(original, part, copy->shift))
            return boundary->sign[i] * part->sign * boundary->sign[j] * original->sign;
    }
    return 0;
}

/* Sets the copy's sign. False unless its boundary is a copy of its primary's. */
static bool orient(KfMesh *mesh, int32_t element)
{
    const KfIncidence *boundary = &mesh->boundary;
    KfCopy *copy = &mesh->copy[element];
    copy->sign = (int8_t)orientation_at(mesh, copy, boundary->start[element]);
    for (int32_t i = boundary->start[element] + 1; i < boundary->start[element + 1]; i++)
        if (orientation_at(mesh, copy, i) != copy->sign)
            return false;
    return copy->sign != 0 &&
           kf_incidence_count(boundary, element) == kf_incidence_count(boundary, copy->primary);
}

/* Whether a facet and its primary have one cell each, on opposite sides. */
static bool closes_seam(const KfMesh *mesh, int32_t facet)
{
    const KfIncidence *cells = &mesh->coboundary;
    const KfCopy *copy = &mesh->copy[facet];
    return kf_incidence_count(cells, facet) == 1 && kf_incidence_count(cells, copy->primary) == 1 &&
           cells->sign[cells->start[facet]] * copy->sign !=
               cells->sign[cells->start[copy->primary]];
}

static bool match_copy(KfBuild *build, int32_t index)
{
    static const char *const messages[] = {
        N_("Vertex %d is not a periodic copy of vertex %d with this shift."),
        N_("Edge %d is not a periodic copy of edge %d with this shift."),
        N_("Face %d is not a periodic copy of face %d with this shift."),
    };
    KfMesh *mesh = build->mesh;
    const KfCopyRecord *record = get_record(build, index);
    const int32_t element = mesh->first[record->dimension] + record->id - 1;
    const bool matches = record->dimension == KF_VERTEX
                             ? lies_in_place(mesh, element, build->records->period)
                             : orient(mesh, element);
    if (matches && (record->dimension + 1 < mesh->dimension || closes_seam(mesh, element)))
        return true;
    return kf_build_fail_copy(build, index, _(messages[record->dimension]), record->id,
                              record->primary);
}

static bool check_axis_is_joined(const KfBuild *build, KfAxis axis)
{
    const KfMesh *mesh = build->mesh;
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (mesh->copy[facet].shift[axis] != 0)
            return true;
    return kf_fail(build->error, KF_ERROR_TOPOLOGY,
                   _("The tessellation is periodic along %s, but no periodic pair joins its cells "
                     "along that axis."),
                   kf_axis_name(axis));
}

/* Cells that fill the whole period leave no facet open. One without a partner would act as a wall.
 */
static bool check_no_open_facet(KfBuild *build)
{
    const KfMesh *mesh = build->mesh;
    const KfVec3 period = build->records->period;
    const bool flat = mesh->dimension == KF_FACE;
    const double full = period.x * period.y * (flat ? 1 : period.z);
    if (fabs(mesh->volume - full) > KF_MESH_TOLERANCE * full)
        return true;
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (kf_incidence_count(&mesh->coboundary, facet) == 1 && mesh->next_copy[facet] == facet)
            return kf_build_fail(
                build, facet,
                flat ? _("Edge %d lies on the outside, but has no periodic partner.")
                     : _("Face %d lies on the outside, but has no periodic partner."),
                kf_mesh_record_of(mesh, facet));
    return true;
}

static bool pair_copies(KfBuild *build)
{
    const int32_t n_copies = (int32_t)build->records->copies->len;
    /* Each dimension is matched through the one below it, which has then been checked in full. */
    for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++) {
        for (int32_t i = 0; i < n_copies; i++)
            if (get_record(build, i)->dimension == d && !add_copy(build, i))
                return false;
        for (int32_t i = 0; i < n_copies; i++)
            if (get_record(build, i)->dimension == d && !match_copy(build, i))
                return false;
    }
    return true;
}

bool kf_build_copies(KfBuild *build)
{
    KfMesh *mesh = build->mesh;
    const KfVec3 period = build->records->period;
    if (build->records->copies->len == 0 && period.x <= 0 && period.y <= 0 && period.z <= 0)
        return true;

    mesh->copy = g_new(KfCopy, mesh->n_elements);
    mesh->next_copy = g_new(int32_t, mesh->n_elements);
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        mesh->copy[element] = (KfCopy){.primary = element, .sign = 1};
        mesh->next_copy[element] = element;
    }
    if (!pair_copies(build))
        return false;
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (period.at[axis] > 0 && !check_axis_is_joined(build, axis))
            return false;
    return check_no_open_facet(build);
}
