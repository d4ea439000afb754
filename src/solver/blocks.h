/* Terms of low rank that make a graph's energy that of a full inner product.
 *
 * A block is a hub with some spokes, each of which has a node. With d the potential of that node
 * less the hub's, the block adds strength · (Σ gradient d) · (Σ pull d) to the energy. That may be
 * negative, but the whole energy is not. */
#pragma once

#include "solver/graph.h"

typedef struct {
    double gradient[3], pull[3];
} KfSpoke;

enum {
    KF_SPOKE_LANES = 4
};

/* Four spokes in single precision, side by side for the processor's vector units. */
typedef struct {
    float gradient[3][KF_SPOKE_LANES], pull[3][KF_SPOKE_LANES];
} KfFloatSpokes;

/* Borrows its arrays. Each block is padded to a multiple of four entries, with its hub and spokes
 * of 0. A zeroed one has no blocks. */
typedef struct {
    int32_t count;
    const int32_t *start; /* count + 1: the first entry of a block is its hub, the rest spokes */
    const int32_t *node;  /* per entry */
    const KfSpoke *spoke; /* per entry */
    const KfFloatSpokes *float_spokes; /* per four entries */
    const int8_t *bias; /* per entry, taken from d; or NULL. It goes with a bias on the links. */
    const double *strength; /* count; a block of strength 0 is skipped */
} KfBlocks;

/* The two sums of one block. */
KfSpoke kf_blocks_sum(const KfBlocks *blocks, int32_t block, const double *potential);

/* The symmetric form whose value on one potential, twice, is the blocks' energy. It has no bias. */
double kf_blocks_product(const KfBlocks *blocks, const double *one, const double *other);

/* Both add the blocks' net flow into each node to `inflow`, in two parts, and return the energy.
 * They take no bias. The second works in single precision on potentials of up to about `size`: its
 * flows are still conserved, and it takes a third of the time. */
double kf_blocks_add_flows(const KfBlocks *blocks, const double *potential,
                           double *const inflow[2]);
double kf_blocks_add_float_flows(const KfBlocks *blocks, const double *potential, double size,
                                 double *const inflow[2]);

/* As kf_graph_circling_flows(), but it adds to both arrays. */
double kf_blocks_add_circling_flows(const KfBlocks *blocks, const double *potential, double *lost,
                                    double *residual);

/* Makes the single-precision copy of `count` entries, which must be a multiple of four. */
void kf_spokes_to_float(const KfSpoke *spoke, int32_t count, KfFloatSpokes *float_spokes);

/* The bilinear form of two sums, for a strength of 1. */
static inline double kf_spoke_product(const KfSpoke *one, const KfSpoke *other)
{
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += one->gradient[i] * other->pull[i] + one->pull[i] * other->gradient[i];
    return sum / 2;
}
