/* libtiff seeks and reads back while it writes, so the packed file is made in memory. */
#include "io/scan/tiff-writer.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"
#include "io/file/save.h"

#include <string.h>
#include <tiffio.h>

typedef struct {
    GByteArray *bytes;
    toff_t offset;
} Buffer;

static tmsize_t on_read(thandle_t handle, void *bytes, tmsize_t size)
{
    Buffer *buffer = handle;
    if (buffer->offset >= buffer->bytes->len)
        return 0;
    const toff_t count = MIN((toff_t)size, buffer->bytes->len - buffer->offset);
    memcpy(bytes, buffer->bytes->data + buffer->offset, count);
    buffer->offset += count;
    return (tmsize_t)count;
}

static tmsize_t on_write(thandle_t handle, void *bytes, tmsize_t size)
{
    Buffer *buffer = handle;
    const guint length = buffer->bytes->len;
    const toff_t end = buffer->offset + (toff_t)size;
    if (end > G_MAXINT32)
        return -1;
    if (end > length) {
        g_byte_array_set_size(buffer->bytes, (guint)end);
        memset(buffer->bytes->data + length, 0, end - length);
    }
    memcpy(buffer->bytes->data + buffer->offset, bytes, (size_t)size);
    buffer->offset = end;
    return size;
}

static toff_t on_size(thandle_t handle)
{
    return ((const Buffer *)handle)->bytes->len;
}

static toff_t on_seek(thandle_t handle, toff_t offset, int whence)
{
    Buffer *buffer = handle;
    const toff_t from = whence == SEEK_CUR ? buffer->offset : on_size(handle);
    buffer->offset = whence == SEEK_SET ? offset : from + offset;
    return buffer->offset;
}

static int on_close(G_GNUC_UNUSED thandle_t handle)
{
    return 0;
}

static void describe_page(TIFF *tiff, const KfScan *scan, int32_t z)
{
    const double micrometres = scan->voxel * 1e6;
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, (uint32_t)scan->size[0]);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, (uint32_t)scan->size[1]);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, (uint32_t)scan->size[1]);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_PACKBITS);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_NONE);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, 1 / micrometres);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, 1 / micrometres);
    if (z > 0)
        return;
    g_autofree char *description =
        g_strdup_printf("ImageJ=1.11a\nimages=%d\nslices=%d\nunit=micron\nspacing=%s\n",
                        scan->size[2], scan->size[2], kf_number_exact(micrometres).text);
    TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, description);
}

static bool write_pages(TIFF *tiff, const KfScan *scan, const KfProgress *progress, GError **error)
{
    const tmsize_t area = (tmsize_t)scan->size[0] * scan->size[1];
    g_autofree uint8_t *page = g_malloc((gsize)area);
    for (int32_t z = 0; z < scan->size[2]; z++) {
        if (!kf_progress_step(progress, _("Saving"), (double)z / scan->size[2], error))
            return false;
        for (int32_t y = 0; y < scan->size[1]; y++)
            for (int32_t x = 0; x < scan->size[0]; x++)
                page[kf_scan_index(scan, x, y, 0)] = kf_scan_is_pore(scan, x, y, z) ? UINT8_MAX : 0;
        describe_page(tiff, scan, z);
        if (TIFFWriteEncodedStrip(tiff, 0, page, area) < 0 || !TIFFWriteDirectory(tiff))
            return kf_fail(error, KF_ERROR_LIMIT,
                           _("The voxels would make a TIFF file of over 2 GB."));
    }
    return true;
}

bool kf_name_is_tiff(const char *name)
{
    return g_regex_match_simple("\\.tiff?$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

bool kf_tiff_save(const KfScan *scan, GFile *file, const KfProgress *progress, GError **error)
{
    Buffer buffer = {g_byte_array_new(), 0};
    TIFF *tiff = TIFFClientOpen("voxels", "w", &buffer, on_read, on_write, on_seek, on_close,
                                on_size, NULL, NULL);
    if (!tiff)
        g_error("libtiff has run out of memory");
    const bool is_written = write_pages(tiff, scan, progress, error);
    TIFFClose(tiff);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(buffer.bytes);
    return is_written && kf_save_bytes(file, bytes, progress ? progress->cancellable : NULL, error);
}
