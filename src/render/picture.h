/* A scene as an image of any size, with its legend. */
#pragma once

#include "base/progress.h"
#include "canvas/image.h"
#include "render/scene.h"

enum {
    KF_MIN_PICTURE_SIDE = 64,
    KF_MAX_PICTURE_SIDE = 16384,
};

/* Draws through the camera of the scene's view, in the current OpenGL context. Text and lines grow
 * with the image, so that it looks the same at every size. */
cairo_surface_t *kf_picture_render(const KfScene *scene, int width, int height,
                                   const KfProgress *progress, GError **error);
