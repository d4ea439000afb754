#include "base/control-groups.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

/* The limit of the group in `folder`, whose files may be those of either version. */
typedef double (*ReadLimit)(const char *folder);

double kf_kernel_number(const char *folder, const char *name, const char *key, double otherwise)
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

/* Cached files count towards the limit too, but they give way. */
static double read_memory(const char *folder)
{
    const double limit = kf_kernel_number(folder, "memory.max", "", INFINITY);
    if (isfinite(limit))
        return limit - kf_kernel_number(folder, "memory.stat", "anon ", 0);
    const double old_limit = kf_kernel_number(folder, "memory.limit_in_bytes", "", INFINITY);
    return isfinite(old_limit)
               ? old_limit - kf_kernel_number(folder, "memory.stat", "total_rss ", 0)
               : INFINITY;
}

/* A quota is the microseconds that may be used in each period: "max" or −1 for any number. */
static double read_cores(const char *folder)
{
    double quota = kf_kernel_number(folder, "cpu.max", "", -1);
    double period = kf_kernel_number(folder, "cpu.max", " ", 0);
    if (period == 0) {
        quota = kf_kernel_number(folder, "cpu.cfs_quota_us", "", -1);
        period = kf_kernel_number(folder, "cpu.cfs_period_us", "", 0);
    }
    return quota > 0 && period > 0 ? quota / period : INFINITY;
}

/* A group is held to the limits of its ancestors too. A container has its own group at the mount
 * point, whatever the path says, so that is read as well. */
static double least_along_path(const char *mount, const char *path, ReadLimit read)
{
    g_autofree char *group = g_strdup(path);
    double least = INFINITY;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        g_autofree char *folder = g_build_filename(mount, group, NULL);
        least = fmin(least, read(folder));
    }
    return least;
}

static bool lists(const char *controllers, const char *controller)
{
    g_auto(GStrv) names = g_strsplit(controllers, ",", -1);
    return g_strv_contains((const char *const *)names, controller);
}

/* The process has a line "number:controllers:path" for each hierarchy. That of version 2 names no
 * controllers. */
static double least_limit(const char *root, const char *controller, ReadLimit read)
{
    g_autofree char *path = g_build_filename(root, "proc/self/cgroup", NULL);
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        return INFINITY;
    double least = INFINITY;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        if (g_strv_length(fields) < 3 || (*fields[1] && !lists(fields[1], controller)))
            continue;
        g_autofree char *mount =
            g_build_filename(root, "sys/fs/cgroup", *fields[1] ? controller : NULL, NULL);
        least = fmin(least, least_along_path(mount, fields[2], read));
    }
    return least;
}

double kf_control_groups_memory(const char *root)
{
    return least_limit(root, "memory", read_memory);
}

double kf_control_groups_cores(const char *root)
{
    return least_limit(root, "cpu", read_cores);
}
