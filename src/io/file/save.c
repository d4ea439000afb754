/* g_file_replace() is not enough: it writes a new file in place, and an old one too where that is
 * a link or its folder is read-only. So the contents go to a file beside it, which is renamed. */
#include "io/file/save.h"

#include "base/i18n.h"
#include "io/file/attributes.h"
#include "io/file/inputs.h"
#include "io/file/temporary.h"
#include "io/file/text.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    BUFFER_SIZE = 1 << 16,
    MAX_LINKS = 40, /* in a row, as in Linux */
};

typedef struct {
    KfWriteFunc write;
    void *data;
    GCancellable *cancellable;
} Job;

static bool fail_with_errno(GError **error)
{
    const int code = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("The file cannot be saved: %s."),
                g_strerror(code));
    return false;
}

/* Leaves the descriptor open. */
static bool write_to(const Job *job, int descriptor, GError **error)
{
    g_autoptr(GOutputStream) stream = g_unix_output_stream_new(descriptor, FALSE);
    g_autoptr(GOutputStream) buffered = g_buffered_output_stream_new_sized(stream, BUFFER_SIZE);
    return job->write(buffered, job->data, job->cancellable, error) &&
           g_output_stream_close(buffered, job->cancellable, error) &&
           !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

static bool append_to(const Job *job, const char *path, GError **error)
{
    const int descriptor = g_open(path, O_WRONLY | O_APPEND | O_CLOEXEC, 0);
    if (descriptor < 0)
        return fail_with_errno(error);
    const bool saved = write_to(job, descriptor, error);
    (void)close(descriptor);
    return saved;
}

/* Makes a new name outlast a power cut, where the folder allows that. */
static void sync_folder(const char *folder)
{
    const int descriptor = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (descriptor < 0)
        return;
    (void)fsync(descriptor);
    (void)close(descriptor);
}

/* `old` describes the file at `path`, or is NULL where there is none. */
static bool replace_path(const Job *job, const char *path, const GStatBuf *old, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".kiteflow-XXXXXX", NULL);
    const int descriptor = kf_temporary_create(temporary, old ? 0600 : 0666);
    if (descriptor < 0)
        return fail_with_errno(error);

    bool saved = write_to(job, descriptor, error);
    if (saved && old)
        kf_attributes_copy(path, old, descriptor);
    if (saved && ((fsync(descriptor) != 0 && errno != EINVAL) || g_rename(temporary, path) != 0))
        saved = fail_with_errno(error);
    (void)close(descriptor);
    if (saved)
        sync_folder(folder);
    else
        (void)g_unlink(temporary);
    kf_temporary_forget(temporary);
    return saved;
}

/* The descriptor of this process that a path such as /dev/fd/1 stands for, or -1. */
static int descriptor_at(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL))
        return -1;
    g_autofree char *found = realpath(folder, NULL);
    g_autofree char *own = realpath("/dev/fd", NULL);
    return own && g_strcmp0(found, own) == 0 ? (int)number : -1;
}

/* Where a chain of links ends: at a file, at a name that no file has yet, or at a descriptor. */
static char *follow_links(const char *path)
{
    char *end = g_strdup(path);
    for (int i = 0; i < MAX_LINKS && descriptor_at(end) < 0; i++) {
        g_autofree char *target = g_file_read_link(end, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(end);
        g_free(end);
        end =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return end;
}

static bool save_path(const Job *job, const char *path, GError **error)
{
    g_autofree char *end = follow_links(path);
    const int descriptor = descriptor_at(end);
    if (descriptor >= 0) {
        (void)fflush(stdout); /* what was printed before comes first */
        return write_to(job, descriptor, error);
    }
    GStatBuf old;
    if (g_stat(path, &old) != 0)
        return errno == ENOENT ? replace_path(job, end, NULL, error) : fail_with_errno(error);
    if (!S_ISREG(old.st_mode))
        return append_to(job, path, error);
    return g_access(end, W_OK) == 0 ? replace_path(job, end, &old, error) : fail_with_errno(error);
}

bool kf_file_is_stream(GFile *file)
{
    const char *path = g_file_peek_path(file);
    g_autofree char *end = path ? follow_links(path) : NULL;
    GStatBuf status;
    return end &&
           (descriptor_at(end) >= 0 || (g_stat(path, &status) == 0 && !S_ISREG(status.st_mode)));
}

/* A file with no local path is handed over complete, and is as safe as its server makes it. */
static bool save_remote(const Job *job, GFile *file, GError **error)
{
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    if (!job->write(memory, job->data, job->cancellable, error))
        return false;
    const char *contents = g_memory_output_stream_get_data(G_MEMORY_OUTPUT_STREAM(memory));
    const gsize size = g_memory_output_stream_get_data_size(G_MEMORY_OUTPUT_STREAM(memory));
    return g_file_replace_contents(file, contents ? contents : "", size, NULL, FALSE,
                                   G_FILE_CREATE_NONE, NULL, job->cancellable, error);
}

bool kf_save_stream(GFile *file, KfWriteFunc write, void *data, GCancellable *cancellable,
                    GError **error)
{
    const Job job = {write, data, cancellable};
    const char *path = g_file_peek_path(file);
    if (kf_inputs_check_output(file, error) &&
        (path ? save_path(&job, path, error) : save_remote(&job, file, error)))
        return true;
    g_autofree char *name = kf_file_dup_name(file);
    kf_error_locate(error, name, 0);
    return false;
}

static bool write_bytes(GOutputStream *stream, void *bytes, GCancellable *cancellable,
                        GError **error)
{
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    return size == 0 || g_output_stream_write_all(stream, data, size, NULL, cancellable, error);
}

bool kf_save_bytes(GFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
    return kf_save_stream(file, write_bytes, bytes, cancellable, error);
}
