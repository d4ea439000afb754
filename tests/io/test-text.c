#include "io/file/text.h"
#include "support/support.h"

#include <string.h>

static void assert_decodes(const void *data, size_t size, const char *expected)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) text = kf_text_decode(bytes, "a", NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpmem(g_bytes_get_data(text, NULL), g_bytes_get_size(text), expected,
                    strlen(expected));
}

static void assert_refused(const void *data, size_t size, const char *message)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_text_decode(bytes, "a", NULL, &error));
    kf_assert_message(error, message);
}

static void test_encodings(void)
{
    static const char *const cases[][2] = {
        {"UTF-8", ""},    {"UTF-8", "\ufeff"},    {"UTF-16LE", "\ufeff"}, {"UTF-16BE", "\ufeff"},
        {"UTF-16LE", ""}, {"UTF-32LE", "\ufeff"}, {"UTF-16BE", ""},       {"WINDOWS-1252", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(cases[i][1], "1 µm³\r\n€\r\rend\r", NULL);
        gsize size = 0;
        g_autofree char *data = g_convert(text, -1, cases[i][0], "UTF-8", NULL, &size, NULL);
        assert_decodes(data, size, "1 µm³\n€\n\nend\n");
    }
}

static void append_gzip(GByteArray *array, const char *text)
{
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, 6);
    guint8 packed[8192];
    gsize n_read = 0;
    gsize n_written = 0;
    g_assert_cmpint(g_converter_convert(G_CONVERTER(gzip), text, strlen(text), packed,
                                        sizeof packed, G_CONVERTER_INPUT_AT_END, &n_read,
                                        &n_written, NULL),
                    ==, G_CONVERTER_FINISHED);
    g_byte_array_append(array, packed, (guint)n_written);
}

static void test_gzip(void)
{
    g_autofree char *large = g_strnfill(1000000, 'x');
    g_autofree char *both = g_strconcat(large, "end\n", NULL);
    g_autoptr(GByteArray) packed = g_byte_array_new();
    append_gzip(packed, large);
    assert_decodes(packed->data, packed->len, large);
    append_gzip(packed, "end\r\n");
    assert_decodes(packed->data, packed->len, both);
    assert_refused(packed->data, packed->len - 5, "a: This gzip file is truncated*");
}

static void test_binary_files(void)
{
    assert_refused("\x89PNG\0\0", 6, "a: This is not a text file*");
    assert_refused("PK\3\4\0\0", 6, "a: This is a zip archive*");
    assert_refused("\3757zXZ\0\0\4", 8, "a: This file is packed, but not with gzip*");
    assert_refused("***tess\0\0\0", 10, "a: The file is truncated: its end holds only zeros*");
    assert_refused("\xff\xfe*\0*", 5, "a: The file is truncated: it stops in the middle*");
}

static void test_missing_file(void)
{
    g_autoptr(GFile) file = kf_test_file("no such café.tess");
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_file_load(file, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
    kf_assert_message(error, "no such caf*.tess: *");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/encodings", test_encodings);
    g_test_add_func("/text/gzip", test_gzip);
    g_test_add_func("/text/binary-files", test_binary_files);
    g_test_add_func("/text/missing-file", test_missing_file);
    return g_test_run();
}
