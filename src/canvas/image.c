#include "canvas/image.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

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

/* The CRC-32 of ISO 3309, with which a chunk ends. */
static uint32_t checksum(const uint8_t *bytes, size_t count)
{
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        sum ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            sum = sum >> 1 ^ (sum & 1 ? 0xedb88320 : 0);
    }
    return ~sum;
}

static void put_word(uint32_t value, uint8_t *at)
{
    const uint32_t word = GUINT32_TO_BE(value);
    memcpy(at, &word, sizeof word);
}

/* Cairo writes no pHYs chunk, so one goes in behind the header. */
GBytes *kf_image_encode_for_print(cairo_surface_t *image, int dpi, GError **error)
{
    const guint header_size = 33;
    uint8_t chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1 /* in metres */};
    const uint32_t per_metre = (uint32_t)lround(dpi / 0.0254);
    put_word(per_metre, chunk + 8);
    put_word(per_metre, chunk + 12);
    put_word(checksum(chunk + 4, 13), chunk + 17);

    g_autoptr(GBytes) plain = kf_image_encode(image, error);
    if (!plain)
        return NULL;
    gsize size = 0;
    const uint8_t *bytes = g_bytes_get_data(plain, &size);
    GByteArray *png = g_byte_array_sized_new((guint)(size + sizeof chunk));
    g_byte_array_append(png, bytes, header_size);
    g_byte_array_append(png, chunk, sizeof chunk);
    g_byte_array_append(png, bytes + header_size, (guint)size - header_size);
    return g_byte_array_free_to_bytes(png);
}
