#include "base/memory.h"

#include <glib.h>
#include <math.h>
#include <string.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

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

void kf_memory_give_back(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
