/* One slice as a PNG, through libpng. Values are as stored, with no correction of gamma. */
#include "io/scan/formats.h"

#include "io/scan/palette.h"
#include "scan/memory.h"

#include <png.h>
#include <string.h>

typedef struct {
    KfSource *source;
    int64_t offset;
    png_structp png;
    png_infop info;
    uint8_t *pixels;
    float *samples;
    int32_t size[3];
    bool has_palette;
    float palette[256]; /* the value for each place */
} Image;

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    Image *image = png_get_io_ptr(png);
    if (!kf_source_read(image->source, image->offset, bytes, size, NULL))
        png_error(png, "");
    image->offset += (int64_t)size;
}

static void on_error(png_structp png, G_GNUC_UNUSED png_const_charp message)
{
    png_longjmp(png, 1);
}

static void on_warning(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp message)
{
}

static float get_value(const Image *image, const float *sample, int n_samples)
{
    if (image->has_palette)
        return image->palette[(int)*sample & 255];
    return n_samples < 3 ? *sample : kf_value_of_colour(sample[0], sample[1], sample[2]);
}

static bool read_pixels(Image *image, float *slice, GError **error)
{
    png_structp png = image->png;
    png_read_info(png, image->info);
    const int32_t width = image->size[0], height = image->size[1];
    if (png_get_image_width(png, image->info) != (uint32_t)width ||
        png_get_image_height(png, image->info) != (uint32_t)height)
        return kf_fail_truncated(error);
    png_set_packing(png);
    const int n_passes = png_set_interlace_handling(png);
    png_read_update_info(png, image->info);

    const size_t row_size = png_get_rowbytes(png, image->info);
    const int n_samples = png_get_channels(png, image->info);
    const KfValueType type = {KF_VALUE_UNSIGNED, png_get_bit_depth(png, image->info) / 8, true};
    if (!kf_memory_check(_("One slice"), (double)row_size * height, image->size, error))
        return false;
    image->pixels = g_malloc0_n(height, row_size);
    image->samples = g_new(float, width *n_samples);
    for (int32_t row = 0; row < n_passes * height; row++)
        png_read_row(png, image->pixels + row % height * row_size, NULL);

    for (int32_t y = 0; y < height; y++) {
        const float *sample = image->samples;
        kf_values_convert(type, image->pixels + y * row_size, width * n_samples, image->samples);
        for (int32_t x = 0; x < width; x++, sample += n_samples)
            *slice++ = get_value(image, sample, n_samples);
    }
    return true;
}

/* libpng leaves by longjmp(), so all that is allocated is kept in the image. */
static bool try_reading(Image *image, float *slice, GError **error)
{
    if (setjmp(png_jmpbuf(image->png)))
        return kf_fail_truncated(error);
    return read_pixels(image, slice, error);
}

static bool read_slice(void *state, G_GNUC_UNUSED int32_t z, float *slice, GError **error)
{
    Image *image = state;
    image->offset = 0;
    image->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    image->info = png_create_info_struct(image->png);
    png_set_read_fn(image->png, image, on_read);
    const bool is_read = try_reading(image, slice, error);
    png_destroy_read_struct(&image->png, &image->info, NULL);
    g_clear_pointer(&image->pixels, g_free);
    g_clear_pointer(&image->samples, g_free);
    return is_read;
}

static void free_image(void *state)
{
    Image *image = state;
    kf_source_unref(image->source);
    g_free(image);
}

static const KfVolumeReader reader = {read_slice, free_image};

/* A chunk is its length, its name, its data and a checksum. The palette precedes the pixels. */
static bool read_palette(const KfSource *source, KfImagePalette *palette)
{
    uint8_t head[8];
    for (int64_t offset = 8; kf_source_read(source, offset, head, sizeof head, NULL);
         offset += 12 + (int64_t)png_get_uint_32(head)) {
        if (memcmp(head + 4, "IDAT", 4) == 0)
            return false;
        if (memcmp(head + 4, "PLTE", 4) == 0) {
            palette->count = (int)MIN(png_get_uint_32(head) / 3, 256);
            return kf_source_read(source, offset + 8, palette->colour, 3 * (size_t)palette->count,
                                  NULL);
        }
    }
    return false;
}

KfVolume *kf_png_open(const KfScanInput *input, GError **error)
{
    const int at_width = 16, at_height = 20; /* in the chunk IHDR, which comes first */
    uint8_t head[26];
    if (!kf_source_read(input->source, 0, head, sizeof head, error))
        return NULL;
    const int64_t size[3] = {png_get_uint_32(head + at_width), png_get_uint_32(head + at_height),
                             1};
    Image *image = g_new(Image, 1);
    *image = (Image){.source = kf_source_ref(input->source),
                     .size = {(int32_t)size[0], (int32_t)size[1], 1}};
    KfVolume *volume = kf_volume_new(size, &reader, image, error);
    KfImagePalette palette = {0};
    if (volume && head[25] == PNG_COLOR_TYPE_PALETTE && read_palette(input->source, &palette)) {
        image->has_palette = true;
        kf_image_palette_apply(&palette, volume, image->palette);
    }
    return volume;
}
