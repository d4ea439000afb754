#include "bench.h"

bool kf_bench_frames(KfBench *bench, GError **error)
{
    return kf_bench_load(bench, error);
}
