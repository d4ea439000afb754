#include "statistics/apertures.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/limits.h"
#include "statistics/pool.h"

#include <stdlib.h>

typedef struct {
    double area;
    int32_t element;
} Facet;

static int compare_facets(const void *a, const void *b)
{
    const Facet *one = a;
    const Facet *other = b;
    if (one->area != other->area)
        return one->area < other->area ? -1 : 1;
    return one->element - other->element;
}

/* Those between two cells, by area. A periodic seam counts once. Equal facets, as on a grid, come
 * in the order of `random` if there is one, so that no class gathers in one part of the sample. */
static GArray *dup_inner_facets(const KfMesh *mesh, KfRandom *random)
{
    GArray *facets = g_array_new(FALSE, FALSE, sizeof(Facet));
    for (int32_t a = mesh->first[mesh->dimension - 1]; a < mesh->first[mesh->dimension]; a++) {
        const bool is_inner =
            kf_incidence_count(&mesh->coboundary, a) == 2 || kf_mesh_next_copy(mesh, a) != a;
        if (is_inner && kf_mesh_primary_of(mesh, a) == a) {
            const double nudge = random ? 1e-9 * kf_random_uniform(random) : 0;
            const Facet facet = {mesh->measure[a] * (1 + nudge), a};
            g_array_append_val(facets, facet);
        }
    }
    g_array_sort(facets, compare_facets);
    return facets;
}

/* Sorts the values. One that straddles two shares counts in both, so the mean is kept. */
static KfShares shares_of(double *values, int64_t n_values)
{
    qsort(values, (size_t)n_values, sizeof *values, kf_compare_doubles);
    KfShares shares = {.count = (int32_t)MIN(n_values, KF_MAX_SHARES)};
    for (int64_t i = 0; i < n_values; i++) {
        const int64_t share = i * shares.count / n_values;
        const int64_t inside = MIN(shares.count, (share + 1) * n_values - i * shares.count);
        shares.mean[share] += values[i] * (double)inside / (double)n_values;
        if (inside < shares.count)
            shares.mean[share + 1] +=
                values[i] * (double)(shares.count - inside) / (double)n_values;
    }
    return shares;
}

/* The distribution of the volumes has each mean in the middle of its share. */
static KfApertures *apertures_from(const KfApertures *values)
{
    KfApertures *apertures = g_atomic_rc_box_new(KfApertures);
    *apertures = *values;
    KfShares *volumes = &apertures->cell_volumes;
    qsort(volumes->mean, (size_t)volumes->count, sizeof *volumes->mean, kf_compare_doubles);
    KfQuantile points[KF_MAX_SHARES + 1];
    for (int32_t i = 0; i <= volumes->count; i++)
        points[i] =
            (KfQuantile){volumes->mean[MIN(i, volumes->count - 1)], fmin(i + 0.5, volumes->count)};
    apertures->cell_sizes = kf_distribution_new_curve(points, volumes->count + 1, NULL);
    return apertures;
}

KfApertures *kf_apertures_measure(const KfFabric *fabric, double unit)
{
    const KfMesh *mesh = fabric->mesh;
    KfApertures measured = {.unit = unit,
                            .size = kf_vec3_scale(kf_box_size(mesh->bounds), unit),
                            .n_cells = kf_mesh_count(mesh, KF_POLYHEDRON),
                            .porosity = kf_fabric_porosity(fabric).of_kind[KF_CRACK]};

    g_autofree double *values = g_new(double, mesh->n_elements);
    for (int32_t i = 0; i < measured.n_cells; i++)
        values[i] = mesh->measure[mesh->first[KF_POLYHEDRON] + i] * unit * unit * unit;
    measured.cell_volumes = shares_of(values, measured.n_cells);

    g_autoptr(GArray) facets = dup_inner_facets(mesh, NULL);
    for (int64_t rank = 0; rank < KF_N_AREA_CLASSES; rank++) {
        const int64_t first = rank * facets->len / KF_N_AREA_CLASSES;
        const int64_t count = MAX(1, (rank + 1) * facets->len / KF_N_AREA_CLASSES - first);
        for (int64_t i = 0; i < count; i++) {
            const Facet facet = g_array_index(facets, Facet, first + i);
            values[i] = fabric->volume[facet.element] / facet.area * unit;
        }
        measured.of_class[rank] = shares_of(values, count);
    }
    return apertures_from(&measured);
}

static bool are_within(const double *values, int32_t count, double least, double most)
{
    for (int32_t i = 0; i < count; i++)
        if (!(values[i] >= least && values[i] <= most))
            return false;
    return count > 0;
}

KfApertures *kf_apertures_new(const KfApertures *values, GError **error)
{
    const double most = KF_MAX_COORDINATE;
    bool is_sound = are_within(&values->unit, 1, 1 / most, most) &&
                    are_within(values->size.at, KF_N_AXES, 1 / most, most) &&
                    values->n_cells >= 2 && values->porosity > 0 && values->porosity < 1 &&
                    are_within(values->cell_volumes.mean, values->cell_volumes.count, pow(most, -3),
                               pow(most, 3));
    for (int i = 0; i < KF_N_AREA_CLASSES; i++)
        is_sound &= are_within(values->of_class[i].mean, values->of_class[i].count, 0, most);
    g_autoptr(KfApertures) apertures = is_sound ? apertures_from(values) : NULL;
    if (apertures && apertures->cell_sizes)
        return g_steal_pointer(&apertures);
    kf_fail(error, KF_ERROR_FORMAT,
            _("Apertures need a voxel, a size, a porosity, two cells or more with their volumes, "
              "and %d "
              "classes of 1 to %d widths, none negative."),
            KF_N_AREA_CLASSES, KF_MAX_SHARES);
    return NULL;
}

static void scale_shares(KfShares *shares, double factor)
{
    for (int32_t i = 0; i < shares->count; i++)
        shares->mean[i] *= factor;
}

KfApertures *kf_apertures_rescale(const KfApertures *apertures, double unit)
{
    const double factor = unit / apertures->unit;
    KfApertures scaled = *apertures;
    scaled.unit = unit;
    scaled.size = kf_vec3_scale(scaled.size, factor);
    scale_shares(&scaled.cell_volumes, factor * factor * factor);
    for (int i = 0; i < KF_N_AREA_CLASSES; i++)
        scale_shares(&scaled.of_class[i], factor);
    return apertures_from(&scaled);
}

KfApertures *kf_apertures_ref(const KfApertures *apertures)
{
    return g_atomic_rc_box_acquire((KfApertures *)apertures);
}

static void apertures_clear(void *apertures)
{
    g_clear_pointer(&((KfApertures *)apertures)->cell_sizes, kf_distribution_unref);
}

void kf_apertures_unref(KfApertures *apertures)
{
    g_atomic_rc_box_release_full(apertures, apertures_clear);
}

/* Per element: whether it can take a crack. */
static bool *dup_free(const KfFabric *fabric)
{
    bool *is_free = g_new0(bool, fabric->mesh->n_elements);
    g_autoptr(KfPool) pool = kf_pool_new(fabric, KF_CRACK, false);
    for (KfRandom any = {0}; !kf_pool_is_empty(pool);)
        is_free[kf_pool_take_any(pool, &any)] = true;
    return is_free;
}

double kf_apertures_lay(const KfApertures *apertures, double unit, double porosity,
                        KfRandom *random, KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(GArray) facets = dup_inner_facets(mesh, random);
    g_autofree double *drawn = g_new0(double, mesh->n_elements);
    g_autofree bool *is_free = dup_free(fabric);
    double on_all = 0;
    double on_free = 0;
    for (int64_t i = 0; i < facets->len; i++) {
        const int32_t facet = g_array_index(facets, Facet, i).element;
        const KfShares *shares =
            &apertures->of_class[((i + 1) * KF_N_AREA_CLASSES - 1) / facets->len];
        const double volume =
            shares->mean[kf_random_below(random, shares->count)] / unit * mesh->measure[facet];
        on_all += volume;
        if (is_free[facet])
            on_free += drawn[facet] = volume;
    }
    for (int32_t a = 0; porosity > 0 && a < mesh->n_elements; a++)
        if (drawn[a] > 0)
            kf_fabric_set(fabric, a, drawn[a] / on_free * porosity * mesh->volume);
    return apertures->porosity * mesh->volume / on_all;
}
