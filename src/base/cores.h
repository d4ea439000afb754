#pragma once

#include <stdint.h>

/* How many cores this process may run on, at least 1. A batch system or taskset narrows that, which
 * g_get_num_processors() ignores before GLib 2.78. So does a quota of processor time, rounded up.
 * KITEFLOW_CORES overrides it. */
int32_t kf_count_cores(void);
