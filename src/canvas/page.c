#include "canvas/page.h"

#include "base/error.h"
#include "base/i18n.h"
#include "canvas/image.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static void draw_on(const KfPage *page, cairo_surface_t *surface)
{
    const KfPalette *palette = kf_palette_get(false);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    kf_colour_set_source(palette->background, 1, cr);
    cairo_paint(cr);
    page->draw(page->data, palette, page->width, page->height, cr);
}

GBytes *kf_page_encode(const KfPage *page, const char *name, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(cairo_surface_t) surface = NULL;
    if (g_str_has_suffix(lower, ".png")) {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, page->png_scale * page->width,
                                             page->png_scale * page->height);
        cairo_surface_set_device_scale(surface, page->png_scale, page->png_scale);
        draw_on(page, surface);
        return kf_image_encode(surface, error);
    }
    if (g_str_has_suffix(lower, ".svg"))
        surface =
            cairo_svg_surface_create_for_stream(kf_cairo_append, bytes, page->width, page->height);
    else if (g_str_has_suffix(lower, ".pdf"))
        surface =
            cairo_pdf_surface_create_for_stream(kf_cairo_append, bytes, page->width, page->height);
    if (!surface) {
        kf_fail(error, KF_ERROR_VALUE, _("%s: the name of a plot must end in .svg, .pdf or .png."),
                name);
        return NULL;
    }
    draw_on(page, surface);
    cairo_surface_finish(surface);
    if (!kf_cairo_check(cairo_surface_status(surface), error))
        return NULL;
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
