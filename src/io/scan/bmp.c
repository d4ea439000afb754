/* One slice as a Windows bitmap without compression, as scanners write them. */
#include "io/scan/formats.h"

#include "io/scan/palette.h"

#include <string.h>

enum {
    FILE_HEADER = 14,
    INFO_HEADER = 40,
    BIT_FIELDS = 3, /* a "compression" that only names the bytes of a colour */
};

/* Where the headers' numbers lie in the file. */
enum {
    AT_PIXEL_OFFSET = 10,
    AT_INFO_SIZE = 14,
    AT_WIDTH = 18,
    AT_HEIGHT = 22,
    AT_BITS = 28,
    AT_COMPRESSION = 30,
};

typedef struct {
    KfSource *source;
    int64_t offset, width, height;
    bool is_top_down;
    int bits;
    float palette[256];
} Bitmap;

static int32_t integer_at(const uint8_t *bytes)
{
    int32_t value;
    memcpy(&value, bytes, sizeof value);
    return GINT32_FROM_LE(value);
}

static float grey_at(const uint8_t *colour)
{
    return kf_value_of_colour(colour[2], colour[1], colour[0]);
}

static bool read_slice(void *state, G_GNUC_UNUSED int32_t z, float *slice, GError **error)
{
    const Bitmap *bitmap = state;
    const int64_t row_size = (bitmap->width * bitmap->bits + 31) / 32 * 4;
    g_autofree uint8_t *row = g_malloc(row_size);
    for (int64_t y = 0; y < bitmap->height; y++, slice += bitmap->width) {
        const int64_t place = bitmap->is_top_down ? y : bitmap->height - 1 - y;
        if (!kf_source_read(bitmap->source, bitmap->offset + place * row_size, row, row_size,
                            error))
            return false;
        if (bitmap->bits <= 8)
            kf_values_unpack(bitmap->bits, row, bitmap->width, slice);
        for (int64_t x = 0; x < bitmap->width; x++)
            slice[x] = bitmap->bits <= 8 ? bitmap->palette[(int)slice[x]]
                                         : grey_at(row + x * (bitmap->bits / 8));
    }
    return true;
}

static void free_bitmap(void *state)
{
    Bitmap *bitmap = state;
    kf_source_unref(bitmap->source);
    g_free(bitmap);
}

static const KfVolumeReader reader = {read_slice, free_bitmap};

/* It runs from `start` up to the pixels, with blue first in each colour. */
static void read_palette(Bitmap *bitmap, int64_t start, KfVolume *volume)
{
    uint8_t colours[256][4] = {{0}};
    kf_source_read_some(bitmap->source, start, colours, sizeof colours);
    KfImagePalette palette = {.count =
                                  (int)CLAMP((bitmap->offset - start) / 4, 0, 1 << bitmap->bits)};
    for (int i = 0; i < palette.count; i++)
        for (int part = 0; part < 3; part++)
            palette.colour[i][part] = colours[i][2 - part];
    kf_image_palette_apply(&palette, volume, bitmap->palette);
}

KfVolume *kf_bmp_open(const KfScanInput *input, GError **error)
{
    uint8_t head[FILE_HEADER + INFO_HEADER];
    if (!kf_source_read(input->source, 0, head, sizeof head, error))
        return NULL;
    const int64_t info_size = integer_at(head + AT_INFO_SIZE);
    const int64_t height = integer_at(head + AT_HEIGHT);
    const int32_t bits = integer_at(head + AT_BITS) & 0xffff;
    const int32_t compression = integer_at(head + AT_COMPRESSION);
    if (info_size < INFO_HEADER ||
        (compression != 0 && (compression != BIT_FIELDS || bits != 32)) ||
        (bits != 1 && bits != 4 && bits != 8 && bits != 24 && bits != 32)) {
        kf_fail(error, KF_ERROR_FORMAT,
                _("This kind of BMP cannot be read. Save it without compression, or as TIFF."));
        return NULL;
    }
    Bitmap *bitmap = g_new(Bitmap, 1);
    *bitmap = (Bitmap){.source = kf_source_ref(input->source),
                       .offset = integer_at(head + AT_PIXEL_OFFSET),
                       .width = integer_at(head + AT_WIDTH),
                       .height = ABS(height),
                       .is_top_down = height < 0,
                       .bits = bits};
    KfVolume *volume =
        kf_volume_new((int64_t[]){bitmap->width, bitmap->height, 1}, &reader, bitmap, error);
    if (volume && bits <= 8)
        read_palette(bitmap, FILE_HEADER + info_size, volume);
    return volume;
}
