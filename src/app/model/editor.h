/* The voids of one sample, and the ways to change them, with undo. */
#pragma once

#include "fabric/history.h"

#include <glib-object.h>

#define KF_TYPE_EDITOR (kf_editor_get_type())
G_DECLARE_FINAL_TYPE(KfEditor, kf_editor, KF, EDITOR, GObject)

/* Signals:
 *   "step" (guint64 revision)  a stroke, undo or redo has left that revision; "changed" follows
 *   "changed"
 *   "refused"                  a void would have been larger than the sample */
KfEditor *kf_editor_new(void);

/* Takes the fabric and forgets the history, without a signal. */
void kf_editor_take_fabric(KfEditor *self, KfFabric *fabric);
const KfFabric *kf_editor_get_fabric(KfEditor *self);

/* Painting opens and widens voids, but never narrows one; resizing sets the width of those that
 * there are. Both join the open undo step, which ending the stroke closes. `width` is a crack's
 * aperture or a channel's diameter, in file units; 0 removes the voids. */
void kf_editor_paint(KfEditor *self, const GArray *selection, double width);
void kf_editor_resize(KfEditor *self, const GArray *selection, double width);

/* Sets a property on those of the elements to which it applies, within the open undo step. */
void kf_editor_set_property(KfEditor *self, const GArray *selection, KfProperty property,
                            double value);

void kf_editor_end_stroke(KfEditor *self);
bool kf_editor_is_in_stroke(KfEditor *self);

/* The voids and all properties, as one undo step. */
void kf_editor_replace(KfEditor *self, const KfFabric *fabric);

/* The same, together with a change to something else, which is made here by its `swap`. */
void kf_editor_replace_with(KfEditor *self, const KfFabric *fabric, KfOtherChange change);

/* As kf_history_revise() does. A stroke that is under way goes on. */
void kf_editor_revise(KfEditor *self, KfReviseFunc revise, void *data);

/* Adds an undo step for a change to something other than the fabric. It emits no signal. */
void kf_editor_note_other(KfEditor *self, KfOtherChange change);

bool kf_editor_can_undo(KfEditor *self);
bool kf_editor_can_redo(KfEditor *self);
void kf_editor_undo(KfEditor *self);
void kf_editor_redo(KfEditor *self);

/* The voids that a realisation added, as against those painted. See drawn.h. */
typedef struct {
    KfFabric *voids; /* or NULL */
    uint64_t seed;
} KfDrawn;

const KfDrawn *kf_editor_get_drawn(KfEditor *self);
void kf_editor_swap_drawn(KfEditor *self, KfDrawn *drawn);

/* In place of the present ones, which are freed. This is no undo step. */
void kf_editor_take_drawn(KfEditor *self, KfDrawn drawn);
