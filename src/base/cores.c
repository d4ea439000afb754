#define _GNU_SOURCE /* NOLINT: the C library asks for this name */
#include "base/cores.h"

#include "base/control-groups.h"

#include <glib.h>
#include <math.h>
#include <pthread.h>
#include <sched.h>

enum {
    MOST_CORES = 8192 /* that Linux can be built for; a cpu_set_t holds 1024 */
};

static double quota; /* in cores */

static void read_quota(void)
{
    quota = kf_control_groups_cores("/");
}

static int32_t count_allowed(void)
{
#ifdef CPU_COUNT_S
    cpu_set_t allowed[MOST_CORES / CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof allowed, allowed) == 0)
        return CPU_COUNT_S(sizeof allowed, allowed);
#endif
    return (int32_t)g_get_num_processors();
}

int32_t kf_count_cores(void)
{
    const char *setting = g_getenv("KITEFLOW_CORES");
    gint64 wanted = 0;
    if (setting && g_ascii_string_to_signed(setting, 10, 1, MOST_CORES, &wanted, NULL))
        return (int32_t)wanted;
    static pthread_once_t has_quota = PTHREAD_ONCE_INIT;
    pthread_once(&has_quota, read_quota);
    return (int32_t)fmin(count_allowed(), ceil(quota));
}
