#include "base/error.h"
#include "io/file/archive.h"
#include "support/support.h"

#include <archive.h>
#include <archive_entry.h>

enum {
    SIZE = 200000
};

typedef struct {
    const char *path;
    int format, filter;
} Packing;

/* It begins as an empty tar does, and as a scan may. */
static GBytes *make_contents(void)
{
    uint8_t *data = g_malloc0(SIZE);
    for (uint32_t i = 2048; i < SIZE; i++)
        data[i] = (uint8_t)((i * i) >> 7);
    return g_bytes_new_take(data, SIZE);
}

static void add(struct archive *writer, const char *name, unsigned type, const void *data,
                size_t size)
{
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, type | 0644);
    archive_entry_set_size(entry, (la_int64_t)size);
    g_assert_cmpint(archive_write_header(writer, entry), ==, ARCHIVE_OK);
    if (size > 0)
        g_assert_cmpint(archive_write_data(writer, data, size), ==, size);
    archive_entry_free(entry);
}

static GBytes *pack(const Packing *packing, GBytes *contents)
{
    const size_t room = (size_t)2 * SIZE;
    char *packed = g_malloc(room);
    size_t size = 0;
    struct archive *writer = archive_write_new();
    archive_write_set_format(writer, packing->format);
    archive_write_add_filter(writer, packing->filter);
    archive_write_open_memory(writer, packed, room, &size);
    if (packing->format != ARCHIVE_FORMAT_RAW) {
        add(writer, "rock/", AE_IFDIR, NULL, 0);
        add(writer, "rock/notes.txt", AE_IFREG, "dry", 3);
    }
    add(writer, "rock/Scan.raw", AE_IFREG, g_bytes_get_data(contents, NULL), SIZE);
    archive_write_free(writer);
    return g_bytes_new_take(packed, size);
}

static void assert_rest(KfArchive *archive, GBytes *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) loaded = kf_archive_load(archive, &error);
    g_assert_no_error(error);
    g_assert_true(g_bytes_equal(loaded, expected));
}

static void check_named_members(KfArchive *archive, GBytes *contents)
{
    const KfMember *member = NULL;
    g_assert_true(kf_archive_find(archive, "rock/scan.RAW", &member, NULL));
    g_assert_cmpint(member->size, ==, SIZE);
    assert_rest(archive, contents);

    char text[8];
    g_assert_true(kf_archive_find(archive, "rock/notes.txt", &member, NULL));
    g_assert_cmpint(kf_archive_read(archive, text, sizeof text, NULL), ==, 3);
    g_assert_true(kf_archive_find(archive, "rock/", &member, NULL));
    g_assert_null(member);
}

static void test_reading(const void *data)
{
    const Packing *packing = data;
    g_autoptr(GBytes) contents = make_contents();
    g_autoptr(GBytes) packed = pack(packing, contents);
    g_autoptr(KfArchive) archive = kf_archive_open_bytes(packed, NULL, NULL);
    if (packing->format != ARCHIVE_FORMAT_RAW) {
        check_named_members(archive, contents);
        return;
    }
    const KfMember *member = NULL;
    g_assert_true(kf_archive_next(archive, &member, NULL));
    g_assert_null(member->name);
    g_assert_cmpint(member->size, ==, packing->filter == ARCHIVE_FILTER_NONE ? SIZE : -1);
    assert_rest(archive, contents);
    g_assert_true(kf_archive_next(archive, &member, NULL));
    g_assert_null(member);
}

static void assert_damaged(GBytes *packed)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfArchive) archive = kf_archive_open_bytes(packed, NULL, &error);
    const KfMember *member = NULL;
    while (!error && kf_archive_next(archive, &member, &error) && member)
        g_bytes_unref(kf_archive_load(archive, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_FORMAT);
}

static void test_damage(const void *data)
{
    const Packing *packing = data;
    g_autoptr(GBytes) contents = make_contents();
    g_autoptr(GBytes) packed = pack(packing, contents);
    const gsize size = g_bytes_get_size(packed);
    g_autoptr(GBytes) half = g_bytes_new_from_bytes(packed, 0, size / 2);
    assert_damaged(half);

    uint8_t *copy = g_memdup2(g_bytes_get_data(packed, NULL), size);
    copy[packing->filter == ARCHIVE_FILTER_GZIP ? size - 6 : size / 2] ^= 1;
    g_autoptr(GBytes) altered = g_bytes_new_take(copy, size);
    assert_damaged(altered);
}

int main(int argc, char **argv)
{
    static const Packing packings[] = {
        {"plain", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_NONE},
        {"tar", ARCHIVE_FORMAT_TAR_GNUTAR, ARCHIVE_FILTER_NONE},
        /* These have checksums. */
        {"gzip", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_GZIP},
        {"xz", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_XZ},
        {"tar-gzip", ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FILTER_GZIP},
        {"zip", ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE},
    };
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(packings); i++) {
        g_autofree char *reading = g_strconcat("/archive/reading/", packings[i].path, NULL);
        g_autofree char *damage = g_strconcat("/archive/damage/", packings[i].path, NULL);
        g_test_add_data_func(reading, &packings[i], test_reading);
        if (i >= 2)
            g_test_add_data_func(damage, &packings[i], test_damage);
    }
    return g_test_run();
}
