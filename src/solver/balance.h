/* The residual of a graph and its blocks, as a solve moves the potentials. Private to this folder.
 *
 * The links' flows are always taken afresh. The blocks cost more, so their flows are carried along
 * in single precision and renewed now and then: the reliable updates of Sleijpen and van der Vorst
 * (1996). */
#pragma once

#include "solver/blocks.h"

typedef struct {
    const KfGraph *graph;
    const double *weight;
    const KfBlocks *blocks;
    const KfLoad *load;

    double *source; /* per node: the load's, and what the blocks bring. NULL if none is carried. */
    double *change[2]; /* per node: of that along the direction in hand; else 0 */
    double of_blocks;  /* their energy when they were last renewed */
    bool is_exact;     /* whether nothing has been carried since */
} KfBalance;

/* Borrows its arguments. It needs renewing before the first residual. */
KfBalance kf_balance_init(const KfGraph *graph, const double *weight, const KfBlocks *blocks,
                          const KfLoad *load);
void kf_balance_clear(KfBalance *balance);

void kf_balance_renew(KfBalance *balance, const double *potential);

/* As kf_graph_residual(). The dissipation is only an estimate unless the balance is exact. */
double kf_balance_residual(const KfBalance *balance, const double *potential, double *scratch,
                           double *residual);

/* The energy of a direction whose values are up to about `size`. Then the potentials move `length`
 * along it. */
double kf_balance_turn(KfBalance *balance, const double *direction, double size);
void kf_balance_move(KfBalance *balance, double length);
