#include "scan/memory.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>
#include <string.h>
#include <sys/resource.h>

/* The number that follows `key` in one of the kernel's files, or `otherwise`. */
static double read_number(const char *folder, const char *name, const char *key, double otherwise)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    const char *at = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, key) : NULL;
    if (!at)
        return otherwise;
    at += strlen(key);
    char *end;
    const double number = g_ascii_strtod(at, &end);
    return end > at ? number : otherwise;
}

/* Containers and batch systems set these. Cached files count as used, but give way. */
static double room_in_control_groups(void)
{
    g_autofree char *text = NULL;
    char *group =
        g_file_get_contents("/proc/self/cgroup", &text, NULL, NULL) ? strstr(text, "0::/") : NULL;
    if (!group)
        return INFINITY;
    group += strlen("0::");
    double room = INFINITY;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        g_autofree char *folder = g_strconcat("/sys/fs/cgroup", group, NULL);
        room = fmin(room, read_number(folder, "memory.max", "", INFINITY) -
                              read_number(folder, "memory.stat", "anon ", 0));
    }
    return room;
}

static double room_in_address_space(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur - 1024 * read_number("/proc/self", "status", "VmSize:", 0);
}

double kf_memory_available(void)
{
    const char *setting = g_getenv("KITEFLOW_MEMORY");
    const double allowed = setting ? 1e6 * g_ascii_strtod(setting, NULL) : 0;
    double room = 1024 * read_number("/proc", "meminfo", "MemAvailable:", INFINITY);
    room = fmin(room, fmin(room_in_control_groups(), room_in_address_space()));
    return fmax(0, allowed > 0 ? fmin(room, allowed) : room);
}

bool kf_memory_check(const char *work, double bytes, const int32_t size[3], GError **error)
{
    if (bytes < 1e6) /* not worth the asking */
        return true;
    const double available = kf_memory_available();
    if (bytes <= available)
        return true;

    const double shrink = cbrt(0.9 * fmax(available, 1e6) / bytes);
    g_autofree char *needed = g_format_size((guint64)bytes);
    g_autofree char *left = g_format_size((guint64)available);
    return kf_fail(error, KF_ERROR_LIMIT,
                   _("%s needs %s of memory, and %s is free. Crop the scan to %d × %d × %d voxels, "
                     "or bin it by %d."),
                   work, needed, left, (int)fmax(1, size[0] * shrink),
                   (int)fmax(1, size[1] * shrink), (int)fmax(1, size[2] * shrink),
                   (int)ceil(1 / shrink));
}
