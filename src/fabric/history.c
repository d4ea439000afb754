#include "fabric/history.h"

/* `other` is the state that the element does not have at present: the earlier one in a step that is
 * done, and the later one in a step that is undone. */
typedef struct {
    int32_t element;
    KfElementState other;
} Change;

/* The oldest steps are forgotten beyond this many changes, about 200 MB. */
static const size_t most_changes = 4000000;

typedef struct {
    GArray *changes; /* of Change */
    KfOtherChange other;
} Step;

/* The newest step is at the tail of its queue. */
struct KfHistory {
    KfFabric *fabric;
    Step *open;
    GQueue done, undone;
};

static Step *step_new(void)
{
    Step *step = g_new0(Step, 1);
    step->changes = g_array_new(FALSE, FALSE, sizeof(Change));
    return step;
}

static void step_free(void *data)
{
    Step *step = data;
    g_array_unref(step->changes);
    if (step->other.free)
        step->other.free(step->other.data);
    g_free(step);
}

static void forget(GQueue *steps)
{
    g_queue_clear_full(steps, step_free);
}

KfHistory *kf_history_new(KfFabric *fabric)
{
    KfHistory *history = g_new(KfHistory, 1);
    *history = (KfHistory){fabric, step_new(), G_QUEUE_INIT, G_QUEUE_INIT};
    return history;
}

void kf_history_free(KfHistory *history)
{
    if (!history)
        return;
    step_free(history->open);
    forget(&history->done);
    forget(&history->undone);
    g_free(history);
}

bool kf_history_set_state(KfHistory *history, int32_t element, const KfElementState *state)
{
    const Change change = {element, kf_fabric_get_state(history->fabric, element)};
    if (!kf_fabric_set_state(history->fabric, element, state))
        return false;
    g_array_append_val(history->open->changes, change);
    return true;
}

bool kf_history_set(KfHistory *history, int32_t element, double volume)
{
    KfElementState state = kf_fabric_get_state(history->fabric, element);
    kf_element_state_resize(&state, volume);
    return kf_history_set_state(history, element, &state);
}

static void trim(GQueue *steps)
{
    size_t n_changes = 0;
    for (const GList *link = steps->head; link; link = link->next)
        n_changes += ((const Step *)link->data)->changes->len;
    while (n_changes > most_changes && steps->length > 1) {
        Step *oldest = g_queue_pop_head(steps);
        n_changes -= oldest->changes->len;
        step_free(oldest);
    }
}

static void close_step(KfHistory *history)
{
    g_queue_push_tail(&history->done, history->open);
    history->open = step_new();
    forget(&history->undone);
    trim(&history->done);
}

void kf_history_commit(KfHistory *history)
{
    if (kf_history_has_open_step(history))
        close_step(history);
}

void kf_history_add_other(KfHistory *history, KfOtherChange change)
{
    kf_history_commit(history);
    kf_history_commit_with(history, change);
}

void kf_history_commit_with(KfHistory *history, KfOtherChange change)
{
    history->open->other = change;
    close_step(history);
}

static void revise_step(Step *step, KfReviseFunc revise, void *data)
{
    for (guint i = 0; i < step->changes->len; i++) {
        Change *change = &g_array_index(step->changes, Change, i);
        revise(change->element, &change->other, step->changes->len, data);
    }
}

void kf_history_revise(KfHistory *history, KfReviseFunc revise, void *data)
{
    const KfMesh *mesh = history->fabric->mesh;
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->n_elements; a++) {
        KfElementState state = kf_fabric_get_state(history->fabric, a);
        revise(a, &state, 0, data);
        kf_fabric_set_state(history->fabric, a, &state);
    }
    revise_step(history->open, revise, data);
    for (const GList *link = history->done.head; link; link = link->next)
        revise_step(link->data, revise, data);
    for (const GList *link = history->undone.head; link; link = link->next)
        revise_step(link->data, revise, data);
}

bool kf_history_has_open_step(const KfHistory *history)
{
    return history->open->changes->len > 0;
}

bool kf_history_can_undo(const KfHistory *history)
{
    return kf_history_has_open_step(history) || history->done.length > 0;
}

bool kf_history_can_redo(const KfHistory *history)
{
    return !kf_history_has_open_step(history) && history->undone.length > 0;
}

static void exchange(KfFabric *fabric, Change *change)
{
    const KfElementState present = kf_fabric_get_state(fabric, change->element);
    kf_fabric_set_state(fabric, change->element, &change->other);
    change->other = present;
}

void kf_history_undo(KfHistory *history)
{
    kf_history_commit(history);
    Step *step = g_queue_pop_tail(&history->done);
    if (!step)
        return;
    for (guint i = step->changes->len; i > 0; i--)
        exchange(history->fabric, &g_array_index(step->changes, Change, i - 1));
    g_queue_push_tail(&history->undone, step);
    if (step->other.swap)
        step->other.swap(step->other.data);
}

void kf_history_redo(KfHistory *history)
{
    kf_history_commit(history);
    Step *step = g_queue_pop_tail(&history->undone);
    if (!step)
        return;
    for (guint i = 0; i < step->changes->len; i++)
        exchange(history->fabric, &g_array_index(step->changes, Change, i));
    g_queue_push_tail(&history->done, step);
    if (step->other.swap)
        step->other.swap(step->other.data);
}
