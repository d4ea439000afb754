/* A digest of all that decides an ensemble's results, so that runs of two are never mixed. */
#include "ensemble/ensemble.h"

/* Only the leading bits count, since machines may round the last ones differently. */
static void digest(GChecksum *sum, const double *numbers, size_t count)
{
    const int leading_bits = 40;
    for (size_t i = 0; i < count; i++) {
        int exponent = 0;
        const int64_t mantissa = llround(ldexp(frexp(numbers[i], &exponent), leading_bits));
        const int64_t words[] = {GINT64_TO_LE(mantissa), GINT64_TO_LE(exponent)};
        g_checksum_update(sum, (const guchar *)words, sizeof words);
    }
}

#define DIGEST(sum, ...)                       \
    digest(sum, (const double[]){__VA_ARGS__}, \
           sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

static void digest_sizes(GChecksum *sum, const KfDistribution *sizes)
{
    DIGEST(sum, sizes ? sizes->n_points : -1);
    if (sizes && sizes->points)
        for (int32_t i = 0; i < sizes->n_points; i++)
            DIGEST(sum, sizes->points[i].volume, sizes->points[i].probability);
    else if (sizes)
        DIGEST(sum, sizes->mean, sizes->deviation);
}

static void digest_apertures(GChecksum *sum, const KfApertures *apertures)
{
    for (int i = 0; apertures && i < KF_N_AREA_CLASSES; i++) {
        DIGEST(sum, apertures->of_class[i].count);
        digest(sum, apertures->of_class[i].mean, (size_t)apertures->of_class[i].count);
        if (kf_apertures_are_calibrated(
                apertures)) /* no permeability depends on the electrical factors */
            digest(sum, apertures->factors[0].of_share[i], (size_t)apertures->of_class[i].count);
    }
}

static void digest_flow(GChecksum *sum, const KfFlowSettings *settings, KfWeights weights)
{
    DIGEST(sum, settings->unit, settings->viscosity, settings->matrix_permeability,
           settings->pressure_drop, settings->method, weights);
    if (settings->model != KF_MODEL_PAPER) /* which saved runs take for granted */
        DIGEST(sum, settings->model);
}

static void digest_mesh(GChecksum *sum, const KfMesh *mesh)
{
    DIGEST(sum, mesh->n_elements, mesh->axis_kind[0], mesh->axis_kind[1], mesh->axis_kind[2]);
    for (int32_t vertex = 0; vertex < mesh->first[KF_EDGE]; vertex++)
        digest(sum, mesh->centroid[vertex].at, KF_N_AXES);
    for (int32_t i = 0; i < mesh->boundary.start[mesh->n_elements]; i++) {
        const int32_t element = GINT32_TO_LE(mesh->boundary.element[i]);
        g_checksum_update(sum, (const guchar *)&element, sizeof element);
    }
}

/* Defaults add nothing, so runs from before there were materials keep their fingerprints. */
static void digest_materials(GChecksum *sum, const KfFabric *solid)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++) {
        const double *values = solid->property[property];
        for (int32_t element = 0; values && element < solid->mesh->n_elements; element++)
            if (!kf_property_is_default(property, values[element]))
                DIGEST(sum, property, element, values[element]);
    }
}

static void digest_tessellations(GChecksum *sum, const KfEnsemble *ensemble)
{
    for (guint i = 0; i < ensemble->specimens->len; i++) {
        const KfSpecimen *specimen = &g_array_index(ensemble->specimens, KfSpecimen, i);
        digest_mesh(sum, specimen->subdivision->mesh);
        digest_flow(sum, &specimen->settings, specimen->subdivision->weights);
        digest_materials(sum, ensemble->solids->pdata[i]);
    }
    if (ensemble->specimens->len > 0)
        return;
    const KfMeshRecipe *recipe = &ensemble->recipe;
    DIGEST(sum, recipe->kind, recipe->size.x, recipe->size.y, recipe->size.z, recipe->n_cells,
           recipe->rounding_steps, recipe->diameter_spread, recipe->voluminous_share);
    digest_sizes(sum, recipe->grains);
    digest_flow(sum, &ensemble->settings, ensemble->weights);
}

KfRunLabel kf_ensemble_label(const KfEnsemble *ensemble)
{
    const KfStatistics *statistics = ensemble->statistics;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    /* To keep the fingerprints of saved runs, all rocks but the paper's four share the next
     * number. */
    const int rock = MIN(statistics->rock, KF_ROCK_KETTON + 1);
    DIGEST(sum, (uint32_t)(ensemble->seed >> 32), (uint32_t)ensemble->seed, ensemble->axes, rock,
           statistics->placement, ensemble->porosities->len);
    digest(sum, (const void *)ensemble->porosities->data, ensemble->porosities->len);
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        DIGEST(sum, statistics->of_kind[kind].share);
        digest_sizes(sum, statistics->of_kind[kind].sizes);
    }
    digest_apertures(sum, statistics->apertures);
    digest_tessellations(sum, ensemble);

    KfRunLabel label = kf_run_label_of(statistics, ensemble->seed);
    label.model = ensemble->specimens->len > 0
                      ? g_array_index(ensemble->specimens, KfSpecimen, 0).settings.model
                      : ensemble->settings.model;
    g_strlcpy(label.fingerprint, g_checksum_get_string(sum), sizeof label.fingerprint);
    return label;
}
