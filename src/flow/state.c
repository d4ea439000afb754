#include "flow/state.h"

KfFabricState *kf_fabric_state_new(const KfFabric *fabric, const KfSolution *solution,
                                   const char *title)
{
    KfFabricState *state = g_atomic_rc_box_new0(KfFabricState);
    state->fabric = kf_fabric_copy(fabric);
    state->title = g_strdup(title);
    if (solution) {
        state->solution = kf_solution_ref(solution);
        state->cautions = kf_cautions_find(fabric, solution);
    }
    return state;
}

KfFabricState *kf_fabric_state_new_sharing(const KfFabricState *state, const char *title)
{
    KfFabricState *copy = g_atomic_rc_box_new(KfFabricState);
    *copy = (KfFabricState){.fabric = state->fabric,
                            .solution = state->solution,
                            .cautions = state->cautions,
                            .title = g_strdup(title),
                            .owner = kf_fabric_state_ref(state->owner ? state->owner : state)};
    return copy;
}

KfFabricState *kf_fabric_state_ref(const KfFabricState *state)
{
    return state ? g_atomic_rc_box_acquire((KfFabricState *)state) : NULL;
}

static void clear(void *data)
{
    KfFabricState *state = data;
    if (state->owner) {
        g_atomic_rc_box_release_full(state->owner, clear);
    } else {
        kf_fabric_free(state->fabric);
        kf_solution_unref(state->solution);
    }
    g_free(state->title);
    g_free(state->warnings);
    kf_field_values_unref(state->fields);
}

void kf_fabric_state_unref(KfFabricState *state)
{
    if (state)
        g_atomic_rc_box_release_full(state, clear);
}
