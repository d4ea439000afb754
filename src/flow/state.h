/* A fabric together with the flow through it, to be shown or exported: one frame of an experiment,
 * or a variant of a sample. Immutable once it is shared, and shared by reference count. */
#pragma once

#include "flow/cautions.h"
#include "flow/field-table.h"

typedef struct KfFabricState KfFabricState;

struct KfFabricState {
    KfFabric *fabric;
    KfSolution *solution; /* the permeability's flow through the fabric; or NULL */
    KfCautions cautions;  /* of that solution */
    char *title;          /* for users: the caption of its picture */

    /* What else its caption must warn of; or NULL. Its maker may set this, and it owns it. */
    char *warnings;

    /* Such as a concentration; or NULL. Whoever makes the state may set them, and it owns them. */
    KfFieldValues *fields;

    KfFabricState *owner; /* of the fabric, where that is another state */
};

/* Copies the fabric and the title. `solution` may be NULL. */
KfFabricState *kf_fabric_state_new(const KfFabric *fabric, const KfSolution *solution,
                                   const char *title);

/* Another state with the same fabric and flow, which are not copied. */
KfFabricState *kf_fabric_state_new_sharing(const KfFabricState *state, const char *title);

KfFabricState *kf_fabric_state_ref(const KfFabricState *state);
void kf_fabric_state_unref(KfFabricState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFabricState, kf_fabric_state_unref)
