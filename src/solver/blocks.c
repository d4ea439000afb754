#include "solver/blocks.h"

#include <string.h>

typedef float Lanes __attribute__((vector_size(KF_SPOKE_LANES * sizeof(float))));

enum {
    BATCH = 256 /* blocks. The halves take batches in turn, as the sizes of blocks come in runs. */
};

/* The spokes of a large sample do not fit in the cache, and waiting for them is much of a solve.
 * This asks for those that lie some way on, which does no harm beyond the end of the array. */
static inline void prefetch_after(const void *spoke, uintptr_t offset)
{
    const uintptr_t bytes_ahead = 3072;
    __builtin_prefetch((const void *)((uintptr_t)spoke + bytes_ahead + offset));
}

typedef struct {
    const KfBlocks *blocks;
    const double *one, *other;
    double size;
    double *const *inflow; /* per node: where each half gathers its flows */
    double energy[2];
} Sum;

static inline KfSpoke add_up(const KfBlocks *blocks, int32_t block, const int8_t *bias,
                             const double *potential)
{
    const int32_t hub = blocks->start[block];
    const double level = potential[blocks->node[hub]];
    KfSpoke sum = {0};
    for (int32_t i = hub + 1; i < blocks->start[block + 1]; i++) {
        const double rise = potential[blocks->node[i]] - level - (bias ? bias[i] : 0);
        const KfSpoke *spoke = &blocks->spoke[i];
        prefetch_after(spoke, 0);
        sum.gradient[0] += rise * spoke->gradient[0];
        sum.gradient[1] += rise * spoke->gradient[1];
        sum.gradient[2] += rise * spoke->gradient[2];
        sum.pull[0] += rise * spoke->pull[0];
        sum.pull[1] += rise * spoke->pull[1];
        sum.pull[2] += rise * spoke->pull[2];
    }
    return sum;
}

KfSpoke kf_blocks_sum(const KfBlocks *blocks, int32_t block, const double *potential)
{
    return add_up(blocks, block, blocks->bias, potential);
}

/* The next block of a half that has any strength, from `block` on; or the count. */
static inline int32_t next_block(const KfBlocks *blocks, int half, int32_t block)
{
    for (; block < blocks->count; block++) {
        block += block / BATCH % 2 == half ? 0 : BATCH;
        if (block < blocks->count && blocks->strength[block] > 0)
            return block;
    }
    return blocks->count;
}

/* Whether a potential is the same all over a block, whose sums are then 0. */
static bool is_level(const KfBlocks *blocks, int32_t block, const double *potential)
{
    const double level = potential[blocks->node[blocks->start[block]]];
    for (int32_t i = blocks->start[block] + 1; i < blocks->start[block + 1]; i++)
        if (potential[blocks->node[i]] != level)
            return false;
    return true;
}

static void add_products(int half, void *data)
{
    Sum *sum = data;
    const KfBlocks *blocks = sum->blocks;
    double energy = 0;
    for (int32_t b = next_block(blocks, half, 0); b < blocks->count;
         b = next_block(blocks, half, b + 1)) {
        if (is_level(blocks, b, sum->other))
            continue;
        const KfSpoke one = add_up(blocks, b, NULL, sum->one);
        const KfSpoke other = sum->other == sum->one ? one : add_up(blocks, b, NULL, sum->other);
        energy += blocks->strength[b] * kf_spoke_product(&one, &other);
    }
    sum->energy[half] = energy;
}

double kf_blocks_product(const KfBlocks *blocks, const double *one, const double *other)
{
    if (blocks->count == 0)
        return 0;
    Sum sum = {.blocks = blocks, .one = one, .other = other};
    kf_halves_run(add_products, &sum, blocks->start[blocks->count]);
    return sum.energy[0] + sum.energy[1];
}

/* From a spoke's node to the hub, for a strength of 2. */
static inline double spoke_flow(const KfSpoke *spoke, const KfSpoke *sum)
{
    return (spoke->gradient[0] * sum->pull[0] + spoke->gradient[2] * sum->pull[2] +
            spoke->pull[1] * sum->gradient[1]) +
           (spoke->gradient[1] * sum->pull[1] + spoke->pull[0] * sum->gradient[0] +
            spoke->pull[2] * sum->gradient[2]);
}

static void add_flows(int half, void *data)
{
    Sum *sum = data;
    const KfBlocks *blocks = sum->blocks;
    double *restrict inflow = sum->inflow[half];
    double energy = 0;
    for (int32_t b = next_block(blocks, half, 0); b < blocks->count;
         b = next_block(blocks, half, b + 1)) {
        const KfSpoke total = add_up(blocks, b, NULL, sum->one);
        const double scale = blocks->strength[b] / 2;
        double to_hub = 0;
        for (int32_t i = blocks->start[b] + 1; i < blocks->start[b + 1]; i++) {
            const double flow = scale * spoke_flow(&blocks->spoke[i], &total);
            inflow[blocks->node[i]] -= flow;
            to_hub += flow;
        }
        inflow[blocks->node[blocks->start[b]]] += to_hub;
        energy += blocks->strength[b] * kf_spoke_product(&total, &total);
    }
    sum->energy[half] = energy;
}

double kf_blocks_add_flows(const KfBlocks *blocks, const double *potential, double *const inflow[2])
{
    Sum sum = {blocks, potential, .inflow = inflow};
    kf_halves_run(add_flows, &sum, blocks->start[blocks->count]);
    return sum.energy[0] + sum.energy[1];
}

static inline Lanes load(const float lanes[KF_SPOKE_LANES])
{
    Lanes loaded;
    memcpy(&loaded, lanes, sizeof loaded);
    return loaded;
}

static inline float across(Lanes lanes)
{
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

/* Differences are taken in double precision, as strong blocks have tiny ones. */
static inline double add_float_block(const Sum *sum, int32_t block, double *restrict inflow)
{
    const KfBlocks *blocks = sum->blocks;
    const double *p = sum->one;
    const int32_t *first = blocks->node + blocks->start[block];
    const int32_t *end = blocks->node + blocks->start[block + 1];
    const KfFloatSpokes *spokes = blocks->float_spokes + blocks->start[block] / KF_SPOKE_LANES;
    const double level = p[*first];
    const double shrink = 1 / sum->size;

    Lanes gx = {0}, gy = {0}, gz = {0}, px = {0}, py = {0}, pz = {0};
    const KfFloatSpokes *four = spokes;
    for (const int32_t *node = first; node < end; node += KF_SPOKE_LANES, four++) {
        const Lanes rise = {
            (float)((p[node[0]] - level) * shrink), (float)((p[node[1]] - level) * shrink),
            (float)((p[node[2]] - level) * shrink), (float)((p[node[3]] - level) * shrink)};
        prefetch_after(four, 0);
        prefetch_after(four, sizeof *four / 2);
        gx += rise * load(four->gradient[0]);
        gy += rise * load(four->gradient[1]);
        gz += rise * load(four->gradient[2]);
        px += rise * load(four->pull[0]);
        py += rise * load(four->pull[1]);
        pz += rise * load(four->pull[2]);
    }
    const float gradient[] = {across(gx), across(gy), across(gz)};
    const float pull[] = {across(px), across(py), across(pz)};

    const double scale = blocks->strength[block] * sum->size / 2;
    double to_hub = 0;
    four = spokes;
    for (const int32_t *node = first; node < end; node += KF_SPOKE_LANES, four++) {
        const Lanes lanes =
            (load(four->gradient[0]) * pull[0] + load(four->pull[0]) * gradient[0]) +
            (load(four->gradient[1]) * pull[1] + load(four->pull[1]) * gradient[1]) +
            (load(four->gradient[2]) * pull[2] + load(four->pull[2]) * gradient[2]);
        const double flow[] = {scale * lanes[0], scale * lanes[1], scale * lanes[2],
                               scale * lanes[3]};
        inflow[node[0]] -= flow[0];
        inflow[node[1]] -= flow[1];
        inflow[node[2]] -= flow[2];
        inflow[node[3]] -= flow[3];
        to_hub += (flow[0] + flow[2]) + (flow[1] + flow[3]);
    }
    inflow[*first] += to_hub;
    return 2 * scale * sum->size *
           ((double)gradient[0] * pull[0] + (double)gradient[1] * pull[1] +
            (double)gradient[2] * pull[2]);
}

static void add_float_flows(int half, void *data)
{
    Sum *sum = data;
    const KfBlocks *blocks = sum->blocks;
    double energy = 0;
    for (int32_t b = next_block(blocks, half, 0); b < blocks->count;
         b = next_block(blocks, half, b + 1))
        energy += add_float_block(sum, b, sum->inflow[half]);
    sum->energy[half] = energy;
}

double kf_blocks_add_float_flows(const KfBlocks *blocks, const double *potential, double size,
                                 double *const inflow[2])
{
    Sum sum = {blocks, potential, .size = size, .inflow = inflow};
    kf_halves_run(add_float_flows, &sum, blocks->start[blocks->count]);
    return sum.energy[0] + sum.energy[1];
}

double kf_blocks_add_circling_flows(const KfBlocks *blocks, const double *potential, double *lost,
                                    double *residual)
{
    double energy = 0;
    for (int32_t b = 0; b < blocks->count; b++) {
        if (!(blocks->strength[b] > 0))
            continue;
        const KfSpoke total = kf_blocks_sum(blocks, b, potential);
        const int32_t hub = blocks->node[blocks->start[b]];
        for (int32_t i = blocks->start[b] + 1; i < blocks->start[b + 1]; i++) {
            const double flow = blocks->strength[b] / 2 * spoke_flow(&blocks->spoke[i], &total);
            kf_add_exactly(-flow, &residual[blocks->node[i]], &lost[blocks->node[i]]);
            kf_add_exactly(flow, &residual[hub], &lost[hub]);
        }
        energy += blocks->strength[b] * kf_spoke_product(&total, &total);
    }
    return energy;
}

void kf_spokes_to_float(const KfSpoke *spoke, int32_t count, KfFloatSpokes *float_spokes)
{
    for (const KfSpoke *s = spoke; s < spoke + count; s += KF_SPOKE_LANES, float_spokes++) {
        for (int axis = 0; axis < 3; axis++) {
            const Lanes gradient = {(float)s[0].gradient[axis], (float)s[1].gradient[axis],
                                    (float)s[2].gradient[axis], (float)s[3].gradient[axis]};
            const Lanes pull = {(float)s[0].pull[axis], (float)s[1].pull[axis],
                                (float)s[2].pull[axis], (float)s[3].pull[axis]};
            memcpy(float_spokes->gradient[axis], &gradient, sizeof gradient);
            memcpy(float_spokes->pull[axis], &pull, sizeof pull);
        }
    }
}
