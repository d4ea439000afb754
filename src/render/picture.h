/* A scene as an image of any size, with its legend. */
#pragma once

#include "base/progress.h"
#include "render/scene.h"

enum {
    KF_MIN_PICTURE_SIDE = 64,
    KF_MAX_PICTURE_SIDE = 16384,
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)

/* Draws through the camera of the scene's view, in the current OpenGL context. Text and lines grow
 * with the image, so that it looks the same at every size. */
cairo_surface_t *kf_picture_render(const KfScene *scene, int width, int height,
                                   const KfProgress *progress, GError **error);

/* The bytes of a PNG file. */
GBytes *kf_picture_encode(cairo_surface_t *image, GError **error);

/* Turns a failure of Cairo into an error. */
bool kf_cairo_check(cairo_status_t status, GError **error);

/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t kf_cairo_append(void *array, const unsigned char *bytes, unsigned int count);
