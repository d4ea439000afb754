#include "statistics/apertures.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/limits.h"
#include "statistics/pool.h"

#include <float.h>
#include <stdlib.h>

const KfProperty kf_crack_factors[] = {KF_PROPERTY_FLOW_FACTOR, KF_PROPERTY_ELECTRICAL_FACTOR};

typedef struct {
    double size; /* the area, or the aperture */
    int32_t element;
} Facet;

static int compare_facets(const void *a, const void *b)
{
    const Facet *one = a;
    const Facet *other = b;
    if (one->size != other->size)
        return one->size < other->size ? -1 : 1;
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

/* Reorders the `count` facets of one class of area. */
static void measure_class(const KfFabric *fabric, Facet *facets, int64_t count, int64_t rank,
                          KfApertures *measured)
{
    g_autofree double *values = g_new(double, count);
    for (int64_t i = 0; i < count; i++) {
        const int32_t face = facets[i].element;
        values[i] = fabric->volume[face] / fabric->mesh->measure[face] * measured->unit;
        facets[i].size = values[i];
    }
    measured->of_class[rank] = shares_of(values, count);

    qsort(facets, (size_t)count, sizeof *facets, compare_facets);
    const int64_t n_shares = measured->of_class[rank].count;
    for (int64_t share = 0; share < n_shares; share++) {
        const int32_t middle = facets[(2 * share + 1) * count / (2 * n_shares)].element;
        for (int i = 0; i < KF_N_CRACK_FACTORS; i++)
            measured->factors[i].of_share[rank][share] =
                kf_fabric_get(fabric, kf_crack_factors[i], middle);
    }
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
        measure_class(fabric, &g_array_index(facets, Facet, first), count, rank, &measured);
    }
    for (int i = 0; i < KF_N_CRACK_FACTORS; i++)
        measured.factors[i].is_known = kf_fabric_has(fabric, kf_crack_factors[i]);
    return apertures_from(&measured);
}

static bool are_within(const double *values, int32_t count, double least, double most)
{
    for (int32_t i = 0; i < count; i++)
        if (!(values[i] >= least && values[i] <= most))
            return false;
    return count > 0;
}

static bool has_sound_factors(const KfApertures *values, int rank)
{
    for (int i = 0; i < KF_N_CRACK_FACTORS; i++)
        if (values->factors[i].is_known &&
            !are_within(values->factors[i].of_share[rank], values->of_class[rank].count, DBL_MIN,
                        DBL_MAX))
            return false;
    return true;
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
    for (int i = 0; is_sound && i < KF_N_AREA_CLASSES; i++) {
        if (!has_sound_factors(values, i)) {
            kf_fail(error, KF_ERROR_FORMAT,
                    _("Calibrated apertures need one positive factor for each width."));
            return NULL;
        }
    }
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

bool kf_apertures_are_calibrated(const KfApertures *apertures)
{
    return apertures->factors[0].is_known;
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
    if (apertures)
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

/* What a facet has drawn. */
typedef struct {
    double volume;
    int32_t rank, share;
} Drawn;

static void put_factors(const KfApertures *apertures, Drawn drawn, int32_t facet, KfFabric *fabric)
{
    for (int i = 0; i < KF_N_CRACK_FACTORS; i++)
        if (apertures->factors[i].is_known)
            kf_fabric_put(fabric, kf_crack_factors[i], facet,
                          apertures->factors[i].of_share[drawn.rank][drawn.share]);
}

double kf_apertures_lay(const KfApertures *apertures, double unit, double porosity,
                        KfRandom *random, KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(GArray) facets = dup_inner_facets(mesh, random);
    g_autofree Drawn *drawn = g_new0(Drawn, mesh->n_elements);
    g_autofree bool *is_free = dup_free(fabric);
    double on_all = 0;
    double on_free = 0;
    for (int64_t i = 0; i < facets->len; i++) {
        const int32_t facet = g_array_index(facets, Facet, i).element;
        const int32_t rank = (int32_t)(((i + 1) * KF_N_AREA_CLASSES - 1) / facets->len);
        const KfShares *shares = &apertures->of_class[rank];
        const int32_t share = kf_random_below(random, shares->count);
        const double volume = shares->mean[share] / unit * mesh->measure[facet];
        on_all += volume;
        if (is_free[facet]) {
            drawn[facet] = (Drawn){volume, rank, share};
            on_free += volume;
        }
    }
    for (int32_t a = 0; porosity > 0 && a < mesh->n_elements; a++) {
        if (drawn[a].volume > 0) {
            kf_fabric_set(fabric, a, drawn[a].volume / on_free * porosity * mesh->volume);
            put_factors(apertures, drawn[a], a, fabric);
        }
    }
    return apertures->porosity * mesh->volume / on_all;
}
