/* A scene as an image of any size, with its legend. */
#pragma once

#include "base/progress.h"
#include "canvas/image.h"
#include "render/layout.h"
#include "render/renderer.h"

/* The image has no background, and no tracers. */
cairo_surface_t *kf_picture_render(KfRenderer *renderer, const KfScene *scene,
                                   const KfCamera *camera, const KfPictureStyle *style,
                                   const KfPictureLayout *layout, const KfProgress *progress,
                                   GError **error);

/* At the top of a picture of this width, in the units of `cr`. A long title shrinks to fit. */
void kf_picture_draw_title(const char *title, const KfPalette *palette, double width, cairo_t *cr);

/* These return an image that shares the pixels of `image`: what is drawn on it, with a margin; and
 * all of it, opaque, once it is laid on a background. */
cairo_surface_t *kf_picture_trim(cairo_surface_t *image, int margin);
cairo_surface_t *kf_picture_flatten(cairo_surface_t *image, KfColour background);

/* Fills an image from the bound framebuffer, which has its size. */
void kf_picture_read_back(cairo_surface_t *image);
