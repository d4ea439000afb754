#define _GNU_SOURCE /* NOLINT: the C library asks for this name */
#include "base/cores.h"

#include <glib.h>
#include <sched.h>

enum {
    MOST_CORES = 8192 /* that Linux can be built for; a cpu_set_t holds 1024 */
};

int32_t kf_count_cores(void)
{
    const char *setting = g_getenv("KITEFLOW_CORES");
    gint64 wanted = 0;
    if (setting && g_ascii_string_to_signed(setting, 10, 1, MOST_CORES, &wanted, NULL))
        return (int32_t)wanted;
#ifdef CPU_COUNT_S
    cpu_set_t allowed[MOST_CORES / CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof allowed, allowed) == 0)
        return CPU_COUNT_S(sizeof allowed, allowed);
#endif
    return (int32_t)g_get_num_processors();
}
