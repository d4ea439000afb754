/* Undo and redo for a fabric, kept as differences. */
#pragma once

#include "fabric/fabric.h"

typedef struct KfHistory KfHistory;

/* Follows `fabric`, which must outlive it. */
KfHistory *kf_history_new(KfFabric *fabric);
void kf_history_free(KfHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfHistory, kf_history_free)

/* These change the fabric as kf_fabric_set() and kf_fabric_set_state() do, within the open step.
 * False if nothing changed. */
bool kf_history_set(KfHistory *history, int32_t element, double volume);
bool kf_history_set_state(KfHistory *history, int32_t element, const KfElementState *state);

/* Closes the open step. A step that changed nothing is not kept. */
void kf_history_commit(KfHistory *history);

/* A change to something other than the fabric. `swap` exchanges what `data` holds with the present
 * state, so it both undoes and redoes. */
typedef struct {
    void (*swap)(void *data);
    void *data;
    GDestroyNotify free;
} KfOtherChange;

/* Takes it as a step of its own, among those of the fabric. */
void kf_history_add_other(KfHistory *history, KfOtherChange change);

/* Closes the open step, with this change as a part of it. */
void kf_history_commit_with(KfHistory *history, KfOtherChange change);

/* May change the properties of one element. `step_size` is the number of changes in the step that
 * holds this state, or 0 for the fabric's present one. */
typedef void (*KfReviseFunc)(int32_t element, KfElementState *state, guint step_size, void *data);

/* Applies the function to the fabric, and to every state that undo or redo would bring back. This
 * adds no undo step. */
void kf_history_revise(KfHistory *history, KfReviseFunc revise, void *data);

bool kf_history_has_open_step(const KfHistory *history);
bool kf_history_can_undo(const KfHistory *history);
bool kf_history_can_redo(const KfHistory *history);

/* Each closes the open step first, and does nothing where there is no step to take. */
void kf_history_undo(KfHistory *history);
void kf_history_redo(KfHistory *history);
