#include "base/memory.h"

#include "base/control-groups.h"
#include "base/error.h"
#include "base/i18n.h"

#include <math.h>
#include <string.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define NEGLIGIBLE_BYTES 1e6 /* bytes that are not worth asking the system about */

double kf_memory_address_space(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur - 1024 * kf_kernel_number("/proc/self", "status", "VmSize:", 0);
}

double kf_memory_available(void)
{
    const char *setting = g_getenv("KITEFLOW_MEMORY");
    const double allowed = setting ? 1e6 * g_ascii_strtod(setting, NULL) : 0;
    double room = 1024 * kf_kernel_number("/proc", "meminfo", "MemAvailable:", INFINITY);
    room = fmin(room, fmin(kf_control_groups_memory("/"), kf_memory_address_space()));
    return fmax(0, allowed > 0 ? fmin(room, allowed) : room);
}

bool kf_memory_require(const char *work, double bytes, GError **error)
{
    if (bytes < NEGLIGIBLE_BYTES || bytes <= kf_memory_available())
        return true;
    kf_memory_give_back();
    const double available = kf_memory_available();
    if (bytes <= available)
        return true;
    g_autofree char *needed = g_format_size((guint64)bytes);
    g_autofree char *left = g_format_size((guint64)available);
    return kf_fail(error, KF_ERROR_LIMIT,
                   _("%s needs %s of memory, and %s is free. Make more memory available, or use a "
                     "sample with fewer cells."),
                   work, needed, left);
}

void kf_memory_init(void)
{
#ifdef __GLIBC__
    if (isfinite(kf_memory_address_space()))
        mallopt(M_ARENA_MAX, 1);
#endif
}

static void (*exhaustion_handler)(void);

static void on_fatal_error(const char *domain, GLogLevelFlags level, const char *message,
                           void *data)
{
    if (strstr(message, "failed to allocate") || strstr(message, "creating thread"))
        exhaustion_handler();
    g_log_default_handler(domain, level, message, data);
}

void kf_memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_fatal_error, NULL);
}

void kf_memory_give_back(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
