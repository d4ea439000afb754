#include "render/experiment-view.h"

void kf_view_suit_experiment(KfView *view, KfProcess process, const KfFabricState *state)
{
    if (!state->fields->of[view->field])
        view->field = process == KF_PROCESS_TRACER ? KF_FIELD_CONCENTRATION : KF_FIELD_CHANGE;
    if (state->fabric->mesh->dimension == KF_POLYHEDRON && view->grains == KF_GRAINS_SOLID &&
        !kf_view_has_slices(view))
        view->grains = KF_GRAINS_HIDDEN;
}
