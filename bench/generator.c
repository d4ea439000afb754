#include "bench.h"

bool kf_bench_generator(KfBench *bench, GError **error)
{
    return kf_bench_load(bench, error);
}
