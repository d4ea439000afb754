/* The targets for scans, whose readers want a file. */
#include "fuzz/targets.h"

#include "io/scan/packed.h"
#include "io/scan/scan-file.h"

#include <glib/gstdio.h>

enum {
    MOST_VOXELS = 1 << 18 /* that are worth the time */
};

static void check_scan(const KfScan *scan)
{
    int64_t n_pores = 0;
    for (int32_t row = 0; row < scan->size[1] * scan->size[2]; row++)
        for (int32_t x = 0; x < scan->size[0]; x++)
            n_pores += kf_scan_is_pore(scan, x, row % scan->size[1], row / scan->size[1]);
    g_assert_cmpint(n_pores, ==, scan->n_pores);
}

static KfVolume *open_bytes(GBytes *input, GError **error)
{
    g_autofree char *path = NULL;
    g_assert_true(g_close(g_file_open_tmp("input-XXXXXX", &path, NULL), NULL));
    g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(input, NULL),
                                           (gssize)g_bytes_get_size(input),
                                           G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    g_autoptr(GFile) file = g_file_new_for_path(path);
    kf_scan_file_recognise(file);
    KfVolume *volume = kf_scan_file_open(file, &(KfRawShape){0}, NULL, error);
    g_unlink(path);
    return volume;
}

bool kf_fuzz_scan(GBytes *input)
{
    g_setenv("KITEFLOW_MEMORY", "100", TRUE);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfVolume) volume = open_bytes(input, &error);
    g_assert_true((volume != NULL) == (error == NULL));
    g_assert_true(volume || g_str_has_prefix(error->message, "input"));
    if (volume && (double)volume->size[0] * volume->size[1] * volume->size[2] > MOST_VOXELS)
        return true;
    g_autoptr(KfScan) scan =
        volume ? kf_segment(volume, &(KfScanReading){.has_side = true}, NULL, &error) : NULL;
    if (scan)
        check_scan(scan);
    else
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
    return scan != NULL;
}

bool kf_fuzz_kept_scan(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfScan) scan = kf_scan_unpack(input, 1e-6, &error);
    g_assert_true((scan != NULL) == (error == NULL));
    if (!scan)
        return false;
    check_scan(scan);
    g_autoptr(GBytes) packed = kf_scan_pack(scan);
    g_autoptr(KfScan) again = kf_scan_unpack(packed, 1e-6, &error);
    g_assert_no_error(error);
    const size_t size = kf_scan_n_words(scan) * sizeof *scan->bits;
    g_assert_cmpmem(again->bits, size, scan->bits, size);
    return true;
}
