#include "app/model/editor.h"

struct _KfEditor {
    GObject parent_instance;
    KfFabric *fabric;
    KfDrawn drawn;
    KfHistory *history;
};

G_DEFINE_FINAL_TYPE(KfEditor, kf_editor, G_TYPE_OBJECT)

static guint step_signal, changed_signal, refused_signal;

static void drop_fabric(KfEditor *self)
{
    g_clear_pointer(&self->history, kf_history_free);
    g_clear_pointer(&self->fabric, kf_fabric_free);
}

static void finalize(GObject *object)
{
    KfEditor *self = KF_EDITOR(object);
    drop_fabric(self);
    kf_fabric_free(self->drawn.voids);
    G_OBJECT_CLASS(kf_editor_parent_class)->finalize(object);
}

static void kf_editor_class_init(KfEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    step_signal = g_signal_new("step", KF_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_UINT64);
    changed_signal = g_signal_new("changed", KF_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    refused_signal = g_signal_new("refused", KF_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void kf_editor_init(G_GNUC_UNUSED KfEditor *self)
{
}

KfEditor *kf_editor_new(void)
{
    return g_object_new(KF_TYPE_EDITOR, NULL);
}

void kf_editor_take_fabric(KfEditor *self, KfFabric *fabric)
{
    drop_fabric(self);
    self->fabric = fabric;
    self->history = kf_history_new(fabric);
}

const KfFabric *kf_editor_get_fabric(KfEditor *self)
{
    return self->fabric;
}

bool kf_editor_is_in_stroke(KfEditor *self)
{
    return kf_history_has_open_step(self->history);
}

static bool set_state(KfEditor *self, int32_t element, const KfElementState *state)
{
    const bool begins_step = !kf_editor_is_in_stroke(self);
    const guint64 revision = self->fabric->revision;
    if (!kf_history_set_state(self->history, element, state))
        return false;
    if (begins_step)
        g_signal_emit(self, step_signal, 0, revision);
    return true;
}

static void set_widths(KfEditor *self, const GArray *selection, double width, bool opening)
{
    const KfMesh *mesh = self->fabric->mesh;
    bool changed = false;
    bool refused = false;
    for (guint i = 0; i < selection->len; i++) {
        const int32_t element = g_array_index(selection, int32_t, i);
        const double volume = kf_void_volume(mesh, element, width);
        KfElementState state = kf_fabric_get_state(self->fabric, element);
        if (opening ? volume <= state.volume : state.volume == 0)
            continue;
        if (opening)
            kf_element_state_open(&state, volume);
        else
            kf_element_state_resize(&state, volume);
        if (volume <= mesh->volume || kf_void_kind_on(mesh, element) == KF_PORE)
            changed |= set_state(self, element, &state);
        else
            refused = true;
    }
    if (refused)
        g_signal_emit(self, refused_signal, 0);
    if (changed)
        g_signal_emit(self, changed_signal, 0);
}

void kf_editor_paint(KfEditor *self, const GArray *selection, double width)
{
    set_widths(self, selection, width, width > 0);
}

void kf_editor_resize(KfEditor *self, const GArray *selection, double width)
{
    set_widths(self, selection, width, false);
}

void kf_editor_set_property(KfEditor *self, const GArray *selection, KfProperty property,
                            double value)
{
    bool changed = false;
    for (guint i = 0; i < selection->len; i++) {
        const int32_t element = g_array_index(selection, int32_t, i);
        KfElementState state = kf_fabric_get_state(self->fabric, element);
        state.value[property] = value;
        changed |= set_state(self, element, &state);
    }
    if (changed)
        g_signal_emit(self, changed_signal, 0);
}

void kf_editor_end_stroke(KfEditor *self)
{
    if (!kf_editor_is_in_stroke(self))
        return;
    kf_history_commit(self->history);
    g_signal_emit(self, changed_signal, 0);
}

static void take_states(KfEditor *self, const KfFabric *fabric)
{
    kf_history_commit(self->history);
    for (int32_t a = fabric->mesh->first[KF_EDGE]; a < fabric->mesh->n_elements; a++) {
        const KfElementState state = kf_fabric_get_state(fabric, a);
        set_state(self, a, &state);
    }
}

void kf_editor_replace(KfEditor *self, const KfFabric *fabric)
{
    g_return_if_fail(fabric->mesh == self->fabric->mesh);
    take_states(self, fabric);
    kf_editor_end_stroke(self);
}

void kf_editor_replace_with(KfEditor *self, const KfFabric *fabric, KfOtherChange change)
{
    g_return_if_fail(fabric->mesh == self->fabric->mesh);
    take_states(self, fabric);
    if (!kf_editor_is_in_stroke(self)) { /* the fabric is the same, so there is nothing to undo */
        change.swap(change.data);
        change.free(change.data);
        return;
    }
    kf_history_commit_with(self->history, change);
    change.swap(change.data);
    g_signal_emit(self, changed_signal, 0);
}

void kf_editor_revise(KfEditor *self, KfReviseFunc revise, void *data)
{
    kf_history_revise(self->history, revise, data);
    g_signal_emit(self, changed_signal, 0);
}

void kf_editor_note_other(KfEditor *self, KfOtherChange change)
{
    kf_history_add_other(self->history, change);
}

bool kf_editor_can_undo(KfEditor *self)
{
    return kf_history_can_undo(self->history);
}

bool kf_editor_can_redo(KfEditor *self)
{
    return kf_history_can_redo(self->history);
}

static void travel(KfEditor *self, void (*take_step)(KfHistory *history))
{
    const guint64 revision = self->fabric->revision;
    take_step(self->history);
    if (self->fabric->revision == revision)
        return;
    g_signal_emit(self, step_signal, 0, revision);
    g_signal_emit(self, changed_signal, 0);
}

void kf_editor_undo(KfEditor *self)
{
    travel(self, kf_history_undo);
}

void kf_editor_redo(KfEditor *self)
{
    travel(self, kf_history_redo);
}

const KfDrawn *kf_editor_get_drawn(KfEditor *self)
{
    return &self->drawn;
}

void kf_editor_swap_drawn(KfEditor *self, KfDrawn *drawn)
{
    const KfDrawn present = self->drawn;
    self->drawn = *drawn;
    *drawn = present;
}

void kf_editor_take_drawn(KfEditor *self, KfDrawn drawn)
{
    kf_fabric_free(self->drawn.voids);
    self->drawn = drawn;
}
