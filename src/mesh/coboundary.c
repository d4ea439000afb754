/* Transposes the boundary, and checks that the cells fit together with nothing left over. */
#include "mesh/steps.h"

#include "base/i18n.h"

static KfIncidence transpose(const KfIncidence *from, int32_t n_elements)
{
    const int32_t size = from->start[n_elements];
    const KfIncidence to = {g_new0(int32_t, n_elements + 1), g_new(int32_t, size),
                            g_new(int8_t, size)};
    for (int32_t i = 0; i < size; i++)
        to.start[from->element[i]]++;
    for (int32_t element = 0; element < n_elements; element++)
        to.start[element + 1] += to.start[element];

    /* Each entry of `start` now points to the end of its list. Filling the lists backwards moves it
     * to the beginning. */
    for (int32_t element = n_elements - 1; element >= 0; element--) {
        for (int32_t i = from->start[element]; i < from->start[element + 1]; i++) {
            const int32_t j = --to.start[from->element[i]];
            to.element[j] = element;
            to.sign[j] = from->sign[i];
        }
    }
    return to;
}

static bool check_used(KfBuild *build, int32_t element)
{
    static const char *const messages[KF_N_DIMENSIONS] = {
        N_("Vertex %d belongs to no edge."),
        N_("Edge %d belongs to no face."),
        N_("Face %d belongs to no polyhedron."),
    };
    const KfMesh *mesh = build->mesh;
    return kf_incidence_count(&mesh->coboundary, element) > 0 ||
           kf_build_fail(build, element, _(messages[kf_mesh_dimension_of(mesh, element)]),
                         kf_mesh_record_of(mesh, element));
}

/* A facet has at most one cell on each side. */
static bool check_facet(KfBuild *build, int32_t facet)
{
    const KfMesh *mesh = build->mesh;
    const bool flat = mesh->dimension == KF_FACE;
    const int32_t n = kf_incidence_count(&mesh->coboundary, facet);
    const int32_t *cells = &mesh->coboundary.element[mesh->coboundary.start[facet]];
    const int8_t *signs = &mesh->coboundary.sign[mesh->coboundary.start[facet]];
    if (n > 2)
        return kf_build_fail(build, cells[2],
                             flat ? _("Edge %d lies in more than two faces: %d, %d and %d.")
                                  : _("Face %d lies in more than two polyhedra: %d, %d and %d."),
                             kf_mesh_record_of(mesh, facet), kf_mesh_record_of(mesh, cells[0]),
                             kf_mesh_record_of(mesh, cells[1]), kf_mesh_record_of(mesh, cells[2]));
    if (n == 2 && signs[0] == signs[1])
        return kf_build_fail(build, cells[1],
                             flat ? _("Faces %d and %d lie on the same side of edge %d.")
                                  : _("Polyhedra %d and %d lie on the same side of face %d."),
                             kf_mesh_record_of(mesh, cells[0]), kf_mesh_record_of(mesh, cells[1]),
                             kf_mesh_record_of(mesh, facet));
    return true;
}

bool kf_build_coboundary(KfBuild *build)
{
    KfMesh *mesh = build->mesh;
    mesh->coboundary = transpose(&mesh->boundary, mesh->n_elements);

    const int32_t first_cell = mesh->first[mesh->dimension];
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < first_cell; facet++)
        if (!check_facet(build, facet))
            return false;
    for (int32_t element = 0; element < first_cell; element++)
        if (!check_used(build, element))
            return false;
    return true;
}
