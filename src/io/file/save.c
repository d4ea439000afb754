/* g_file_replace() is not enough: it writes a new file in place, and an old one too where that is
 * a link or its folder is read-only. So the contents go to a file beside it, which is renamed. */
#include "io/file/save.h"

#include "base/i18n.h"
#include "io/file/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    BUFFER_SIZE = 1 << 16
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

static bool write_and_close(const Job *job, GFileOutputStream *stream, GError **error)
{
    g_autoptr(GOutputStream) buffered =
        g_buffered_output_stream_new_sized(G_OUTPUT_STREAM(stream), BUFFER_SIZE);
    return job->write(buffered, job->data, job->cancellable, error) &&
           g_output_stream_close(buffered, job->cancellable, error) &&
           !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

static bool append_to(const Job *job, const char *path, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileOutputStream) stream =
        g_file_append_to(file, G_FILE_CREATE_NONE, job->cancellable, error);
    return stream && write_and_close(job, stream, error);
}

/* `old` describes the file at `path`, or is NULL where there is none. */
static bool replace_path(const Job *job, const char *path, const GStatBuf *old, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".kiteflow-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY, old ? 0600 : 0666);
    if (descriptor < 0)
        return fail_with_errno(error);

    bool saved = append_to(job, temporary, error);
    if (saved && old)
        (void)fchmod(descriptor, old->st_mode & 0777); /* some file systems have no permissions */
    if (saved && ((fsync(descriptor) != 0 && errno != EINVAL) || g_rename(temporary, path) != 0))
        saved = fail_with_errno(error);
    (void)close(descriptor);
    if (!saved)
        (void)g_unlink(temporary);
    return saved;
}

static bool save_path(const Job *job, const char *path, GError **error)
{
    GStatBuf old;
    if (g_stat(path, &old) != 0)
        return errno == ENOENT ? replace_path(job, path, NULL, error) : fail_with_errno(error);
    if (!S_ISREG(old.st_mode))
        return append_to(job, path, error);
    if (g_access(path, W_OK) != 0)
        return fail_with_errno(error);

    char *target = realpath(path, NULL);
    const bool saved = target ? replace_path(job, target, &old, error) : fail_with_errno(error);
    free(target);
    return saved;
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
    if (path ? save_path(&job, path, error) : save_remote(&job, file, error))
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
