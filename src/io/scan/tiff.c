/* TIFF stacks, through libtiff. Values are taken as they are stored, whatever their palette. */
#include "io/scan/header.h"

#include "io/scan/tiff-calibration.h"
#include "scan/memory.h"

#include <math.h>

/* How a directory stores its image: in strips or tiles, here called blocks. */
typedef struct {
    uint32_t width, height, block_width, block_height;
    uint16_t bits, n_samples; /* of a pixel in a block */
    KfValueType type;         /* of 0 bytes where `bits` are packed */
    bool is_colour;
    bool has_planes; /* red, green and blue each have their own blocks */
} Page;

typedef struct {
    KfSource *source;
    int64_t offset;
    TIFF *tiff;
    GArray *directories; /* of toff_t, one for each slice */
    Page first;
    char library_error[200]; /* libtiff's first */
} Stack;

static tmsize_t on_read(thandle_t handle, void *bytes, tmsize_t size)
{
    Stack *stack = handle;
    const size_t n_read = kf_source_read_some(stack->source, stack->offset, bytes, (size_t)size);
    stack->offset += (int64_t)n_read;
    return (tmsize_t)n_read;
}

static toff_t on_size(thandle_t handle)
{
    const Stack *stack = handle;
    return (toff_t)kf_source_get_size(stack->source);
}

static toff_t on_seek(thandle_t handle, toff_t offset, int whence)
{
    Stack *stack = handle;
    if (whence != SEEK_SET)
        offset += whence == SEEK_CUR ? (toff_t)stack->offset : on_size(handle);
    stack->offset = (int64_t)offset;
    return offset;
}

static int on_close(G_GNUC_UNUSED thandle_t handle)
{
    return 0;
}

/* Warnings come with no stack, and are dropped. */
G_GNUC_PRINTF(4, 0)
static int on_library_error(G_GNUC_UNUSED TIFF *tiff, void *data, G_GNUC_UNUSED const char *module,
                            const char *format, va_list arguments)
{
    Stack *stack = data;
    if (stack && !stack->library_error[0])
        g_vsnprintf(stack->library_error, sizeof stack->library_error, format, arguments);
    return 1;
}

static bool fail_in_slice(Stack *stack, guint z, GError **error)
{
    g_autofree char *library_error = g_utf8_make_valid(stack->library_error, -1);
    stack->library_error[0] = '\0';
    return kf_fail(error, KF_ERROR_FORMAT,
                   _("Slice %u is damaged, or the file has been cut short (%s)."), z + 1,
                   *library_error ? library_error : "TIFF");
}

static uint16_t get_short(TIFF *tiff, uint32_t tag)
{
    uint16_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static uint32_t get_long(TIFF *tiff, uint32_t tag)
{
    uint32_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static bool describe_page(TIFF *tiff, Page *page, GError **error)
{
    if (get_short(tiff, TIFFTAG_COMPRESSION) == COMPRESSION_JPEG)
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
    const bool is_interleaved = get_short(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
    const uint16_t n_samples = get_short(tiff, TIFFTAG_SAMPLESPERPIXEL);
    const uint16_t format = get_short(tiff, TIFFTAG_SAMPLEFORMAT);
    *page = (Page){
        .width = get_long(tiff, TIFFTAG_IMAGEWIDTH),
        .height = get_long(tiff, TIFFTAG_IMAGELENGTH),
        .bits = get_short(tiff, TIFFTAG_BITSPERSAMPLE),
        .n_samples = is_interleaved ? n_samples : 1,
        .is_colour = is_interleaved && n_samples >= 3,
        .has_planes = !is_interleaved && n_samples >= 3,
        .type.is_big_endian = G_BYTE_ORDER == G_BIG_ENDIAN,
    };
    page->block_width = TIFFIsTiled(tiff) ? get_long(tiff, TIFFTAG_TILEWIDTH) : page->width;
    page->block_height = TIFFIsTiled(tiff)
                             ? get_long(tiff, TIFFTAG_TILELENGTH)
                             : MIN(page->height, get_long(tiff, TIFFTAG_ROWSPERSTRIP));
    page->type.bytes = page->bits % 8 == 0 ? page->bits / 8 : 0;
    if (format == SAMPLEFORMAT_INT || format == SAMPLEFORMAT_IEEEFP)
        page->type.kind = format == SAMPLEFORMAT_INT ? KF_VALUE_SIGNED : KF_VALUE_FLOAT;

    const bool is_packed = page->type.kind == KF_VALUE_UNSIGNED && page->bits <= 32;
    if ((!is_packed && !kf_value_type_is_valid(page->type)) || format > SAMPLEFORMAT_VOID ||
        n_samples > 4 || get_long(tiff, TIFFTAG_IMAGEDEPTH) > 1)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("This kind of TIFF, with %u × %u bits in a pixel, cannot be read. Save it "
                         "as a stack of grey slices."),
                       n_samples, page->bits);
    return (page->bits > 0 && page->block_width > 0 && page->block_height > 0) ||
           kf_fail_truncated(error);
}

static float mix(const Page *page, float red, float green, float blue)
{
    return page->type.kind == KF_VALUE_FLOAT ? kf_value_of_float_colour(red, green, blue)
                                             : kf_value_of_colour(red, green, blue);
}

/* `samples` has room for those of `count` pixels. */
static void convert_row(const Page *page, const uint8_t *bytes, int64_t count, float *samples,
                        float *values)
{
    float *first = page->n_samples == 1 ? values : samples;
    if (page->type.bytes > 0)
        kf_values_convert(page->type, bytes, count * page->n_samples, first);
    else
        kf_values_unpack(page->bits, bytes, count * page->n_samples, first);
    for (int64_t x = 0; page->n_samples > 1 && x < count; x++, samples += page->n_samples)
        values[x] = page->is_colour ? mix(page, samples[0], samples[1], samples[2]) : samples[0];
}

static bool read_blocks(TIFF *tiff, const Page *page, int64_t row_size, uint16_t plane,
                        float *slice)
{
    const tmsize_t block_size = row_size * page->block_height;
    g_autofree uint8_t *block = g_malloc0(block_size);
    g_autofree float *samples = g_new(float, (gsize)page->width * page->n_samples);
    uint32_t index = TIFFIsTiled(tiff) ? TIFFComputeTile(tiff, 0, 0, 0, plane)
                                       : TIFFComputeStrip(tiff, 0, plane);
    for (int64_t top = 0; top < page->height; top += page->block_height)
        for (int64_t left = 0; left < page->width; left += page->block_width, index++) {
            const int64_t n_rows = MIN(page->block_height, page->height - top);
            const tmsize_t n_read = TIFFIsTiled(tiff)
                                        ? TIFFReadEncodedTile(tiff, index, block, block_size)
                                        : TIFFReadEncodedStrip(tiff, index, block, block_size);
            if (n_read < n_rows * row_size)
                return false;
            for (int64_t row = 0; row < n_rows; row++)
                convert_row(page, block + row * row_size,
                            MIN(page->block_width, page->width - left), samples,
                            slice + (top + row) * page->width + left);
        }
    return true;
}

static bool read_page(TIFF *tiff, const Page *page, int64_t row_size, float *slice)
{
    if (!read_blocks(tiff, page, row_size, 0, slice))
        return false;
    if (!page->has_planes)
        return true;
    const gsize area = (gsize)page->width * page->height;
    g_autofree float *green = g_new0(float, area);
    g_autofree float *blue = g_new0(float, area);
    if (!read_blocks(tiff, page, row_size, 1, green) || !read_blocks(tiff, page, row_size, 2, blue))
        return false;
    for (gsize i = 0; i < area; i++)
        slice[i] = mix(page, slice[i], green[i], blue[i]);
    return true;
}

static bool check_page(const Stack *stack, const Page *page, guint z, GError **error)
{
    return (page->width == stack->first.width && page->height == stack->first.height) ||
           kf_fail(error, KF_ERROR_FORMAT, _("Slice %u has %u × %u pixels, the first %u × %u."),
                   z + 1, page->width, page->height, stack->first.width, stack->first.height);
}

static bool read_slice(void *state, int32_t z, float *slice, GError **error)
{
    Stack *stack = state;
    const toff_t directory = g_array_index(stack->directories, toff_t, z);
    if (TIFFCurrentDirOffset(stack->tiff) != directory &&
        !TIFFSetSubDirectory(stack->tiff, directory))
        return fail_in_slice(stack, z, error);
    Page page;
    if (!describe_page(stack->tiff, &page, error) || !check_page(stack, &page, z, error))
        return false;
    const int64_t row_size = ((int64_t)page.block_width * page.n_samples * page.bits + 7) / 8;
    const int32_t size[3] = {(int32_t)page.width, (int32_t)page.height, 1};
    const double planes = page.has_planes ? 2.0 * sizeof(float) * page.width * page.height : 0;
    return kf_memory_check(_("One slice"), (double)row_size * page.block_height + planes, size,
                           error) &&
           (read_page(stack->tiff, &page, row_size, slice) || fail_in_slice(stack, z, error));
}

static void free_stack(void *state)
{
    Stack *stack = state;
    g_clear_pointer(&stack->tiff, TIFFClose);
    g_array_unref(stack->directories);
    kf_source_unref(stack->source);
    g_free(stack);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stack, free_stack)

static const KfVolumeReader reader = {read_slice, free_stack};

static Stack *open_stack(KfSource *source, GError **error)
{
    g_autoptr(Stack) stack = g_new0(Stack, 1);
    stack->source = kf_source_ref(source);
    stack->directories = g_array_new(FALSE, FALSE, sizeof(toff_t));
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_library_error, stack);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_library_error, NULL);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, MAX(4 * kf_source_get_size(source), 1 << 30));
    stack->tiff = TIFFClientOpenExt("TIFF", "rm", stack, on_read, on_read, on_seek, on_close,
                                    on_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    if (!stack->tiff) {
        fail_in_slice(stack, 0, error);
        return NULL;
    }
    return g_steal_pointer(&stack);
}

/* Thumbnails are passed over. */
static bool list_directories(Stack *stack, const KfProgress *progress, GError **error)
{
    GArray *directories = stack->directories;
    for (;;) {
        const toff_t offset = TIFFCurrentDirOffset(stack->tiff);
        const bool is_last = TIFFLastDirectory(stack->tiff);
        if ((is_last && directories->len == 0) ||
            !(get_long(stack->tiff, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE))
            g_array_append_val(directories, offset);
        if (is_last || directories->len > KF_SCAN_MAX_SIDE)
            return true;
        if (!kf_progress_step(progress, _("Reading the scan"), 0, error))
            return false;
        if (!TIFFReadDirectory(stack->tiff))
            return fail_in_slice(stack, directories->len, error);
    }
}

/* Leaves libtiff at the first slice. */
static bool describe_first(Stack *stack, GError **error)
{
    const toff_t first = g_array_index(stack->directories, toff_t, 0);
    if (TIFFCurrentDirOffset(stack->tiff) != first && !TIFFSetSubDirectory(stack->tiff, first))
        return fail_in_slice(stack, 0, error);
    return describe_page(stack->tiff, &stack->first, error);
}

static void note_orientation(uint16_t orientation, KfVolume *volume)
{
    if (orientation >= ORIENTATION_LEFTTOP)
        kf_volume_warn(
            volume, "%s",
            _("The file’s orientation tag asks for its slices to be turned. They are "
              "read as stored, so x and y may be swapped compared with other programs."));
    else if (orientation > ORIENTATION_TOPLEFT)
        kf_volume_note(volume, "%s",
                       _("The file’s orientation tag asks for its slices to be mirrored. They are "
                         "read as stored."));
}

/* Beyond 4 GB, ImageJ writes one directory, and all the slices after each other. */
static KfVolume *open_undivided(const Stack *stack, double n_images, GError **error)
{
    const Page *page = &stack->first;
    if (get_short(stack->tiff, TIFFTAG_COMPRESSION) != COMPRESSION_NONE || page->n_samples > 1 ||
        page->has_planes || !kf_value_type_is_valid(page->type)) {
        kf_fail_truncated(error);
        return NULL;
    }
    KfLayout layout = {
        .size = {page->width, page->height, (int64_t)fmin(n_images, 1e15)},
        .type = page->type,
        .offset = (int64_t)MIN(TIFFGetStrileOffset(stack->tiff, 0), INT64_MAX),
    };
    layout.type.is_big_endian = TIFFIsBigEndian(stack->tiff);
    return kf_layout_open(stack->source, &layout, NULL, error);
}

KfVolume *kf_tiff_open(const KfScanInput *input, GError **error)
{
    g_autoptr(Stack) stack = open_stack(input->source, error);
    if (!stack || !list_directories(stack, input->progress, error) || !describe_first(stack, error))
        return NULL;
    KfTiffCalibration calibration = {0};
    kf_tiff_read_calibration(stack->tiff, &calibration);
    const uint16_t orientation = get_short(stack->tiff, TIFFTAG_ORIENTATION);
    uint16_t photometric = PHOTOMETRIC_MINISBLACK;
    TIFFGetField(stack->tiff, TIFFTAG_PHOTOMETRIC, &photometric);

    const int64_t size[3] = {stack->first.width, stack->first.height, stack->directories->len};
    g_autoptr(KfVolume) volume = size[2] == 1 && calibration.n_images > 1
                                     ? open_undivided(stack, calibration.n_images, error)
                                     : kf_volume_new(size, &reader, g_steal_pointer(&stack), error);
    if (!volume || !kf_tiff_apply_calibration(&calibration, volume, error))
        return NULL;
    volume->is_inverted = photometric == PHOTOMETRIC_MINISWHITE;
    note_orientation(orientation, volume);
    return g_steal_pointer(&volume);
}
