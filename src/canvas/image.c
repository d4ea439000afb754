#include "canvas/image.h"

#include "base/error.h"
#include "base/i18n.h"

bool kf_cairo_check(cairo_status_t status, GError **error)
{
    return status == CAIRO_STATUS_SUCCESS ||
           kf_fail(error, KF_ERROR_GRAPHICS, _("The picture cannot be made: %s."),
                   cairo_status_to_string(status));
}

cairo_status_t kf_cairo_append(void *array, const unsigned char *bytes, unsigned int count)
{
    g_byte_array_append(array, bytes, count);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *kf_image_encode(cairo_surface_t *image, GError **error)
{
    g_autoptr(GByteArray) png = g_byte_array_new();
    if (!kf_cairo_check(cairo_surface_write_to_png_stream(image, kf_cairo_append, png), error))
        return NULL;
    return g_byte_array_free_to_bytes(g_steal_pointer(&png));
}
