/* Pictures side by side: a subject's baseline, the subject itself and, for a field of differences,
 * their difference. They share the camera, the cuts and the colour scale. */
#pragma once

#include "base/progress.h"
#include "render/layout.h"
#include "render/renderer.h"

enum {
    KF_MAX_PANES = 3
};

/* As kf_scene_new(). Where the view is side by side and the subject has a baseline, this is the
 * rightmost scene, which holds the others. */
KfScene *kf_row_new(const KfSubject *subject, const KfView *view, const KfPalette *palette);

/* The scene so many places to the left of `last`; or NULL, as it is for a NULL `last`. */
const KfScene *kf_row_get(const KfScene *last, int places);

/* Where the camera's view lies in a picture of this size, in pixels. A pane leaves room for its
 * legend; a scene that is in no row fills the picture. */
KfPictureLayout kf_pane_layout(const KfScene *scene, int width, int height, double scale);

/* The layout of a whole row, as an exported picture. */
KfPictureLayout kf_row_layout(const KfScene *last, const KfPictureStyle *style);

/* The caption, which speaks for all panes. The size is that of the row, in the units of `cr`. */
void kf_row_draw_caption(const KfScene *last, double width, double height, cairo_t *cr);

/* As kf_picture_render(), for a row. */
cairo_surface_t *kf_row_render(KfRenderer *renderer, const KfScene *last, const KfCamera *camera,
                               const KfPictureStyle *style, const KfPictureLayout *layout,
                               const KfProgress *progress, GError **error);
