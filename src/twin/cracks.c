#include "twin/cracks.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/clusters.h"
#include "scan/memory.h"
#include "scan/spans.h"
#include "twin/face-finder.h"
#include "twin/sweep.h"

typedef struct {
    const KfFaceFinder *finder;
    KfPoreFaces *faces;
} Assignment;

static void assign_slice(int32_t z, void *data)
{
    const Assignment *work = data;
    const KfScan *pores = work->faces->pores;
    int32_t *face = work->faces->face + work->faces->before[kf_scan_row(pores, 0, z) - pores->bits];
    int32_t cell = 0;
    for (int32_t y = 0; y < pores->size[1]; y++)
        for (KfSpan span = {0}; kf_row_next_span(kf_scan_row(pores, y, z), pores->size[0], &span);)
            for (int32_t x = span.first; x < span.end; x++)
                *face++ =
                    kf_face_finder_find(work->finder, kf_vec3(x + 0.5, y + 0.5, z + 0.5), &cell);
}

static bool refuse_mesh(GError **error)
{
    return kf_fail(error, KF_ERROR_TOPOLOGY, _("The cells are not those of the scan’s twin."));
}

static bool check_every_voxel_has_face(const KfPoreFaces *faces, GError **error)
{
    for (int64_t i = 0; i < faces->pores->n_pores; i++)
        if (faces->face[i] == KF_NO_ELEMENT)
            return refuse_mesh(error);
    return true;
}

KfPoreFaces *kf_pore_faces_new(const KfScan *pores, const KfMesh *mesh, const KfProgress *progress,
                               GError **error)
{
    const int64_t n_words = kf_scan_n_words(pores);
    const double bytes =
        (double)pores->n_pores * sizeof(int32_t) + (double)n_words * sizeof(int64_t);
    if ((mesh->dimension != KF_POLYHEDRON && !refuse_mesh(error)) ||
        !kf_memory_check(_("The twin"), bytes, pores->size, error))
        return NULL;

    g_autoptr(KfPoreFaces) faces = g_new(KfPoreFaces, 1);
    *faces = (KfPoreFaces){.pores = kf_scan_ref(pores),
                           .mesh = kf_mesh_ref(mesh),
                           .face = g_new(int32_t, pores->n_pores + 1),
                           .before = g_new(int64_t, n_words)};
    int64_t count = 0;
    for (int64_t word = 0; word < n_words; word++) {
        faces->before[word] = count;
        count += __builtin_popcountll(pores->bits[word]);
    }

    g_autoptr(KfFaceFinder) finder = kf_face_finder_new(mesh);
    const KfSweep sweep = {
        assign_slice, &(Assignment){finder, faces}, pores->size[2], _("Laying the cracks"), 0, 1};
    if (!kf_sweep(sweep, progress, error) || !check_every_voxel_has_face(faces, error))
        return NULL;
    return g_steal_pointer(&faces);
}

KfPoreFaces *kf_pore_faces_new_for_twin(const KfScan *scan, const KfMesh *mesh,
                                        const KfProgress *progress, GError **error)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, progress, error);
    g_autoptr(KfScan) open = clusters ? kf_pore_clusters_dup_open(clusters, error) : NULL;
    return open ? kf_pore_faces_new(open, mesh, progress, error) : NULL;
}

void kf_pore_faces_free(KfPoreFaces *faces)
{
    if (!faces)
        return;
    kf_scan_unref(faces->pores);
    kf_mesh_unref(faces->mesh);
    g_free(faces->face);
    g_free(faces->before);
    g_free(faces);
}

KfFabric *kf_fabric_new_from_pores(const KfPoreFaces *faces)
{
    const KfMesh *mesh = faces->mesh;
    g_autofree int64_t *n_voxels = g_new0(int64_t, mesh->n_elements);
    for (int64_t i = 0; i < faces->pores->n_pores; i++)
        n_voxels[faces->face[i]]++;
    KfFabric *fabric = kf_fabric_new(mesh);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        kf_fabric_set(fabric, face, (double)n_voxels[face]);
    return fabric;
}
