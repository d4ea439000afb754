/* Lanes in 16 bits each, for numbers that need a wide range but little precision. */
#pragma once

#include "stokes/lanes.h"

typedef uint32_t KfLaneBits __attribute__((vector_size(sizeof(KfLanes))));

enum {
    KF_HALF_WORD = 16 /* bits */
};

static const uint32_t kf_upper_half_word = 0xffff0000;

/* The format bfloat16: the upper half of each float, which keeps 8 significant bits. */
typedef uint16_t KfShortLanes __attribute__((vector_size(sizeof(KfLanes) / 2)));

/* Rounds towards 0. */
static inline KfShortLanes kf_lanes_shorten(KfLanes lanes)
{
    return __builtin_convertvector((KfLaneBits)lanes >> KF_HALF_WORD, KfShortLanes);
}

/* Each number is written to both halves of its lane, which is one instruction in any byte order. */
static inline KfLanes kf_lanes_widen(KfShortLanes lanes)
{
    const KfLaneBits twice =
        (KfLaneBits)__builtin_shufflevector(lanes, lanes, 0, 0, 1, 1, 2, 2, 3, 3);
    return (KfLanes)(twice & kf_upper_half_word);
}

/* The last two values of a recurrence, the newer in the upper half of each lane. Each has a sign,
 * 6 bits of exponent and 10 significant bits, for sizes up to 2²⁴. All bits clear is two zeros. */
typedef KfLaneBits KfLanePair;

enum {
    KF_PAIR_SPARED_BITS = 2 /* of a float's exponent, which go to the mantissa */
};

static const uint32_t kf_sign_bit = 0x80000000;

/* Is added to each size, so that 0 needs no case of its own and no number is subnormal. */
static const KfLanes kf_pair_offset = {0x1p-40f, 0x1p-40f, 0x1p-40f, 0x1p-40f};

/* Rounds `newest` to the nearest, and drops the older value. */
static inline KfLanePair kf_lane_pair_push(KfLanePair pair, KfLanes newest)
{
    const KfLanes size = (KfLanes)((KfLaneBits)newest & ~kf_sign_bit) + kf_pair_offset;
    const KfLaneBits code = ((KfLaneBits)size - (KfLaneBits)kf_pair_offset) << KF_PAIR_SPARED_BITS;
    const KfLaneBits rounded = (code + (1U << (KF_HALF_WORD - 1))) & kf_upper_half_word;
    return ((KfLaneBits)newest & kf_sign_bit) | rounded | pair >> KF_HALF_WORD;
}

static inline KfLanes kf_lane_pair_newer(KfLanePair pair)
{
    const KfLaneBits code = pair & kf_upper_half_word & ~kf_sign_bit;
    const KfLanes size =
        (KfLanes)((code >> KF_PAIR_SPARED_BITS) + (KfLaneBits)kf_pair_offset) - kf_pair_offset;
    return (KfLanes)((KfLaneBits)size | (pair & kf_sign_bit));
}

static inline KfLanes kf_lane_pair_older(KfLanePair pair)
{
    return kf_lane_pair_newer(pair << KF_HALF_WORD);
}
