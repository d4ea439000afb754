#include "report/measures.h"

#include "base/i18n.h"
#include "base/units.h"
#include "fabric/archie.h"
#include "fabric/walls.h"
#include "scan/clusters.h"
#include "structure/invasion.h"
#include "structure/voxel-shape.h"

static const KfAxisMeasures unsolved = {
    .permeability = NAN, .conductivity = NAN, .critical_diameter = NAN};

bool kf_measures_of_scan(const KfScan *scan, KfMeasures *measures, const KfProgress *progress,
                         GError **error)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, progress, error);
    KfBetti betti;
    if (!clusters || !kf_scan_count_betti(scan, &betti, progress, error))
        return false;
    *measures = (KfMeasures){.dimension = KF_POLYHEDRON,
                             .porosity = kf_scan_porosity(scan),
                             .conducting_porosity = kf_scan_porosity(scan),
                             .open_porosity = kf_pore_clusters_open_porosity(clusters),
                             .specific_surface = kf_scan_specific_surface(scan) / scan->voxel,
                             .betti = betti};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        KfAxisMeasures *along = &measures->along[axis];
        *along = unsolved;
        along->is_usable = true;
        along->percolates = clusters->n_percolating[axis] > 0;
        if (!along->percolates)
            along->permeability = along->conductivity = 0;
        along->slice_porosities = kf_scan_dup_slice_porosities(scan, axis);
        measures->size.at[axis] = scan->size[axis] * scan->voxel;
    }
    return true;
}

bool kf_measures_of_fabric(const KfFabric *fabric, double unit, KfMeasures *measures,
                           const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = fabric->mesh;
    KfBetti betti;
    if (!kf_betti_count(mesh, fabric->volume, &betti, progress, error))
        return false;
    g_autoptr(KfPoreSizes) sizes = kf_fabric_measure_pore_sizes(fabric, unit);
    const double porosity = kf_fabric_porosity(fabric).total;
    *measures = (KfMeasures){.dimension = mesh->dimension,
                             .porosity = porosity,
                             .conducting_porosity = porosity,
                             .open_porosity = NAN,
                             .specific_surface = kf_fabric_specific_surface(fabric) / unit,
                             .betti = betti,
                             .along = {unsolved, unsolved, unsolved},
                             .pore_sizes = g_array_ref(sizes->sizes),
                             .intrusion = g_array_ref(sizes->intrusion),
                             .blocks = kf_fabric_dup_blocks(fabric)};
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)mesh->dimension; axis++) {
        KfAxisMeasures *along = &measures->along[axis];
        along->is_usable = mesh->axis_kind[axis] != KF_AXIS_UNUSABLE;
        along->critical_diameter = sizes->critical_diameter[axis];
        along->slice_porosities = kf_fabric_dup_slice_porosities(fabric, axis);
        const bool is_periodic = mesh->axis_kind[axis] == KF_AXIS_PERIODIC;
        measures->size.at[axis] =
            unit * (is_periodic ? mesh->length : kf_box_size(mesh->bounds)).at[axis];
    }
    return true;
}

static void for_each_array(const KfMeasures *measures, void (*act)(GArray *array))
{
    GArray *arrays[] = {measures->pore_sizes,
                        measures->intrusion,
                        measures->blocks,
                        measures->along[KF_AXIS_X].slice_porosities,
                        measures->along[KF_AXIS_Y].slice_porosities,
                        measures->along[KF_AXIS_Z].slice_porosities};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        if (arrays[i])
            act(arrays[i]);
}

static void share(GArray *array)
{
    g_array_ref(array);
}

KfMeasures kf_measures_copy(const KfMeasures *measures)
{
    for_each_array(measures, share);
    return *measures;
}

void kf_measures_clear(KfMeasures *measures)
{
    for_each_array(measures, g_array_unref);
    *measures = (KfMeasures){0};
}

double kf_measures_block_side(const KfMeasures *measures, int32_t divisions)
{
    const KfVec3 size = measures->size;
    const double area = size.x * size.y;
    return (measures->dimension == KF_FACE ? sqrt(area) : cbrt(area * size.z)) / divisions;
}

static KfText describe_number(double value)
{
    return kf_number_readable(value, 3);
}

static KfText describe_share(double share)
{
    KfText result;
    g_snprintf(result.text, sizeof result.text, _("%s%%"), kf_number_readable(100 * share, 4).text);
    return result;
}

static KfText describe_darcies(double darcies)
{
    return kf_darcy_readable(darcies * KF_DARCY);
}

static KfText describe_length(double metres)
{
    const double step = pow(10, floor(log10(metres)) - 2);
    return kf_length_readable(round(metres / step) * step);
}

static KfText describe_surface(double per_metre)
{
    KfText result = kf_number_readable(per_metre / 1000, 3);
    g_strlcat(result.text, " mm⁻¹", sizeof result.text);
    return result;
}

static KfText describe_permeability(double square_metres)
{
    KfText result;
    g_snprintf(result.text, sizeof result.text, "%s m² (%s)",
               kf_number_readable(square_metres, 3).text, kf_darcy_readable(square_metres).text);
    return result;
}

static KfText describe_count(double count)
{
    KfText result;
    g_snprintf(result.text, sizeof result.text, "%.0f", count);
    return result;
}

static const KfMeasureInfo infos[KF_N_MEASURES] = {
    [KF_MEASURE_PERMEABILITY] = {"permeability_m2", N_("Permeability k, in m²"), NULL, true,
                                 describe_number},
    [KF_MEASURE_DARCIES] = {"permeability_darcy", N_("Permeability k, in darcy"), NULL, true,
                            describe_darcies},
    [KF_MEASURE_FORMATION_FACTOR] =
        {"formation_factor", N_("Formation factor F"),
         N_("The fluid’s conductivity over the rock’s, where the solid insulates"), true,
         describe_number},
    [KF_MEASURE_TORTUOSITY] = {"tortuosity", N_("Tortuosity factor τ"),
                               N_("F φ; some authors give its square root"), true, describe_number},
    [KF_MEASURE_ARCHIE_EXPONENT] = {"archie_exponent", N_("Archie’s exponent m"),
                                    N_("The cementation exponent, −ln F / ln φ"), true,
                                    describe_number},
    [KF_MEASURE_CRITICAL_DIAMETER] =
        {"critical_diameter_m", N_("Critical diameter"),
         N_("The entry diameter at which mercury first crosses the sample"), true, describe_length},
    [KF_MEASURE_POROSITY] = {"porosity", N_("Porosity φ"), NULL, false, describe_share},
    [KF_MEASURE_OPEN_POROSITY] = {"open_porosity", N_("Open porosity"),
                                  N_("Of the pores that cross the scan along some axis"), false,
                                  describe_share},
    [KF_MEASURE_MEDIAN_DIAMETER] = {"median_diameter_m", N_("Median pore size"),
                                    N_("Half of the pore volume lies in wider pores"), false,
                                    describe_length},
    [KF_MEASURE_SPECIFIC_SURFACE] = {"specific_surface_per_m", N_("Specific surface S"),
                                     N_("The area of the walls over the volume of the sample"),
                                     false, describe_surface},
    [KF_MEASURE_KOZENY_CARMAN] = {"kozeny_carman_m2", N_("Kozeny–Carman estimate"),
                                  N_("An estimate of the permeability, φ³ / (5 S²)"), false,
                                  describe_permeability},
    [KF_MEASURE_PIECES] = {"betti_0", N_("Betti number b₀"),
                           N_("Separate pieces of the pore space"), false, describe_count},
    [KF_MEASURE_LOOPS] = {"betti_1", N_("Betti number b₁"),
                          N_("Independent loops in the pore space"), false, describe_count},
    [KF_MEASURE_CAVITIES] = {"betti_2", N_("Betti number b₂"),
                             N_("Pieces of solid that the pore space encloses"), false,
                             describe_count},
};

const KfMeasureInfo *kf_measure_info(KfMeasure measure)
{
    return &infos[measure];
}

double kf_measures_get(const KfMeasures *measures, KfMeasure measure, KfAxis axis)
{
    if (!kf_measures_exist(measures))
        return NAN;
    const KfAxisMeasures *along = &measures->along[axis];
    const double formation_factor = kf_formation_factor(along->conductivity);
    switch (measure) {
    case KF_MEASURE_POROSITY:
        return measures->porosity;
    case KF_MEASURE_OPEN_POROSITY:
        return measures->open_porosity;
    case KF_MEASURE_PERMEABILITY:
        return along->permeability;
    case KF_MEASURE_DARCIES:
        return along->permeability / KF_DARCY;
    case KF_MEASURE_FORMATION_FACTOR:
        return formation_factor;
    case KF_MEASURE_TORTUOSITY:
        return kf_tortuosity(formation_factor, measures->conducting_porosity);
    case KF_MEASURE_ARCHIE_EXPONENT:
        return kf_archie_exponent(formation_factor, measures->conducting_porosity);
    case KF_MEASURE_CRITICAL_DIAMETER:
        return along->critical_diameter;
    case KF_MEASURE_MEDIAN_DIAMETER:
        return kf_size_curve_median(measures->pore_sizes);
    case KF_MEASURE_SPECIFIC_SURFACE:
        return measures->specific_surface;
    case KF_MEASURE_KOZENY_CARMAN:
        return kf_kozeny_carman(measures->porosity, measures->specific_surface);
    default:
        return measures->betti.of[measure - KF_MEASURE_PIECES];
    }
}
