#include "flow/conductance.h"

#include "base/error.h"
#include "base/halves.h"
#include "base/i18n.h"
#include "base/random.h"
#include "fabric/permeability.h"

#define CAP_OVER_MEDIAN 1e6
#define CAP_STEP 100
#define MAX_CAPPED_SHARE 1e-7 /* of the dissipation */

/* Moves the values under `limit` to the front, without branching, and counts them. */
static int32_t partition_below(double *value, int32_t count, double limit)
{
    int32_t n_below = 0;
    for (int32_t i = 0; i < count; i++) {
        const double moved = value[i];
        value[i] = value[n_below];
        value[n_below] = moved;
        n_below += moved < limit;
    }
    return n_below;
}

/* The value that sorting would put at `rank`. Reorders the values, which must be finite. */
static double select_rank(double *value, int32_t count, int32_t rank)
{
    KfRandom random = kf_random_stream(0, 0);
    for (;;) {
        const double pivot = value[kf_random_below(&random, count)];
        int32_t n_low = partition_below(value, count, pivot);
        if (rank < n_low) {
            count = n_low;
            continue;
        }
        n_low += partition_below(value + n_low, count - n_low, nextafter(pivot, INFINITY));
        if (rank < n_low)
            return pivot;
        value += n_low;
        count -= n_low;
        rank -= n_low;
    }
}

typedef struct {
    KfConductance *conductance; /* with permeabilities in file units, at first */
    const KfFlowSettings *settings;
    double *of_voids; /* each half lists its voids' conductances from its own first link on */
    KfRange listed[2];
    bool is_finite[2];
} Conversion;

static void convert(int half, void *data)
{
    Conversion *work = data;
    const KfConductance *conductance = work->conductance;
    const KfFlowSettings settings = *work->settings;
    const KfRange links = kf_range_half((KfRange){0, conductance->subdivision->n_links}, half);
    const double *weight = conductance->subdivision->weight;
    const double void_scale = settings.unit * settings.unit;
    const double otherwise[2] = {settings.matrix_permeability, 0}; /* a branch would mispredict */
    const double mobility = settings.unit / settings.viscosity;
    double *value = conductance->uncapped;
    int32_t end = links.first;
    bool is_finite = true;
    for (int32_t link = links.first; link < links.end; link++) {
        const bool in_void = value[link] > 0;
        const double own =
            weight[link] * (value[link] * void_scale + otherwise[in_void]) * mobility;
        conductance->in_void[link] = in_void;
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
    return count > 0 ? CAP_OVER_MEDIAN * select_rank(work->of_voids, count, count / 2) : INFINITY;
}

KfConductance *kf_conductance_new(const KfSubdivision *subdivision, const KfFabric *fabric,
                                  const KfFlowSettings *settings, GError **error)
{
    g_autoptr(KfConductance) conductance = g_new(KfConductance, 1);
    *conductance = (KfConductance){
        .subdivision = subdivision,
        .uncapped = g_new(double, subdivision->n_links),
        .in_void = g_new(bool, subdivision->n_links),
    };

    g_autofree double *of_voids = g_new(double, subdivision->n_links);
    Conversion work = {.conductance = conductance, .settings = settings, .of_voids = of_voids};
    kf_fabric_link_permeability(fabric, subdivision, conductance->uncapped);
    kf_halves_run(convert, &work, subdivision->n_nodes);
    if (!work.is_finite[0] || !work.is_finite[1]) {
        kf_fail(error, KF_ERROR_VALUE, _("A void is too wide for its flow to be computed."));
        return NULL;
    }
    conductance->cap = first_cap(&work);
    return g_steal_pointer(&conductance);
}

void kf_conductance_free(KfConductance *conductance)
{
    if (!conductance)
        return;
    g_free(conductance->uncapped);
    g_free(conductance->in_void);
    g_free(conductance);
}

void kf_conductance_apply_cap(const KfConductance *conductance, double *capped)
{
    for (int32_t link = 0; link < conductance->subdivision->n_links; link++)
        capped[link] = MIN(conductance->uncapped[link], conductance->cap);
}

bool kf_conductance_relax_cap(KfConductance *conductance, const double *pressure)
{
    const KfSubdivision *subdivision = conductance->subdivision;
    double in_capped = 0;
    double in_others = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const double drop = pressure[subdivision->lower[link]] - pressure[subdivision->upper[link]];
        if (conductance->uncapped[link] > conductance->cap)
            in_capped += conductance->cap * drop * drop;
        else
            in_others += conductance->uncapped[link] * drop * drop;
    }
    const bool held_back = in_capped > MAX_CAPPED_SHARE * (in_capped + in_others);
    if (held_back)
        conductance->cap *= CAP_STEP;
    return held_back;
}
