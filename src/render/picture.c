#include "render/picture.h"

#include "base/error.h"
#include "base/i18n.h"
#include "render/annotations.h"
#include "render/gl.h"
#include "render/renderer.h"

/* With its overlap, within the least size of framebuffer that drivers offer in practice. */
enum {
    TILE_SIDE = 2048
};

/* The size of the picture in which text and lines have their logical size. */
static const double nominal_width = 900, nominal_height = 660;

/* Copies the part `inner` of the bound framebuffer, which holds `outer`, into the image. */
static void read_tile(KfTile outer, KfTile inner, cairo_surface_t *image)
{
    g_autofree uint8_t *rgba = g_malloc_n((size_t)inner.width * (size_t)inner.height, 4);
    glReadPixels(inner.x - outer.x, outer.y + outer.height - inner.y - inner.height, inner.width,
                 inner.height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    uint32_t *pixels = (void *)cairo_image_surface_get_data(image);
    const ptrdiff_t stride = cairo_image_surface_get_stride(image) / 4;
    const uint8_t *from = rgba;
    for (int y = inner.y + inner.height - 1; y >= inner.y; y--)
        for (int x = inner.x; x < inner.x + inner.width; x++, from += 4)
            pixels[y * stride + x] = (uint32_t)from[0] << 16 | (uint32_t)from[1] << 8 | from[2];
}

static bool draw_tile(KfRenderer *renderer, const KfScene *scene, KfShot shot, KfTile inner,
                      cairo_surface_t *image, GError **error)
{
    const int overlap = kf_renderer_overlap(&shot);
    shot.tile = (KfTile){inner.x - overlap, inner.y - overlap, inner.width + 2 * overlap,
                         inner.height + 2 * overlap};
    KfTarget target = {0};
    kf_target_bind(&target, shot.tile.width, shot.tile.height, 1);
    const bool drawn = kf_renderer_draw(renderer, scene, &shot, error);
    if (drawn)
        read_tile(shot.tile, inner, image);
    kf_target_clear(&target);
    return drawn && kf_gl_check_errors(error);
}

static bool draw_tiles(const KfScene *scene, const KfShot *shot, cairo_surface_t *image,
                       const KfProgress *progress, GError **error)
{
    g_autoptr(KfRenderer) renderer = kf_renderer_new(error);
    if (!renderer)
        return false;
    for (int y = 0; y < shot->height; y += TILE_SIDE) {
        for (int x = 0; x < shot->width; x += TILE_SIDE) {
            const KfTile tile = {x, y, MIN(TILE_SIDE, shot->width - x),
                                 MIN(TILE_SIDE, shot->height - y)};
            if (!kf_progress_step(progress, _("Drawing"), (double)y / shot->height, error) ||
                !draw_tile(renderer, scene, *shot, tile, image, error))
                return false;
        }
    }
    cairo_surface_mark_dirty(image);
    return true;
}

cairo_surface_t *kf_picture_render(const KfScene *scene, int width, int height,
                                   const KfProgress *progress, GError **error)
{
    if (MIN(width, height) < KF_MIN_PICTURE_SIDE || MAX(width, height) > KF_MAX_PICTURE_SIDE) {
        kf_fail(error, KF_ERROR_LIMIT, _("Each side of a picture must have %d to %d pixels."),
                KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE);
        return NULL;
    }
    const KfShot shot = {
        .camera = scene->view.camera,
        .width = width,
        .height = height,
        .scale = fmin(width / nominal_width, height / nominal_height),
    };
    g_autoptr(cairo_surface_t) image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    if (!kf_cairo_check(cairo_surface_status(image), error) ||
        !draw_tiles(scene, &shot, image, progress, error))
        return NULL;

    g_autoptr(cairo_t) cr = cairo_create(image);
    cairo_scale(cr, shot.scale, shot.scale);
    const KfLens lens = kf_camera_lens(&shot.camera, width / shot.scale, height / shot.scale);
    kf_annotations_draw(scene, &lens, cr);
    return g_steal_pointer(&image);
}
