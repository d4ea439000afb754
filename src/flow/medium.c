#include "flow/medium.h"

#include "base/error.h"
#include "base/halves.h"
#include "base/i18n.h"
#include "flow/model.h"

#define CAP_STEP 100
#define MAX_CAPPED_SHARE 1e-7 /* of the dissipation */

const KfModelClass *kf_model_class(KfModel model)
{
    static const KfModelClass *const classes[KF_N_MODELS] = {&kf_paper_model, &kf_consistent_model};
    return classes[model];
}

static const KfModelClass *class_of(const KfMedium *medium)
{
    return kf_model_class(medium->settings.model);
}

static KfMedium *medium_new(const KfSubdivision *subdivision, const KfFabric *fabric,
                            const KfFlowSettings *settings, double cap, GError **error)
{
    g_autoptr(KfMedium) medium = g_atomic_rc_box_new(KfMedium);
    *medium = (KfMedium){
        .subdivision = kf_subdivision_ref(subdivision),
        .settings = *settings,
        .cap = cap,
        .weight = g_new(double, subdivision->n_links),
        .in_void = g_new(bool, subdivision->n_links),
        .capped = g_array_new(FALSE, FALSE, sizeof(int32_t)),
    };
    if (class_of(medium)->fill(medium, fabric))
        return g_steal_pointer(&medium);
    kf_fail(error, KF_ERROR_VALUE, _("A void is too wide for its flow to be computed."));
    return NULL;
}

KfMedium *kf_medium_new(const KfSubdivision *subdivision, const KfFabric *fabric,
                        const KfFlowSettings *settings, GError **error)
{
    return medium_new(subdivision, fabric, settings, NAN, error);
}

KfMedium *kf_medium_ref(const KfMedium *medium)
{
    return g_atomic_rc_box_acquire((KfMedium *)medium);
}

static void clear(void *data)
{
    KfMedium *medium = data;
    kf_subdivision_unref(medium->subdivision);
    g_free(medium->weight);
    g_free(medium->precond_weight);
    g_free(medium->in_void);
    g_free((double *)medium->blocks.strength);
    g_array_unref(medium->capped);
    if (medium->anisotropy) {
        g_free((KfSpoke *)medium->blocks.spoke);
        g_free((KfFloatSpokes *)medium->blocks.float_spokes);
        g_free(medium->anisotropy);
    }
}

void kf_medium_unref(KfMedium *medium)
{
    if (medium)
        g_atomic_rc_box_release_full(medium, clear);
}

typedef struct {
    const KfMedium *medium;
    const double *pressure, *q;
    double of_half[2];
} Product;

static void add_links(int half, void *data)
{
    Product *product = data;
    const KfSubdivision *subdivision = product->medium->subdivision;
    const KfRange links = kf_range_half((KfRange){0, subdivision->n_links}, half);
    double sum = 0;
    for (int32_t link = links.first; link < links.end; link++)
        sum += product->medium->weight[link] * kf_link_drop(subdivision, product->pressure, link) *
               kf_link_drop(subdivision, product->q, link);
    product->of_half[half] = sum;
}

double kf_medium_product(const KfMedium *medium, const double *pressure, const double *q)
{
    Product product = {.medium = medium, .pressure = pressure, .q = q};
    kf_halves_run(add_links, &product, medium->subdivision->n_nodes);
    return product.of_half[0] + product.of_half[1] +
           kf_blocks_product(&medium->blocks, pressure, q);
}

double kf_medium_capped_dissipation(const KfMedium *medium, const double *pressure)
{
    return medium->capped->len > 0 ? class_of(medium)->capped_dissipation(medium, pressure) : 0;
}

bool kf_medium_cap_limits_flow(const KfMedium *medium, const double *pressure, double dissipation)
{
    const double capped = kf_medium_capped_dissipation(medium, pressure);
    return capped > 0 && capped > MAX_CAPPED_SHARE * dissipation;
}

bool kf_medium_raise_cap(KfMedium **medium, const KfFabric *fabric, GError **error)
{
    KfMedium *old = *medium;
    KfMedium *relaxed =
        medium_new(old->subdivision, fabric, &old->settings, old->cap * CAP_STEP, error);
    if (!relaxed)
        return false;
    kf_medium_unref(old);
    *medium = relaxed;
    return true;
}

void kf_medium_find_flows(const KfMedium *medium, const double *pressure, double *flow)
{
    for (int32_t link = 0; link < medium->subdivision->n_links; link++)
        flow[link] = medium->weight[link] * kf_link_drop(medium->subdivision, pressure, link);
    if (medium->blocks.count > 0)
        class_of(medium)->add_block_flows(medium, pressure, flow);
}

void kf_medium_share_dissipation(const KfMedium *medium, const KfFabric *fabric,
                                 const double *pressure, KfShareAmong among, double *power)
{
    class_of(medium)->share_dissipation(medium, fabric, pressure, among, power);
}
