/* The peak resident memory of the command-line program. */
#include "bench.h"

#include <sys/resource.h>

bool kf_bench_memory(KfBench *bench, GError **error)
{
    const char *command[] = {KF_CLI_PATH, "solve",           bench->tess_path,
                             "--voids",   bench->voids_path, NULL};
    int status = 0;
    if (!g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                      NULL, &status, error) ||
        !g_spawn_check_wait_status(status, error))
        return false;

    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    kf_bench_report("peak resident memory", (double)usage.ru_maxrss * 1024 / 1e6, "MB");
    return true;
}
