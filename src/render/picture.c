#include "render/picture.h"

#include "base/i18n.h"
#include "canvas/text.h"
#include "render/annotations.h"
#include "render/gl.h"

/* With its overlap, within the least size of framebuffer that drivers offer in practice. */
enum {
    TILE_SIDE = 2048
};

static uint32_t *row_of(cairo_surface_t *image, int y)
{
    return (void *)(cairo_image_surface_get_data(image) +
                    (ptrdiff_t)y * cairo_image_surface_get_stride(image));
}

/* Copies a part of the bound framebuffer, which has `overlap` pixels more on each side. Both hold
 * colours that are multiplied by their alpha. */
static void read_tile(KfTile tile, int overlap, cairo_surface_t *image)
{
    g_autofree uint8_t *rgba = g_malloc_n((size_t)tile.width * (size_t)tile.height, 4);
    glReadPixels(overlap, overlap, tile.width, tile.height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    const uint8_t *from = rgba;
    for (int y = tile.y + tile.height - 1; y >= tile.y; y--) {
        uint32_t *row = row_of(image, y);
        for (int x = tile.x; x < tile.x + tile.width; x++, from += 4)
            row[x] = (uint32_t)from[3] << 24 | (uint32_t)from[0] << 16 | (uint32_t)from[1] << 8 |
                     from[2];
    }
}

void kf_picture_read_back(cairo_surface_t *image)
{
    const KfTile whole = {0, 0, cairo_image_surface_get_width(image),
                          cairo_image_surface_get_height(image)};
    read_tile(whole, 0, image);
    cairo_surface_mark_dirty(image);
}

static bool draw_tile(KfRenderer *renderer, const KfScene *scene, const KfCamera *camera,
                      const KfPictureLayout *layout, KfTile tile, cairo_surface_t *image,
                      GError **error)
{
    KfShot shot = {.camera = *camera,
                   .width = layout->view_width,
                   .height = layout->view_height,
                   .scale = layout->scale};
    const int overlap = kf_renderer_overlap(&shot);
    shot.tile = (KfTile){layout->left + tile.x - overlap, layout->top + tile.y - overlap,
                         tile.width + 2 * overlap, tile.height + 2 * overlap};
    KfTarget target = {0};
    kf_target_bind(&target, shot.tile.width, shot.tile.height, 1);
    const bool drawn = kf_renderer_draw_cutout(renderer, scene, &shot, error);
    if (drawn)
        read_tile(tile, overlap, image);
    kf_target_clear(&target);
    return drawn && kf_gl_check_errors(error);
}

void kf_picture_draw_title(const char *title, const KfPalette *palette, double width, cairo_t *cr)
{
    KfTextStyle style = {22, palette->text, true, 0.5, 0.5};
    style.size *= fmin(1, (width - 30) / fmax(kf_text_measure(title, style, cr).width, 1));
    kf_text_draw_on_plate(title, width / 2, 26, style, palette->background, cr);
}

cairo_surface_t *kf_picture_render(KfRenderer *renderer, const KfScene *scene,
                                   const KfCamera *camera, const KfPictureStyle *style,
                                   const KfPictureLayout *layout, const KfProgress *progress,
                                   GError **error)
{
    g_autoptr(cairo_surface_t) image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, layout->width, layout->height);
    if (!kf_cairo_check(cairo_surface_status(image), error))
        return NULL;
    for (int y = 0; y < layout->height; y += TILE_SIDE) {
        for (int x = 0; x < layout->width; x += TILE_SIDE) {
            const KfTile tile = {x, y, MIN(TILE_SIDE, layout->width - x),
                                 MIN(TILE_SIDE, layout->height - y)};
            if (!kf_progress_step(progress, _("Drawing"), (double)y / layout->height, error) ||
                !draw_tile(renderer, scene, camera, layout, tile, image, error))
                return NULL;
        }
    }
    cairo_surface_mark_dirty(image);

    g_autoptr(cairo_t) cr = cairo_create(image);
    const KfLens lens = kf_picture_layout_lens(layout, camera);
    cairo_scale(cr, layout->scale, layout->scale);
    kf_text_keep_plates_off_the_ground(cr);
    if (!style->bare) {
        kf_annotations_draw(scene, &lens, cr);
        kf_annotations_draw_heading(scene, &lens, kf_picture_has_title(style) ? 48 : 4, cr);
    }
    if (kf_picture_has_title(style))
        kf_picture_draw_title(style->title, scene->palette, lens.width, cr);
    return g_steal_pointer(&image);
}

static cairo_surface_t *share_pixels(cairo_surface_t *image, cairo_format_t format, KfTile part)
{
    static const cairo_user_data_key_t owner;
    cairo_surface_flush(image);
    cairo_surface_t *shared = cairo_image_surface_create_for_data(
        (unsigned char *)(row_of(image, part.y) + part.x), format, part.width, part.height,
        cairo_image_surface_get_stride(image));
    cairo_surface_set_user_data(shared, &owner, cairo_surface_reference(image),
                                (cairo_destroy_func_t)cairo_surface_destroy);
    return shared;
}

cairo_surface_t *kf_picture_trim(cairo_surface_t *image, int margin)
{
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    int left = width;
    int top = height;
    int right = 0;
    int bottom = 0;
    cairo_surface_flush(image);
    for (int y = 0; y < height; y++) {
        const uint32_t *row = row_of(image, y);
        for (int x = 0; x < width; x++) {
            if (row[x] == 0)
                continue;
            left = MIN(left, x);
            top = MIN(top, y);
            right = MAX(right, x + 1);
            bottom = y + 1;
        }
    }
    if (right == 0)
        return cairo_surface_reference(image);
    KfTile part = {.x = MAX(left - margin, 0), .y = MAX(top - margin, 0)};
    part.width = MIN(right + margin, width) - part.x;
    part.height = MIN(bottom + margin, height) - part.y;
    return share_pixels(image, CAIRO_FORMAT_ARGB32, part);
}

cairo_surface_t *kf_picture_flatten(cairo_surface_t *image, KfColour background)
{
    g_autoptr(cairo_t) cr = cairo_create(image);
    cairo_set_operator(cr, CAIRO_OPERATOR_DEST_OVER);
    kf_colour_set_source(background, 1, cr);
    cairo_paint(cr);
    return share_pixels(image, CAIRO_FORMAT_RGB24,
                        (KfTile){0, 0, cairo_image_surface_get_width(image),
                                 cairo_image_surface_get_height(image)});
}
