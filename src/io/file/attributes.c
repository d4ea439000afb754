#include "io/file/attributes.h"

#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>

static void copy_extended(const char *path, int descriptor)
{
    /* The folder may have handed down an access list that the old file did not have. */
    (void)fremovexattr(descriptor, "system.posix_acl_access");

    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    const ssize_t length = listxattr(path, names, XATTR_LIST_MAX);
    for (const char *name = names; name - names < length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(path, name, value, XATTR_SIZE_MAX);
        if (size >= 0)
            (void)fsetxattr(descriptor, name, value, (size_t)size, 0);
    }
}
#endif

void kf_attributes_copy(const char *path, const GStatBuf *status, int descriptor)
{
    /* Only root may give a file away, but any member of a group may give it to that. */
    const bool has_group = fchown(descriptor, status->st_uid, status->st_gid) == 0 ||
                           fchown(descriptor, (uid_t)-1, status->st_gid) == 0;
#ifdef __linux__
    copy_extended(path, descriptor);
#endif
    /* Another group gets no more than everyone had. */
    const mode_t mode = status->st_mode & 0777;
    (void)fchmod(descriptor, has_group ? mode : (mode & 0707) | (mode & 07) << 3);
}
