#include "forman/subdivision.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "forman/shapes.h"
#include "forman/weights.h"

enum {
    CELLS_PER_REPORT = 1024,
    BYTES_PER_LINK = 45, /* at the peak */
};

bool kf_weights_report(KfRange cells, int32_t cell, const KfProgress *progress, GError **error)
{
    const int32_t done = cell - cells.first;
    return done % CELLS_PER_REPORT != 0 ||
           kf_progress_step(progress, _("Subdividing the cells"),
                            (double)done / (cells.end - cells.first), error);
}

/* Counts the pairs (v,f), (e,c) and (v,c). `last_cell` remembers where a vertex was last seen. */
static void count_higher_cells(KfSubdivision *subdivision)
{
    const KfMesh *mesh = subdivision->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    g_autofree int32_t *last_cell = g_new0(int32_t, mesh->first[KF_EDGE]);
    subdivision->count[2] =
        boundary->start[mesh->first[KF_POLYHEDRON]] - boundary->start[mesh->first[KF_FACE]];
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++) {
        for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
            const int32_t face = boundary->element[i];
            for (int32_t j = boundary->start[face]; j < boundary->start[face + 1]; j++) {
                const int32_t vertex = kf_mesh_face_vertex(mesh, j);
                /* The cell's faces run along each of its edges once in each direction. */
                subdivision->count[2] += boundary->sign[i] == boundary->sign[j];
                subdivision->count[3] += last_cell[vertex] != cell;
                last_cell[vertex] = cell;
            }
        }
    }
}

static KfSubdivision *allocate(const KfMesh *mesh, KfWeights weights)
{
    const int32_t n_nodes = mesh->n_elements;
    const int32_t n_links = mesh->boundary.start[n_nodes];
    KfSubdivision *subdivision = g_atomic_rc_box_new(KfSubdivision);
    *subdivision = (KfSubdivision){
        .mesh = kf_mesh_ref(mesh),
        .weights = weights,
        .count = {n_nodes, n_links},
        .n_nodes = n_nodes,
        .n_links = n_links,
        .lower = mesh->boundary.element,
        .upper = g_new(int32_t, n_links),
        .weight = g_new0(double, n_links),
        .node_volume = g_new0(double, n_nodes),
    };
    g_mutex_init(&subdivision->shapes_lock);
    for (int32_t node = 0; node < n_nodes; node++)
        for (int32_t i = mesh->boundary.start[node]; i < mesh->boundary.start[node + 1]; i++)
            subdivision->upper[i] = node;
    return subdivision;
}

KfSubdivision *kf_subdivision_new(const KfMesh *mesh, KfWeights weights, const KfProgress *progress,
                                  GError **error)
{
    const double n_links = mesh->boundary.start[mesh->n_elements];
    if (!kf_memory_require(_("The subdivision"), BYTES_PER_LINK * n_links, error))
        return NULL;
    g_autoptr(KfSubdivision) subdivision = allocate(mesh, weights);
    if (!kf_weights_paper(subdivision, progress, error) ||
        (weights == KF_WEIGHTS_CURVATURE && !kf_weights_curvature(subdivision, progress, error)))
        return NULL;
    count_higher_cells(subdivision);
    return g_steal_pointer(&subdivision);
}

static void clear(void *data)
{
    KfSubdivision *subdivision = data;
    kf_mesh_unref(subdivision->mesh);
    g_free(subdivision->upper);
    g_free(subdivision->weight);
    g_free(subdivision->node_volume);
    kf_shapes_free(subdivision->shapes);
    g_mutex_clear(&subdivision->shapes_lock);
}

KfSubdivision *kf_subdivision_ref(const KfSubdivision *subdivision)
{
    return g_atomic_rc_box_acquire((KfSubdivision *)subdivision);
}

void kf_subdivision_unref(KfSubdivision *subdivision)
{
    if (subdivision)
        g_atomic_rc_box_release_full(subdivision, clear);
}

const char *kf_weights_name(KfWeights weights)
{
    return weights == KF_WEIGHTS_CURVATURE ? "curvature" : "paper";
}
