#include "twin/twin.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"
#include "generate/laguerre.h"
#include "scan/clusters.h"
#include "statistics/distribution.h"
#include "twin/cracks.h"

enum {
    FEW_GRAINS = 100
};

/* Above this porosity the grains stand apart, and no longer bound cracks between them. */
static const double highest_porosity = 0.45;

/* Voxels. The mean chord of a slit is twice its width, and that of a tube is its diameter. */
static const double shortest_chord = 4;

/* Lines along the three axes cut the pores into chords. Each begins where a pore voxel follows
 * solid or the box. */
static double measure_chords(const KfScan *pores)
{
    int64_t n_chords = 0;
    for (int32_t z = 0; z < pores->size[2]; z++) {
        for (int32_t y = 0; y < pores->size[1]; y++) {
            const uint64_t *row = kf_scan_row(pores, y, z);
            for (int32_t i = 0; i < pores->row_words; i++) {
                const uint64_t before[KF_N_AXES] = {
                    row[i] << 1 | (i > 0 ? row[i - 1] >> 63 : 0),
                    y > 0 ? kf_scan_row(pores, y - 1, z)[i] : 0,
                    z > 0 ? kf_scan_row(pores, y, z - 1)[i] : 0,
                };
                for (int axis = 0; axis < KF_N_AXES; axis++)
                    n_chords += __builtin_popcountll(row[i] & ~before[axis]);
            }
        }
    }
    return KF_N_AXES * (double)pores->n_pores / (double)n_chords;
}

static KfScan *dup_open_pores(const KfScan *scan, KfTwin *twin, const KfProgress *progress,
                              GError **error)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, progress, error);
    if (!clusters)
        return NULL;
    if (clusters->n_open == 0) {
        kf_fail(error, KF_ERROR_VALUE,
                _("No pores cross the scan along any axis, so it has no twin. Its porosity is %s "
                  "%%: check what is taken for pore."),
                kf_number_brief(100 * kf_scan_porosity(scan), 3).text);
        return NULL;
    }
    twin->porosity = kf_scan_porosity(scan);
    twin->open_porosity = kf_pore_clusters_open_porosity(clusters);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        twin->percolates[axis] = clusters->n_percolating[axis] > 0;
    return kf_pore_clusters_dup_open(clusters, error);
}

/* Each grain is the sphere of its volume about its centroid (Lyckegaard et al. 2011). */
static GArray *dup_spheres(const GArray *grains)
{
    GArray *spheres = g_array_sized_new(FALSE, FALSE, sizeof(KfSphere), grains->len);
    for (guint i = 0; i < grains->len; i++) {
        const KfPart *grain = &g_array_index(grains, KfPart, i);
        const KfSphere sphere = {grain->centroid, kf_sphere_diameter(grain->volume) / 2};
        g_array_append_val(spheres, sphere);
    }
    return spheres;
}

static bool check_count(const GArray *spheres, GError **error)
{
    return spheres->len >= 2 ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("The solid does not split into grains, so the scan has no twin. Try a smaller "
                     "depth or a larger crop, and check what is taken for pore."));
}

static KfFabric *build_fabric(const KfScan *open, const GArray *grains, const KfProgress *progress,
                              GError **error)
{
    const KfVec3 size = kf_vec3(open->size[0], open->size[1], open->size[2]);
    g_autoptr(GArray) spheres = dup_spheres(grains);
    g_autoptr(KfMesh) mesh =
        check_count(spheres, error) ? kf_mesh_new_laguerre(spheres, size, progress, error) : NULL;
    if (!mesh || !check_count(spheres, error))
        return NULL;
    g_autoptr(KfPoreFaces) faces = kf_pore_faces_new(open, mesh, progress, error);
    return faces ? kf_fabric_new_from_pores(faces) : NULL;
}

KfTwin *kf_twin_new(const KfScan *scan, double depth, const KfProgress *progress, GError **error)
{
    g_autoptr(KfTwin) twin = g_new0(KfTwin, 1);
    g_autoptr(KfScan) open =
        kf_scan_check_split(scan, error) ? dup_open_pores(scan, twin, progress, error) : NULL;
    g_autoptr(GArray) grains =
        open ? kf_scan_split(open, KF_PHASE_SOLID, depth, progress, error) : NULL;
    if (!grains)
        return NULL;
    twin->pore_chord = measure_chords(open);
    twin->depth = depth;
    twin->n_grains = (int32_t)grains->len;
    twin->fabric = build_fabric(open, grains, progress, error);
    return twin->fabric ? g_steal_pointer(&twin) : NULL;
}

void kf_twin_free(KfTwin *twin)
{
    if (twin)
        g_clear_pointer(&twin->fabric, kf_fabric_free);
    g_free(twin);
}

static void warn_of_pores(const KfTwin *twin, GPtrArray *warnings)
{
    if (twin->open_porosity > highest_porosity)
        g_ptr_array_add(
            warnings,
            g_strdup_printf(_("A porosity of %.0f%% is too high for grains and cracks to describe "
                              "this scan. Even after calibration, check the effect of each edit "
                              "with Stokes flow."),
                            100 * twin->open_porosity));
    if (twin->pore_chord < shortest_chord)
        g_ptr_array_add(
            warnings,
            g_strdup_printf(_("The pores are not resolved: on average they are %s voxels across. "
                              "Neither the twin nor Stokes flow can be trusted. Use a finer scan, "
                              "bin it less, or smooth it if it is noisy."),
                            kf_number_readable(twin->pore_chord, 2).text));
}

GStrv kf_twin_dup_warnings(const KfTwin *twin)
{
    GPtrArray *warnings = g_ptr_array_new();
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (!twin->percolates[axis])
            g_ptr_array_add(warnings,
                            g_strdup_printf(_("No pores cross the scan along %s, but its twin may "
                                              "flow that way."),
                                            kf_axis_name(axis)));
    if (twin->open_porosity < twin->porosity / 2)
        g_ptr_array_add(
            warnings,
            g_strdup_printf(
                _("%s %% of the pore volume is closed. Where pores barely connect, a "
                  "twin can be many times too permeable."),
                kf_number_readable(100 * (1 - twin->open_porosity / twin->porosity), 3).text));
    warn_of_pores(twin, warnings);
    if (twin->n_grains < FEW_GRAINS)
        g_ptr_array_add(warnings,
                        g_strdup_printf(ngettext("The scan has only %d grain, too few for a twin "
                                                 "to be trusted.",
                                                 "The scan has only %d grains, too few for a twin "
                                                 "to be trusted.",
                                                 (gulong)twin->n_grains),
                                        twin->n_grains));
    g_ptr_array_add(warnings, NULL);
    return (GStrv)g_ptr_array_free(warnings, FALSE);
}
