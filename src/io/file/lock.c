#define _DEFAULT_SOURCE /* NOLINT: the C library asks for this name */
#include "io/file/lock.h"

#include "base/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define PAUSE (10 * G_TIME_SPAN_MILLISECOND)

struct KfFileLock {
    int descriptor;
};

/* Saving puts a new file in the old one's place, and a lock on the old one then means nothing. */
static bool is_current(int descriptor, const char *path)
{
    struct stat opened, named;
    return fstat(descriptor, &opened) == 0 && stat(path, &named) == 0 &&
           opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

/* Returns 0 with the locked descriptor, or else an errno: EWOULDBLOCK to try again. */
static int try_locking(const char *path, int *descriptor)
{
    *descriptor = open(path, O_RDWR | O_CLOEXEC); /* NFS locks only what is open for writing */
    if (*descriptor < 0)
        return errno;
    int code = flock(*descriptor, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    if (code == 0 && !is_current(*descriptor, path))
        code = EWOULDBLOCK;
    if (code != 0)
        (void)close(*descriptor);
    return code;
}

KfFileLock *kf_file_lock_new(GFile *file, GCancellable *cancellable, GError **error)
{
    const char *path = g_file_peek_path(file);
    while (!g_cancellable_set_error_if_cancelled(cancellable, error)) {
        KfFileLock lock;
        const int code = path ? try_locking(path, &lock.descriptor) : ENOTSUP;
        if (code == 0)
            return g_memdup2(&lock, sizeof lock);
        if (code != EWOULDBLOCK) {
            g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code),
                        _("The file cannot be locked: %s."), g_strerror(code));
            break;
        }
        g_usleep(PAUSE);
    }
    return NULL;
}

void kf_file_lock_free(KfFileLock *lock)
{
    if (!lock)
        return;
    (void)close(lock->descriptor);
    g_free(lock);
}
