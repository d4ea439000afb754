/* The view, the brush, and what is selected or inspected in the picture. */
#pragma once

#include "app/model/brush.h"
#include "app/model/changes.h"

#define KF_TYPE_VIEWER (kf_viewer_get_type())
G_DECLARE_FINAL_TYPE(KfViewer, kf_viewer, KF, VIEWER, GObject)

/* Emits "changed" (KfChanges). */
KfViewer *kf_viewer_new(void);

/* Switches to another sample, without a signal. `before` is NULL for the first. With no `view`, the
 * present one is kept as far as it suits. */
void kf_viewer_turn_to(KfViewer *self, const KfMesh *mesh, const KfMesh *before,
                       const KfView *view);

/* For a sample that has no variants. There is no signal either. */
void kf_viewer_forget_variant(KfViewer *self);

const KfView *kf_viewer_get_view(KfViewer *self);
void kf_viewer_set_view(KfViewer *self, const KfView *view);
void kf_viewer_set_camera(KfViewer *self, const KfCamera *camera);

const KfBrush *kf_viewer_get_brush(KfViewer *self);
void kf_viewer_set_brush(KfViewer *self, const KfBrush *brush);

/* What is marked in the picture. The element inspected is `drawn`, or KF_NO_ELEMENT. */
const GArray *kf_viewer_get_selection(KfViewer *self);
void kf_viewer_set_selection(KfViewer *self, const GArray *selection);
KfOrigin kf_viewer_get_inspected(KfViewer *self);
void kf_viewer_inspect(KfViewer *self, KfOrigin origin);

/* The side whose condition is being edited, or KF_NO_BOUNDARY. It and an inspected element take
 * each other's place. */
KfBoundary kf_viewer_get_side(KfViewer *self);
void kf_viewer_choose_side(KfViewer *self, KfBoundary side);
