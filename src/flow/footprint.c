#include "flow/footprint.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "forman/shapes.h"

/* Bytes for each link, in the paper's model and the consistent one. They are the peaks of the heap
 * on Laguerre cells, 3,000 and 10,000 of them, with about a fifth added. */
static const struct {
    KfFlowNeeds need;
    double per_link[KF_N_MODELS];
} costs[] = {
    {KF_NEEDS_MEDIUM, {25, 45}},
    {KF_NEEDS_SOLVE, {150, 170}},
    {KF_NEEDS_STEPPER, {220, 245}},
    {KF_NEEDS_SHAPES, {0, 300}},
};

double kf_flow_count_bytes(double n_links, KfModel model, KfFlowNeeds needs)
{
    double bytes = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(costs); i++)
        if (needs & costs[i].need)
            bytes += n_links * costs[i].per_link[model];
    return bytes;
}

double kf_flow_count_bytes_for(const KfSubdivision *subdivision, KfModel model, KfFlowNeeds needs)
{
    if (!kf_subdivision_has_shapes(subdivision))
        needs |= KF_NEEDS_SHAPES;
    return kf_flow_count_bytes(subdivision->n_links, model, needs);
}

bool kf_flow_check_memory(const KfSubdivision *subdivision, KfModel model, KfFlowNeeds needs,
                          GError **error)
{
    return kf_memory_require(_("The flow"), kf_flow_count_bytes_for(subdivision, model, needs),
                             error);
}
