/* The model of Liu, Berbatov, Sedighi and Jivkov: a link conducts its weight in the subdivision's
 * diagonal inner product, times its local permeability over the viscosity. */
#include "flow/model.h"

#include "base/halves.h"
#include "fabric/permeability.h"
#include "flow/grains.h"

#include <string.h>

typedef struct {
    KfMedium *medium; /* its weights first hold permeabilities, in file units */
    double *of_voids; /* each half lists its voids' conductances from its own first link on */
    KfRange listed[2];
    bool is_finite[2];
} Conversion;

static void convert(int half, void *data)
{
    Conversion *work = data;
    const KfMedium *medium = work->medium;
    const KfFlowSettings settings = medium->settings;
    const KfRange links = kf_range_half((KfRange){0, medium->subdivision->n_links}, half);
    const double *weight = medium->subdivision->weight;
    const double void_scale = settings.unit * settings.unit;
    const double otherwise[2] = {settings.matrix_permeability, 0}; /* a branch would mispredict */
    const double mobility = settings.unit / settings.viscosity;
    double *value = medium->weight;
    int32_t end = links.first;
    bool is_finite = true;
    for (int32_t link = links.first; link < links.end; link++) {
        const bool in_void = value[link] > 0;
        const double own =
            weight[link] * (value[link] * void_scale + otherwise[in_void]) * mobility;
        medium->in_void[link] = in_void;
        value[link] = work->of_voids[end] = own;
        end += in_void & (own > 0);
        is_finite &= isfinite(own) != 0;
    }
    work->listed[half] = (KfRange){links.first, end};
    work->is_finite[half] = is_finite;
}

static double first_cap(const Conversion *work)
{
    const int32_t n_second = work->listed[1].end - work->listed[1].first;
    const int32_t count = work->listed[0].end + n_second;
    memmove(work->of_voids + work->listed[0].end, work->of_voids + work->listed[1].first,
            (size_t)n_second * sizeof(double));
    return kf_choose_cap(work->of_voids, count);
}

static void use_own_grains(KfMedium *medium, const KfFabric *fabric)
{
    const KfSubdivision *subdivision = medium->subdivision;
    const double matrix = medium->settings.matrix_permeability;
    g_autofree double *of_grains = kf_grains_dup_link_permeability(fabric, subdivision, matrix);
    for (int32_t link = 0; of_grains && link < subdivision->n_links; link++)
        if (!medium->in_void[link])
            medium->weight[link] *= of_grains[link] / matrix;
}

static bool fill(KfMedium *medium, const KfFabric *fabric)
{
    const KfSubdivision *subdivision = medium->subdivision;
    g_autofree double *of_voids = g_new(double, subdivision->n_links);
    Conversion work = {.medium = medium, .of_voids = of_voids};
    kf_fabric_link_permeability(fabric, subdivision, medium->weight);
    kf_halves_run(convert, &work, subdivision->n_nodes);
    if (!work.is_finite[0] || !work.is_finite[1])
        return false;
    use_own_grains(medium, fabric);

    const double cap = medium->cap = isnan(medium->cap) ? first_cap(&work) : medium->cap;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        if (medium->weight[link] > cap) {
            medium->weight[link] = cap;
            g_array_append_vals(medium->capped, &(int32_t){link}, 1);
        }
    }
    return true;
}

static double link_dissipation(const KfMedium *medium, const double *pressure, int32_t link)
{
    const double drop = kf_link_drop(medium->subdivision, pressure, link);
    return medium->weight[link] * drop * drop;
}

static double capped_dissipation(const KfMedium *medium, const double *pressure)
{
    double sum = 0;
    for (guint i = 0; i < medium->capped->len; i++)
        sum += link_dissipation(medium, pressure, g_array_index(medium->capped, int32_t, i));
    return sum;
}

static void share_dissipation(const KfMedium *medium, const KfFabric *fabric,
                              const double *pressure, G_GNUC_UNUSED KfShareAmong among,
                              double *power)
{
    const KfSubdivision *subdivision = medium->subdivision;
    g_autofree int32_t *governing_void = g_new(int32_t, subdivision->n_nodes);
    kf_fabric_find_governing_voids(fabric, governing_void);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int32_t upper = kf_mesh_primary_of(fabric->mesh, subdivision->upper[link]);
        power[governing_void[upper] == KF_NO_ELEMENT ? upper : governing_void[upper]] +=
            link_dissipation(medium, pressure, link);
    }
}

static void find_void_links(const KfFabric *fabric, const KfSubdivision *subdivision, bool *in_void)
{
    g_autofree double *opening = g_new(double, subdivision->n_nodes);
    kf_fabric_openings(fabric, opening);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        in_void[link] = opening[subdivision->upper[link]] > 0;
}

/* A void's own node is all fluid, whatever the void's volume. */
static void find_storage(const KfFabric *fabric, const KfSubdivision *subdivision, int32_t node,
                         double *fluid, double *solid)
{
    const bool is_fluid = fabric->volume[node] > 0 && !kf_fabric_is_covered(fabric, node);
    *fluid = is_fluid ? subdivision->node_volume[node] : 0;
    *solid = is_fluid ? 0 : subdivision->node_volume[node];
}

const KfModelClass kf_paper_model = {
    .find_permeabilities = kf_fabric_link_permeability,
    .find_void_links = find_void_links,
    .find_storage = find_storage,
    .of_triangle = {0.25, 0.25, 0.25, 0.25}, /* the four nodes of its kite */
    .fill = fill,
    .capped_dissipation = capped_dissipation,
    .share_dissipation = share_dissipation,
};
