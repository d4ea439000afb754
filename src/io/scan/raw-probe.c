/* The roughness at a lag is the mean difference between values that far apart in the file, over
 * that between unrelated values: near 0 for neighbours in a rock, and near 1 in noise. */
#include "io/scan/raw-probe.h"

#include "scan/scan.h"

#include <math.h>

#define SMOOTH 0.75        /* the most roughness between neighbours */
#define NOISE 0.9          /* the least roughness of noise */
#define CLEARLY_BETTER 0.8 /* one roughness over another */
#define DIP 0.95           /* the roughness at a true row or slice, over that one step beside it */
#define PERIODIC 0.3 /* of the roughness along x; less at another lag is a repeating pattern */
#define LARGEST_FLOAT 1e12  /* in size, of a scan's values; its inverse is the smallest */
#define LARGEST_INTEGER 2e7 /* likewise */

enum {
    N_BLOCKS = 48,
    BLOCK_LENGTH = 256,
    N_SAMPLES = N_BLOCKS * BLOCK_LENGTH,
    SHUFFLE = 7919, /* a prime, which pairs each sample with an unrelated one */
    SHORTEST_SIDE = 8,
    FEWEST_SLICES = 4,
    MOST_LABELS = 16,
};

struct KfRawProbe {
    const KfSource *source;
    KfValueType type;
    int64_t count;
    float samples[N_SAMPLES]; /* blocks of successive values */
    double spread;            /* the mean difference between unrelated values */
    double roughness;         /* at a lag of 1 */
};

static int64_t get_longest_lag(const KfRawProbe *probe)
{
    return probe->count / FEWEST_SLICES;
}

/* Blocks start at even places, and leave room after them for the longest lag. */
static void read_block(const KfRawProbe *probe, int block, int64_t lag, float *values)
{
    const int64_t room = probe->count - get_longest_lag(probe) - BLOCK_LENGTH;
    const int64_t start = room * (2 * block + 1) / (4 * (int64_t)N_BLOCKS) * 2 + lag;
    uint8_t bytes[BLOCK_LENGTH * sizeof(double)] = {0};
    kf_source_read_some(probe->source, start * probe->type.bytes, bytes,
                        (size_t)BLOCK_LENGTH * probe->type.bytes);
    kf_values_convert(probe->type, bytes, BLOCK_LENGTH, values);
}

static double find_difference(float first, float second)
{
    const double difference = fabs((double)first - second);
    return isfinite(difference) ? difference : 0;
}

/* 1 where nothing can be told. */
static double measure_roughness(const KfRawProbe *probe, int64_t lag)
{
    if (probe->spread == 0 || lag > get_longest_lag(probe))
        return 1;
    double sum = 0;
    for (int block = 0; block < N_BLOCKS; block++) {
        float later[BLOCK_LENGTH];
        read_block(probe, block, lag, later);
        for (int i = 0; i < BLOCK_LENGTH; i++)
            sum += find_difference(probe->samples[block * BLOCK_LENGTH + i], later[i]);
    }
    return sum / N_SAMPLES / probe->spread;
}

KfRawProbe *kf_raw_probe_new(const KfSource *source, KfValueType type)
{
    KfRawProbe *probe = g_new0(KfRawProbe, 1);
    probe->source = source;
    probe->type = type;
    probe->count = kf_source_get_size(source) / type.bytes;
    for (int block = 0; block < N_BLOCKS; block++)
        read_block(probe, block, 0, &probe->samples[(size_t)block * BLOCK_LENGTH]);
    for (int i = 0; i < N_SAMPLES; i++)
        probe->spread +=
            find_difference(probe->samples[i], probe->samples[i * SHUFFLE % N_SAMPLES]) / N_SAMPLES;
    probe->roughness = measure_roughness(probe, 1);
    return probe;
}

void kf_raw_probe_free(KfRawProbe *probe)
{
    g_free(probe);
}

/* The length of the run of unused high bytes on both sides of the border below `border`. */
static int measure_gap(const bool is_used[256], int border)
{
    int above = 0, below = 0;
    while (above < 256 && !is_used[(border + above) % 256])
        above++;
    while (below < 256 && !is_used[(border + 255 - below) % 256])
        below++;
    return above + below;
}

/* Signed greys that are read as unsigned lie at both ends of the range, with none in its middle.
 * Pores are dark and rare, so a negative majority needs clearer evidence. */
static bool looks_signed(const KfRawProbe *unsigned_probe)
{
    bool has_high[256] = {0}, has_low[256] = {0};
    int n_low = 0, n_negative = 0;
    for (int i = 0; i < N_SAMPLES; i++) {
        const int value = (int)unsigned_probe->samples[i];
        n_negative += value >> 15;
        has_high[value >> 8] = true;
        n_low += !has_low[value & 255];
        has_low[value & 255] = true;
    }
    const int middle_gap = measure_gap(has_high, 128);
    const int factor = n_negative < N_SAMPLES / 2 ? 1 : 8;
    return n_low > MOST_LABELS && n_negative > 0 && n_negative < N_SAMPLES && middle_gap >= 4 &&
           factor * measure_gap(has_high, 0) < middle_gap;
}

static KfRawProbe *probe_16_bits(const KfSource *source, bool is_big_endian)
{
    g_autoptr(KfRawProbe) probe =
        kf_raw_probe_new(source, (KfValueType){KF_VALUE_UNSIGNED, 2, is_big_endian});
    if (looks_signed(probe))
        return kf_raw_probe_new(source, (KfValueType){KF_VALUE_SIGNED, 2, is_big_endian});
    return g_steal_pointer(&probe);
}

/* The bits of integers make absurd floats, and the other way round; so do swapped bytes. */
static bool is_plausible(const KfRawProbe *probe)
{
    const bool is_float = probe->type.kind == KF_VALUE_FLOAT;
    for (int i = 0; i < N_SAMPLES; i++) {
        const double size = fabsf(probe->samples[i]);
        if (size > (is_float ? LARGEST_FLOAT : LARGEST_INTEGER) ||
            (size > 0 && size < 1 / LARGEST_FLOAT))
            return false;
    }
    return probe->spread > 0;
}

KfRawProbe *kf_raw_probe_new_for_bytes(const KfSource *source, int bytes)
{
    if (bytes == 1)
        return kf_raw_probe_new(source, (KfValueType){.bytes = 1});
    if (bytes == 2) {
        g_autoptr(KfRawProbe) little = probe_16_bits(source, false);
        g_autoptr(KfRawProbe) big = probe_16_bits(source, true);
        const bool is_big = big->roughness < CLEARLY_BETTER * little->roughness;
        return is_big ? g_steal_pointer(&big) : g_steal_pointer(&little);
    }
    for (int i = 0; i < 4; i++) {
        const KfValueType type = {i < 2 ? KF_VALUE_FLOAT : KF_VALUE_SIGNED, bytes, i % 2 == 1};
        g_autoptr(KfRawProbe) probe = kf_raw_probe_new(source, type);
        if (is_plausible(probe))
            return g_steal_pointer(&probe);
    }
    return NULL;
}

KfValueType kf_raw_probe_get_type(const KfRawProbe *probe)
{
    return probe->type;
}

bool kf_raw_probe_is_smooth(const KfRawProbe *probe)
{
    return probe->roughness < SMOOTH;
}

bool kf_raw_probe_is_noise(const KfRawProbe *probe)
{
    return probe->spread > 0 && probe->roughness > NOISE;
}

bool kf_raw_probe_is_too_narrow(const KfRawProbe *probe)
{
    for (int lag = 2; lag * probe->type.bytes <= 8; lag *= 2)
        if (measure_roughness(probe, lag) < CLEARLY_BETTER * probe->roughness)
            return true;
    bool is_paired = probe->type.bytes == 1;
    for (int i = 0; is_paired && i < N_SAMPLES; i += 2)
        is_paired = probe->samples[i] == probe->samples[i + 1];
    return is_paired;
}

/* Between rows and between slices. An axis that is too short to tell counts as x does. */
static void measure_shape(const KfRawProbe *probe, const int32_t size[3], double roughness[2])
{
    const int64_t lags[2] = {size[0], (int64_t)size[0] * size[1]};
    for (int i = 0; i < 2; i++)
        roughness[i] =
            lags[i] > get_longest_lag(probe) ? probe->roughness : measure_roughness(probe, lags[i]);
}

bool kf_raw_probe_lines_up(const KfRawProbe *probe, const int32_t size[3])
{
    double roughness[2];
    measure_shape(probe, size, roughness);
    return !kf_raw_probe_is_smooth(probe) ||
           fmax(roughness[0], roughness[1]) <= (probe->roughness + 3) / 4;
}

bool kf_raw_probe_prefers(const KfRawProbe *probe, const int32_t size[3], const int32_t other[3])
{
    double own[2], rival[2];
    measure_shape(probe, size, own);
    measure_shape(probe, other, rival);
    return kf_raw_probe_is_smooth(probe) && size[2] >= FEWEST_SLICES &&
           fmin(own[0], own[1]) > PERIODIC * probe->roughness &&
           own[0] + own[1] < CLEARLY_BETTER * (rival[0] + rival[1]);
}

/* The least number of `step`s that divides the values and at which the roughness dips; or 0. */
static int32_t find_side(const KfRawProbe *probe, int64_t step)
{
    for (int32_t side = SHORTEST_SIDE;
         side <= KF_SCAN_MAX_SIDE && side * step <= get_longest_lag(probe); side++) {
        const int64_t lag = side * step;
        const double roughness = probe->count % lag == 0 ? measure_roughness(probe, lag) : 1;
        if (roughness < SMOOTH && roughness < DIP * measure_roughness(probe, lag - step) &&
            roughness < DIP * measure_roughness(probe, lag + step))
            return side;
    }
    return 0;
}

bool kf_raw_probe_find_shape(const KfRawProbe *probe, int32_t size[3])
{
    const int32_t width = kf_raw_probe_is_smooth(probe) ? find_side(probe, 1) : 0;
    const int32_t height = width > 0 ? find_side(probe, width) : 0;
    if (height == 0 || probe->count / width / height > KF_SCAN_MAX_SIDE)
        return false;
    size[0] = width;
    size[1] = height;
    size[2] = (int32_t)(probe->count / width / height);
    return true;
}
