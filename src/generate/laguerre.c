#include "generate/laguerre.h"

#include "generate/diagram.h"
#include "generate/stitch.h"
#include "mesh/builder.h"

/* Of the mean cell. A nudge of the sites could close a smaller cell. */
static const double least_volume = 1e-9;

/* In a box scaled so that the mean cell has volume 1. */
static KfSites *sites_of(const GArray *spheres, KfVec3 size)
{
    const double scale = cbrt(spheres->len / (size.x * size.y * size.z));
    KfSites *sites = kf_sites_new(KF_POLYHEDRON, kf_vec3_scale(size, scale), (int32_t)spheres->len);
    for (int32_t i = 0; i < sites->count; i++) {
        const KfSphere *sphere = &g_array_index(spheres, KfSphere, i);
        sites->at[i] = (KfSite){.position = kf_vec3_scale(sphere->centre, scale),
                                .weight = pow(sphere->radius * scale, 2)};
    }
    return sites;
}

static bool drop_empty_cells(GArray *spheres, KfVec3 size, const KfProgress *progress,
                             GError **error)
{
    g_autoptr(KfSites) sites = sites_of(spheres, size);
    g_autoptr(KfLaguerreDiagram) diagram = kf_laguerre_diagram_new(sites->count);
    if (!kf_laguerre_diagram_measure(diagram, sites, progress ? progress->cancellable : NULL,
                                     error))
        return false;
    guint n_kept = 0;
    for (int32_t i = 0; i < sites->count; i++)
        if (diagram->volume[i] > least_volume)
            g_array_index(spheres, KfSphere, n_kept++) = g_array_index(spheres, KfSphere, i);
    g_array_set_size(spheres, n_kept);
    return true;
}

KfMesh *kf_mesh_new_laguerre(GArray *spheres, KfVec3 size, const KfProgress *progress,
                             GError **error)
{
    if (!kf_mesh_check_count(KF_POLYHEDRON, KF_POLYHEDRON, spheres->len, error) ||
        !drop_empty_cells(spheres, size, progress, error))
        return NULL;
    g_autoptr(KfSites) sites = sites_of(spheres, size);
    KfRandom random = kf_random_stream(1, 0);
    return kf_sites_stitch(sites, size, &random, progress, error);
}
