#include "io/file/save.h"
#include "io/file/text.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/xattr.h>
#include <unistd.h>

/* A file that says "old", alone in a new folder. */
static GFile *old_file_new(void)
{
    g_autofree char *folder = g_dir_make_tmp("kiteflow-XXXXXX", NULL);
    GFile *file = g_file_new_build_filename(folder, "a b.csv", NULL);
    g_assert_true(g_file_set_contents(g_file_peek_path(file), "old", -1, NULL));
    return file;
}

static void assert_contents(GFile *file, const char *expected)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_load_contents(file, NULL, &contents, NULL, NULL, NULL));
    g_assert_cmpstr(contents, ==, expected);
}

/* Removing the folder fails where a temporary file was left in it. */
static void assert_alone_and_remove(GFile *file)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_assert_true(g_file_delete(file, NULL, NULL));
    g_assert_true(g_file_delete(folder, NULL, NULL));
}

static bool save_text(GFile *file, const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return kf_save_bytes(file, bytes, NULL, error);
}

static void test_keeps_links_and_permissions(void)
{
    g_autoptr(GFile) file = old_file_new();
    g_autoptr(GFile) link = g_file_resolve_relative_path(file, "../link");
    g_assert_true(g_file_make_symbolic_link(link, "a b.csv", NULL, NULL));
    g_assert_cmpint(g_chmod(g_file_peek_path(file), 0640), ==, 0);
    g_assert_true(save_text(link, "new", NULL));
    assert_contents(file, "new");

    GStatBuf status;
    g_assert_cmpint(g_stat(g_file_peek_path(file), &status), ==, 0);
    g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
    g_assert_true(g_file_delete(link, NULL, NULL));
    assert_alone_and_remove(file);
}

static void test_keeps_owner_and_attributes(void)
{
    g_autoptr(GFile) file = old_file_new();
    const char *path = g_file_peek_path(file);
    const bool has_owner = chown(path, 12, 34) == 0;
    const bool has_attribute = setxattr(path, "user.core", "B7", 2, 0) == 0;
    g_assert_true(save_text(file, "new", NULL));

    GStatBuf status;
    char value[8] = "";
    g_assert_cmpint(g_stat(path, &status), ==, 0);
    if (has_owner)
        g_assert_true(status.st_uid == 12 && status.st_gid == 34);
    if (has_attribute)
        g_assert_cmpmem(value, getxattr(path, "user.core", value, sizeof value), "B7", 2);
    if (!has_owner || !has_attribute)
        g_test_skip("This needs root, and a file system with extended attributes");
    assert_alone_and_remove(file);
}

static void test_dangling_link(void)
{
    g_autoptr(GFile) file = old_file_new();
    g_autoptr(GFile) link = g_file_resolve_relative_path(file, "../link");
    g_assert_true(g_file_make_symbolic_link(link, "a b.csv", NULL, NULL));
    g_assert_true(g_file_delete(file, NULL, NULL));
    g_assert_true(save_text(link, "new", NULL));
    assert_contents(file, "new");
    g_assert_true(g_file_delete(link, NULL, NULL));
    assert_alone_and_remove(file);
}

static void test_input_that_was_deleted(void)
{
    g_autoptr(GFile) file = old_file_new();
    g_bytes_unref(kf_file_load(file, NULL, NULL));
    g_assert_false(save_text(file, "new", NULL));
    assert_contents(file, "old");
    g_assert_true(g_file_delete(file, NULL, NULL));
    g_assert_true(save_text(file, "new", NULL));
    g_assert_true(save_text(file, "newer", NULL));
    assert_alone_and_remove(file);
}

/* What this sees half-way is what a kill would leave. */
static bool write_half(GOutputStream *stream, void *file, GCancellable *cancellable, GError **error)
{
    g_assert_true(g_output_stream_write_all(stream, "ne", 2, NULL, cancellable, error));
    g_assert_true(g_output_stream_flush(stream, cancellable, error));
    assert_contents(file, "old");
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, "Stopped.");
    return false;
}

static void test_interrupted(void)
{
    g_autoptr(GFile) file = old_file_new();
    g_autoptr(GError) error = NULL;
    g_assert_false(kf_save_stream(file, write_half, file, NULL, &error));
    kf_assert_message(error, "a b.csv: Stopped.");
    assert_contents(file, "old");
    assert_alone_and_remove(file);
}

/* A limit on the size of files stands in for a full disk. */
static void test_full_disk(void)
{
    g_autoptr(GFile) file = old_file_new();
    g_autoptr(GError) error = NULL;
    struct rlimit limit;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &limit), ==, 0);
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, limit.rlim_max}), ==, 0);
    const bool saved = save_text(file, "more than four bytes", &error);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);

    g_assert_false(saved);
    kf_assert_message(error, "a b.csv: *");
    assert_contents(file, "old");
    assert_alone_and_remove(file);
}

static void test_new_files(void)
{
    g_autoptr(GFile) file = old_file_new();
    g_autoptr(GFile) nowhere = g_file_resolve_relative_path(file, "../missing/b.csv");
    g_autoptr(GError) error = NULL;
    g_assert_false(save_text(nowhere, "new", &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);

    g_assert_true(g_file_delete(file, NULL, NULL));
    g_assert_true(save_text(file, "new", NULL));
    assert_contents(file, "new");
    assert_alone_and_remove(file);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/save/keeps-links-and-permissions", test_keeps_links_and_permissions);
    g_test_add_func("/save/keeps-owner-and-attributes", test_keeps_owner_and_attributes);
    g_test_add_func("/save/dangling-link", test_dangling_link);
    g_test_add_func("/save/input-that-was-deleted", test_input_that_was_deleted);
    g_test_add_func("/save/interrupted", test_interrupted);
    g_test_add_func("/save/full-disk", test_full_disk);
    g_test_add_func("/save/new-files", test_new_files);
    return g_test_run();
}
