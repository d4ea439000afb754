/* The picture of the document, with what is marked in it. It emits "changed" (KfChanges) once it
 * has taken a change in, "draw-over" (cairo_t *) for others to add their marks, "side-picked"
 * once the user has chosen a side in it, and "scene-changed" when it has another scene to show. */
#pragma once

#include "app/viewport/scene-cache.h"
#include "app/widgets/panel.h"

#define KF_TYPE_VIEWPORT (kf_viewport_get_type())
G_DECLARE_FINAL_TYPE(KfViewport, kf_viewport, KF, VIEWPORT, KfPanel)

/* A viewport for the scene so many places to the left of `leader`'s, in a row. It must stand before
 * the leader, in the same box. */
KfViewport *kf_viewport_new_follower(KfViewport *leader, int places);

KfSceneCache *kf_viewport_get_scene_cache(KfViewport *self);

/* What is drawn, and so what the pointer aims at. It is always of the document's mesh, but on a
 * large sample it may be behind in all else, or NULL at first. Borrowed: see
 * kf_scene_cache_request(). */
const KfScene *kf_viewport_get_scene(KfViewport *self);

/* In the widget's own coordinates. */
KfLens kf_viewport_get_lens(KfViewport *self);

/* The side that a click would choose, or KF_NO_BOUNDARY. Other tools than that for sides see only
 * their labels. */
KfBoundary kf_viewport_pick_side(KfViewport *self, KfPixel pixel);

/* Opens the side at a pixel, or else inspects what is drawn there; where nothing is, closes both.
 */
void kf_viewport_inspect(KfViewport *self, KfPixel pixel);

/* Draws a cheaper picture while set. */
void kf_viewport_set_draft(KfViewport *self, bool draft);

/* The widget that covers the picture, and takes its input. */
GtkWidget *kf_viewport_get_surface(KfViewport *self);

/* Redraws what lies over the picture, which is much cheaper than the picture. */
void kf_viewport_redraw_marks(KfViewport *self);

/* Whether the picture on the screen, with any beside it, is the full one of the document as it is.
 */
bool kf_viewport_is_settled(KfViewport *self);
