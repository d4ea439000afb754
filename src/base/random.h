/* Seeded random streams, the same on every machine and in every release. */
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state;
} KfRandom;

/* The next 64 bits, by the SplitMix64 method of Steele, Lea and Flood. */
static inline uint64_t kf_random_bits(KfRandom *random)
{
    uint64_t bits = random->state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* Stream number `stream` of a seed. Streams are independent of each other. */
static inline KfRandom kf_random_stream(uint64_t seed, uint64_t stream)
{
    KfRandom of_seed = {seed};
    KfRandom of_stream = {kf_random_bits(&of_seed) ^ stream};
    return (KfRandom){kf_random_bits(&of_stream)};
}

/* Uniform in [0, 1). */
static inline double kf_random_uniform(KfRandom *random)
{
    return (double)(kf_random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform in 0 … count − 1. */
static inline int32_t kf_random_below(KfRandom *random, int32_t count)
{
    return (int32_t)(kf_random_uniform(random) * count);
}
