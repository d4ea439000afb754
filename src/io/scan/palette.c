#include "io/scan/palette.h"

#include "base/i18n.h"

#include <zlib.h>

void kf_image_palette_apply(const KfImagePalette *palette, KfVolume *volume, float value[256])
{
    bool is_grey = true;
    for (int i = 0; i < palette->count; i++) {
        const uint8_t *colour = palette->colour[i];
        is_grey = is_grey && colour[0] == colour[1] && colour[1] == colour[2];
    }
    for (int i = 0; i < 256; i++)
        value[i] = (float)(is_grey && i < palette->count ? palette->colour[i][0] : i);
    if (is_grey)
        return;
    volume->palette = (uint32_t)crc32(0, &palette->colour[0][0], 3 * (uInt)palette->count) | 1;
    kf_volume_note(volume, "%s",
                   _("The palette has colours, so the values are the places in it, from 0."));
}
