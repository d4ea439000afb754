#include "io/scan/source.h"

#include "base/error.h"
#include "base/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum {
    SPARE_DISK = 256 << 20, /* bytes that a scratch file leaves free */
    CHUNK_SIZE = 1 << 18,
    LONGEST_LINE = 1 << 12, /* bytes that are kept of it */
};

struct KfSource {
    KfSource *whole; /* which owns the descriptor; or NULL where this one does */
    int descriptor;
    int64_t offset, size;
    int64_t room; /* the size that a scratch file may reach */
};

static KfSource *source_new(KfSource source)
{
    return g_atomic_rc_box_dup(sizeof source, &source);
}

static bool fail_with_errno(GError **error)
{
    const int code = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s.", g_strerror(code));
    return false;
}

KfSource *kf_source_open(const char *path, GError **error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        fail_with_errno(error);
        return NULL;
    }
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        return source_new((KfSource){.descriptor = descriptor, .size = status.st_size});
    close(descriptor);
    kf_fail(error, KF_ERROR_VALUE, _("A scan must be an ordinary file, not a pipe or a device."));
    return NULL;
}

/* /tmp is often held in memory. */
static const char *scratch_folder(void)
{
    return !g_getenv("TMPDIR") && access("/var/tmp", W_OK) == 0 ? "/var/tmp" : g_get_tmp_dir();
}

static bool fail_to_unpack(int code, GError **error)
{
    g_autofree char *folder = g_filename_display_name(scratch_folder());
    return kf_fail(error, KF_ERROR_LIMIT,
                   _("The scan cannot be unpacked in %s: %s. Set TMPDIR to another folder."),
                   folder, g_strerror(code));
}

KfSource *kf_source_new_scratch(GError **error)
{
    g_autofree char *path = g_build_filename(scratch_folder(), "kiteflow-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
    if (descriptor < 0) {
        fail_to_unpack(errno, error);
        return NULL;
    }
    unlink(path);
    struct statvfs disk;
    int64_t room = INT64_MAX;
    if (fstatvfs(descriptor, &disk) == 0 && disk.f_blocks > 0) {
        const int64_t available = (int64_t)disk.f_bavail * (int64_t)disk.f_frsize;
        room = MAX(available - SPARE_DISK, available / 2);
    }
    return source_new((KfSource){.descriptor = descriptor, .room = room});
}

bool kf_source_check_disk_space(const KfSource *scratch, int64_t size, GError **error)
{
    return size <= scratch->room - scratch->size || fail_to_unpack(ENOSPC, error);
}

bool kf_source_append(KfSource *scratch, const void *bytes, size_t size, GError **error)
{
    if (!kf_source_check_disk_space(scratch, (int64_t)size, error))
        return false;
    for (size_t done = 0; done < size;) {
        const ssize_t n = write(scratch->descriptor, (const char *)bytes + done, size - done);
        if (n < 0 && errno != EINTR)
            return fail_to_unpack(errno, error);
        done += (size_t)MAX(n, 0);
    }
    scratch->size += (int64_t)size;
    return true;
}

bool kf_source_append_part(KfSource *scratch, const KfSource *source, int64_t offset, int64_t size,
                           const KfProgress *progress, GError **error)
{
    g_autofree char *chunk = g_malloc(MIN(size, CHUNK_SIZE));
    for (int64_t done = 0; done < size; done += CHUNK_SIZE) {
        const size_t count = (size_t)MIN(size - done, CHUNK_SIZE);
        if (!kf_source_read(source, offset + done, chunk, count, error) ||
            !kf_progress_step(progress, _("Unpacking the scan"),
                              (double)(offset + done) / (double)source->size, error) ||
            !kf_source_append(scratch, chunk, count, error))
            return false;
    }
    return true;
}

KfSource *kf_source_new_whole_file(KfSource *source, const KfProgress *progress, GError **error)
{
    struct stat status;
    if (fstat(source->descriptor, &status) == 0 && status.st_size == source->size)
        return kf_source_ref(source);
    g_autoptr(KfSource) copy = kf_source_new_scratch(error);
    return copy && kf_source_append_part(copy, source, 0, source->size, progress, error)
               ? g_steal_pointer(&copy)
               : NULL;
}

int kf_source_dup_descriptor(const KfSource *source)
{
    return fcntl(source->descriptor, F_DUPFD_CLOEXEC, 0);
}

KfSource *kf_source_new_from_bytes(GBytes *bytes, GError **error)
{
    g_autoptr(KfSource) scratch = kf_source_new_scratch(error);
    if (!scratch ||
        !kf_source_append(scratch, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error))
        return NULL;
    return g_steal_pointer(&scratch);
}

KfSource *kf_source_new_part(KfSource *whole, int64_t offset, int64_t size)
{
    return source_new((KfSource){.whole = kf_source_ref(whole),
                                 .descriptor = whole->descriptor,
                                 .offset = whole->offset + offset,
                                 .size = size});
}

KfSource *kf_source_ref(KfSource *source)
{
    return g_atomic_rc_box_acquire(source);
}

static void clear_source(void *data)
{
    KfSource *source = data;
    if (source->whole)
        kf_source_unref(source->whole);
    else
        close(source->descriptor);
}

void kf_source_unref(KfSource *source)
{
    if (source)
        g_atomic_rc_box_release_full(source, clear_source);
}

int64_t kf_source_get_size(const KfSource *source)
{
    return source->size;
}

bool kf_fail_truncated(GError **error)
{
    return kf_fail(error, KF_ERROR_FORMAT, _("The file is damaged, or has been cut short."));
}

bool kf_source_read(const KfSource *source, int64_t offset, void *bytes, size_t size,
                    GError **error)
{
    if (offset < 0 || (int64_t)size > source->size - offset)
        return kf_fail_truncated(error);
    for (size_t done = 0; done < size;) {
        const ssize_t n = pread(source->descriptor, (char *)bytes + done, size - done,
                                source->offset + offset + (int64_t)done);
        if (n == 0)
            return kf_fail_truncated(error);
        if (n < 0 && errno != EINTR)
            return fail_with_errno(error);
        done += (size_t)MAX(n, 0);
    }
    return true;
}

size_t kf_source_read_some(const KfSource *source, int64_t offset, void *bytes, size_t size)
{
    if (offset < 0 || offset >= source->size)
        return 0;
    size = MIN(size, (size_t)(source->size - offset));
    return kf_source_read(source, offset, bytes, size, NULL) ? size : 0;
}

bool kf_source_starts_with(const KfSource *source, const char *magic)
{
    char head[32] = "";
    kf_source_read_some(source, 0, head, sizeof head - 1);
    return g_str_has_prefix(head, magic);
}

int kf_cursor_next(KfCursor *cursor)
{
    if (cursor->at == cursor->filled) {
        cursor->at = 0;
        cursor->filled = kf_source_read_some(cursor->source, cursor->offset, cursor->buffer,
                                             sizeof cursor->buffer);
        if (cursor->filled == 0)
            return -1;
    }
    cursor->offset++;
    return cursor->buffer[cursor->at++];
}

char *kf_cursor_dup_line(KfCursor *cursor)
{
    char line[LONGEST_LINE];
    gsize length = 0;
    int byte = kf_cursor_next(cursor);
    if (byte <= 0)
        return NULL;
    for (; byte > 0 && byte != '\n' && byte != '\r'; byte = kf_cursor_next(cursor))
        if (length < sizeof line)
            line[length++] = (char)byte;
    if (byte == '\r' && kf_cursor_next(cursor) != '\n' && cursor->filled > 0) {
        cursor->at--;
        cursor->offset--;
    }
    char *text = g_utf8_validate_len(line, length, NULL)
                     ? g_strndup(line, length)
                     : g_convert(line, (gssize)length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    return text ? g_strstrip(text) : NULL;
}
