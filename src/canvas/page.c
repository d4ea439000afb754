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
    if (!page->transparent) {
        kf_colour_set_source(palette->background, 1, cr);
        cairo_paint(cr);
    }
    page->draw(page->data, palette, page->width, page->height, cr);
}

static GBytes *encode_png(const KfPage *page, GError **error)
{
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create(
        page->transparent ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
        (int)lround(page->png_scale * page->width), (int)lround(page->png_scale * page->height));
    cairo_surface_set_device_scale(image, page->png_scale, page->png_scale);
    draw_on(page, image);
    return kf_image_encode_for_print(image, (int)lround(72 * page->png_scale), error);
}

/* The surface has been writing to `bytes`. */
static GBytes *finish(cairo_surface_t *surface, const GByteArray *bytes, GError **error)
{
    cairo_surface_finish(surface);
    return kf_cairo_check(cairo_surface_status(surface), error)
               ? g_bytes_new(bytes->data, bytes->len)
               : NULL;
}

static GBytes *encode_svg(const KfPage *page, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(cairo_surface_t) surface =
        cairo_svg_surface_create_for_stream(kf_cairo_append, bytes, page->width, page->height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    draw_on(page, surface);
    return finish(surface, bytes, error);
}

GBytes *kf_pages_encode_pdf(const KfPage *pages, guint count, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(cairo_surface_t) surface =
        cairo_pdf_surface_create_for_stream(kf_cairo_append, bytes, pages->width, pages->height);
    for (const KfPage *page = pages; page < pages + count; page++) {
        cairo_pdf_surface_set_size(surface, page->width, page->height);
        draw_on(page, surface);
        cairo_surface_show_page(surface);
    }
    return finish(surface, bytes, error);
}

GBytes *kf_page_encode(const KfPage *page, const char *name, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_str_has_suffix(lower, ".png"))
        return encode_png(page, error);
    if (g_str_has_suffix(lower, ".svg"))
        return encode_svg(page, error);
    if (g_str_has_suffix(lower, ".pdf"))
        return kf_pages_encode_pdf(page, 1, error);
    kf_fail(error, KF_ERROR_VALUE, _("%s: the name of a plot must end in .svg, .pdf or .png."),
            name);
    return NULL;
}
