#include "fabric/history.h"

/* The oldest steps are forgotten beyond this many changes, about 100 MB. */
static const size_t most_changes = 4000000;

typedef struct {
    int32_t element;
    double before, after;
} Change;

/* A step is a GArray of Change. The newest is at the tail of its queue. */
struct KfHistory {
    KfFabric *fabric;
    GArray *open;
    GQueue done, undone;
};

static GArray *step_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Change));
}

static void forget(GQueue *steps)
{
    g_queue_clear_full(steps, (GDestroyNotify)g_array_unref);
}

KfHistory *kf_history_new(KfFabric *fabric)
{
    KfHistory *history = g_new(KfHistory, 1);
    *history = (KfHistory){fabric, step_new(), G_QUEUE_INIT, G_QUEUE_INIT};
    return history;
}

void kf_history_free(KfHistory *history)
{
    g_array_unref(history->open);
    forget(&history->done);
    forget(&history->undone);
    g_free(history);
}

bool kf_history_set(KfHistory *history, int32_t element, double volume)
{
    const KfMesh *mesh = history->fabric->mesh;
    const Change change = {element, history->fabric->volume[element], volume};
    const bool is_cell = kf_mesh_dimension_of(mesh, element) == mesh->dimension;
    if (is_cell ? (change.before > 0) == (volume > 0) : change.before == volume)
        return false;
    kf_fabric_set(history->fabric, element, volume);
    g_array_append_val(history->open, change);
    return true;
}

static void trim(GQueue *steps)
{
    size_t n_changes = 0;
    for (const GList *link = steps->head; link; link = link->next)
        n_changes += ((const GArray *)link->data)->len;
    while (n_changes > most_changes && steps->length > 1) {
        g_autoptr(GArray) oldest = g_queue_pop_head(steps);
        n_changes -= oldest->len;
    }
}

void kf_history_commit(KfHistory *history)
{
    if (!kf_history_has_open_step(history))
        return;
    g_queue_push_tail(&history->done, history->open);
    history->open = step_new();
    forget(&history->undone);
    trim(&history->done);
}

bool kf_history_has_open_step(const KfHistory *history)
{
    return history->open->len > 0;
}

bool kf_history_can_undo(const KfHistory *history)
{
    return kf_history_has_open_step(history) || history->done.length > 0;
}

bool kf_history_can_redo(const KfHistory *history)
{
    return !kf_history_has_open_step(history) && history->undone.length > 0;
}

void kf_history_undo(KfHistory *history)
{
    kf_history_commit(history);
    GArray *step = g_queue_pop_tail(&history->done);
    if (!step)
        return;
    for (guint i = step->len; i > 0; i--) {
        const Change *change = &g_array_index(step, Change, i - 1);
        kf_fabric_set(history->fabric, change->element, change->before);
    }
    g_queue_push_tail(&history->undone, step);
}

void kf_history_redo(KfHistory *history)
{
    kf_history_commit(history);
    GArray *step = g_queue_pop_tail(&history->undone);
    if (!step)
        return;
    for (guint i = 0; i < step->len; i++) {
        const Change *change = &g_array_index(step, Change, i);
        kf_fabric_set(history->fabric, change->element, change->after);
    }
    g_queue_push_tail(&history->done, step);
}
