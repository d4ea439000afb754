/* One slice as a JPEG, through libjpeg. Colours become grey. */
#include "io/scan/formats.h"

#include "io/file/room.h"

#include <setjmp.h>
#include <stdio.h> /* for jpeglib.h */

#include <jpeglib.h>

#include <jerror.h>

enum {
    MOST_SCANS = 100,        /* of a progressive image; ordinary ones have about ten */
    BYTES_PER_PIXEL = 3 * 2, /* that a progressive image keeps */
};

/* libjpeg leaves by longjmp(), so all that it allocates is kept here. */
typedef struct {
    struct jpeg_decompress_struct decoder;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr monitor;
    jmp_buf escape;
} Decoding;

G_NORETURN static void on_error(j_common_ptr decoder)
{
    longjmp(((Decoding *)decoder->client_data)->escape, 1);
}

/* libjpeg fills what is missing with grey, and only warns. Other warnings do no harm. */
static void on_message(j_common_ptr decoder, int level)
{
    const int code = decoder->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM)
        on_error(decoder);
}

static void on_progress(j_common_ptr decoder)
{
    if (((Decoding *)decoder->client_data)->decoder.input_scan_number > MOST_SCANS)
        on_error(decoder);
}

static void read_rows(struct jpeg_decompress_struct *decoder, float *slice)
{
    decoder->out_color_space = JCS_GRAYSCALE;
    jpeg_start_decompress(decoder);
    JSAMPARRAY row =
        decoder->mem->alloc_sarray((j_common_ptr)decoder, JPOOL_IMAGE, decoder->output_width, 1);
    while (decoder->output_scanline < decoder->output_height) {
        jpeg_read_scanlines(decoder, row, 1);
        kf_values_convert((KfValueType){.bytes = 1}, row[0], decoder->output_width, slice);
        slice += decoder->output_width;
    }
}

static bool try_decoding(Decoding *decoding, GBytes *file, int64_t size[3], float *slice)
{
    struct jpeg_decompress_struct *decoder = &decoding->decoder;
    if (setjmp(decoding->escape))
        return false;
    jpeg_create_decompress(decoder);
    decoder->progress = &decoding->monitor;
    jpeg_mem_src(decoder, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    jpeg_read_header(decoder, TRUE);
    size[0] = decoder->image_width;
    size[1] = decoder->image_height;
    if (slice)
        read_rows(decoder, slice);
    return true;
}

/* Finds the size, and fills `slice` unless it is NULL. */
static bool decode(GBytes *file, int64_t size[3], float *slice, GError **error)
{
    Decoding decoding = {.monitor.progress_monitor = on_progress};
    decoding.decoder.err = jpeg_std_error(&decoding.errors);
    decoding.decoder.client_data = &decoding;
    decoding.errors.error_exit = on_error;
    decoding.errors.emit_message = on_message;
    const bool is_decoded = try_decoding(&decoding, file, size, slice);
    if (!is_decoded) {
        char library_error[JMSG_LENGTH_MAX];
        decoding.errors.format_message((j_common_ptr)&decoding.decoder, library_error);
        kf_fail(error, KF_ERROR_FORMAT,
                _("This JPEG is damaged, or of a kind that cannot be read (%s)."), library_error);
    }
    jpeg_destroy_decompress(&decoding.decoder);
    return is_decoded;
}

static bool read_slice(void *file, G_GNUC_UNUSED int32_t z, float *slice, GError **error)
{
    int64_t size[3];
    return decode(file, size, slice, error);
}

static const KfVolumeReader reader = {.read = read_slice, .free = (GDestroyNotify)g_bytes_unref};

KfVolume *kf_jpeg_open(const KfScanInput *input, GError **error)
{
    const size_t n_bytes = (size_t)kf_source_get_size(input->source);
    if (!kf_check_read_memory((double)n_bytes, error))
        return NULL;
    void *contents = g_malloc(n_bytes);
    g_autoptr(GBytes) file = g_bytes_new_take(contents, n_bytes);
    int64_t size[3] = {0, 0, 1};
    if (!kf_source_read(input->source, 0, contents, n_bytes, error) ||
        !decode(file, size, NULL, error) ||
        !kf_check_read_memory((double)(size[0] * size[1] * BYTES_PER_PIXEL), error))
        return NULL;
    KfVolume *volume = kf_volume_new(size, &reader, g_steal_pointer(&file), error);
    if (volume)
        kf_volume_warn(volume, "%s",
                       _("JPEG compression changes the values, above all at the walls of pores. "
                         "Use the slices as TIFF or PNG if you have them."));
    return volume;
}
