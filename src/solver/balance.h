/* The residual of a graph and its blocks, as a solve moves the potentials. Private to this folder.
 *
 * The links' flows are always recomputed. The blocks cost more, so their flows are updated in
 * single precision, and recomputed exactly now and then: the reliable updates of Sleijpen and van
 * der Vorst (1996). */
#pragma once

#include "solver/blocks.h"

typedef struct {
    const KfGraph *graph;
    const double *weight;
    const KfBlocks *blocks;
    const KfLoad *load;

    double *source;    /* per node: the load's plus the blocks' inflow; NULL if not updated */
    double *change[2]; /* per node: its change along the search direction; else 0 */
    double of_blocks;  /* their energy when last recomputed */
    bool is_exact;     /* whether there has been no update since */
} KfBalance;

/* Borrows its arguments. Call kf_balance_recompute() before the first residual. */
KfBalance kf_balance_init(const KfGraph *graph, const double *weight, const KfBlocks *blocks,
                          const KfLoad *load);
void kf_balance_clear(KfBalance *balance);

void kf_balance_recompute(KfBalance *balance, const double *potential);

/* As kf_graph_residual(). The dissipation is only an estimate unless the balance is exact. */
double kf_balance_residual(const KfBalance *balance, const double *potential, double *scratch,
                           double *residual);

/* The first sets the search direction, whose values are up to about `size`, and returns its energy.
 * The second updates the blocks' flows for a step of `length` along it. */
double kf_balance_set_direction(KfBalance *balance, const double *direction, double size);
void kf_balance_move(KfBalance *balance, double length);
