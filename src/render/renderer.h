/* Draws scenes into whichever OpenGL context is current. Every call needs that same context. */
#pragma once

#include "render/scene.h"

typedef struct KfRenderer KfRenderer;

typedef struct {
    int x, y, width, height; /* in device pixels, from the top left */
} KfTile;

typedef struct {
    KfCamera camera;
    int width, height; /* of the whole picture, in device pixels */
    KfTile tile;       /* the part to draw */
    double scale;      /* device pixels to a logical one, for the widths of lines */
    bool draft;        /* no antialiasing or occlusion, for speed while the pointer is down */
    double time;       /* seconds, which moves the tracers */
} KfShot;

KfRenderer *kf_renderer_new(GError **error);
void kf_renderer_free(KfRenderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRenderer, kf_renderer_free)

/* Fills the bound framebuffer, which has the tile's size. Where only the time has changed since
 * the last call, this is cheap. */
bool kf_renderer_draw(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                      GError **error);

/* The same for a figure: on a transparent ground, with colours multiplied by their alpha, and with
 * no tracers. */
bool kf_renderer_draw_cutout(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                             GError **error);

/* How far, in device pixels, the picture at one point depends on that around it. */
int kf_renderer_overlap(const KfShot *shot);
