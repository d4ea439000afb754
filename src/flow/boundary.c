#include "flow/boundary.h"

#include "base/i18n.h"
#include "flow/model.h"
#include "mesh/flags.h"

/* Of the mean cross-section. Less is a facet of a curved wall that happens to touch the box. */
#define MIN_SIDE_COVER 0.5

const char *kf_boundary_name(KfBoundary boundary)
{
    static const char *const names[KF_N_BOUNDARIES] = {"x0", "x1", "y0", "y1", "z0", "z1", "wall"};
    return names[boundary];
}

const char *kf_boundary_title(KfBoundary boundary)
{
    return boundary == KF_WALL ? _("Wall") : kf_boundary_name(boundary);
}

static uint8_t find_whole_sides(const KfMesh *mesh)
{
    double area[KF_N_SIDES] = {0};
    for (int32_t a = mesh->first[mesh->dimension - 1]; a < mesh->first[mesh->dimension]; a++)
        if (mesh->sides[a])
            area[g_bit_nth_lsf(mesh->sides[a], -1)] += mesh->measure[a];

    uint8_t whole = 0;
    for (int side = 0; side < KF_N_SIDES; side++)
        if (area[side] * mesh->length.at[side / 2] >= MIN_SIDE_COVER * mesh->volume)
            whole |= kf_boundary_bit(side);
    return whole;
}

static uint8_t mark_of_facet(const KfMesh *mesh, int32_t facet, uint8_t whole_sides)
{
    if (kf_incidence_count(&mesh->coboundary, facet) != 1 ||
        kf_mesh_next_copy(mesh, facet) != facet)
        return 0;
    const uint8_t side = mesh->sides[facet] & whole_sides;
    return side ? side : kf_boundary_bit(KF_WALL);
}

uint8_t kf_boundaries_of(const KfMesh *mesh)
{
    const uint8_t whole_sides = find_whole_sides(mesh);
    uint8_t present = 0;
    for (int32_t a = mesh->first[mesh->dimension - 1]; a < mesh->first[mesh->dimension]; a++)
        present |= mark_of_facet(mesh, a, whole_sides);
    return present;
}

uint8_t *kf_boundary_dup_marks(const KfMesh *mesh)
{
    const KfIncidence *boundary = &mesh->boundary;
    const uint8_t whole_sides = find_whole_sides(mesh);
    uint8_t *marks = g_new0(uint8_t, mesh->n_elements);
    for (int32_t a = mesh->first[mesh->dimension] - 1; a >= 0; a--) {
        if (a >= mesh->first[mesh->dimension - 1])
            marks[a] = mark_of_facet(mesh, a, whole_sides);
        for (int32_t i = boundary->start[a]; i < boundary->start[a + 1]; i++)
            marks[boundary->element[i]] |= marks[a];
    }
    return marks;
}

/* Each of these adds the facet's area to its nodes, and returns it. */
static double share_edge(const KfMesh *mesh, int32_t edge, double *area)
{
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    area[edge] += mesh->measure[edge] / 2;
    area[ends[0]] += mesh->measure[edge] / 4;
    area[ends[1]] += mesh->measure[edge] / 4;
    return mesh->measure[edge];
}

static double share_face(const KfMesh *mesh, const KfModelClass *model, int32_t face, double *area)
{
    const KfVec3 *at = mesh->centroid;
    const int32_t first = mesh->boundary.start[face];
    const int32_t end = mesh->boundary.start[face + 1];
    double total = 0;
    for (int32_t i = first; i < end; i++) {
        const int32_t vertex = kf_mesh_face_vertex(mesh, i);
        const int32_t after = mesh->boundary.element[i];
        const int32_t before = mesh->boundary.element[(i == first ? end : i) - 1];
        const double behind = kf_triangle_area(at[vertex], at[before], at[face]);
        const double ahead = kf_triangle_area(at[vertex], at[after], at[face]);
        area[vertex] += (behind + ahead) * model->of_triangle.vertex;
        area[before] += behind * model->of_triangle.edge + ahead * model->of_triangle.other_edge;
        area[after] += ahead * model->of_triangle.edge + behind * model->of_triangle.other_edge;
        area[face] += (behind + ahead) * model->of_triangle.face;
        total += behind + ahead;
    }
    return total;
}

double *kf_boundary_dup_shares(const KfMesh *mesh, KfModel model, const uint8_t *marks,
                               KfBoundary boundary)
{
    double *share = g_new0(double, mesh->n_elements);
    double total = 0;
    for (int32_t a = mesh->first[mesh->dimension - 1]; a < mesh->first[mesh->dimension]; a++)
        if (marks[a] & kf_boundary_bit(boundary))
            total += mesh->dimension == KF_FACE ? share_edge(mesh, a, share)
                                                : share_face(mesh, kf_model_class(model), a, share);
    for (int32_t node = 0; node < mesh->n_elements; node++)
        share[node] /= total;
    return share;
}
