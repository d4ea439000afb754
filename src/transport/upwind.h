/* The matrix of a solute balance. Row i of A·C is Σ W_ij (C_i − C_j) + sink_i C_i, where W_ij is a
 * link's diffusive weight plus whatever flows along it from j to i. Written in differences, it
 * keeps C within its bounds even where the flows balance imperfectly. Private to this folder. */
#pragma once

#include "solver/graph.h"

/* Rows are stored in order of falling pressure, so that one sweep follows the flow. */
typedef struct {
    const KfGraph *graph;     /* its free nodes are the unknowns; links to grounds are ignored */
    int32_t *degree;          /* per unknown */
    int32_t *unknown;         /* per row */
    int32_t *start;           /* per row, and one more: where its entries begin */
    int32_t *column;          /* per entry: the unknown j */
    double *weight;           /* per entry: W_ij */
    double *sink;             /* per row */
    double *inverse_diagonal; /* per row */
    double *inflow;           /* per unknown: Σ W_ij */
} KfUpwindMatrix;

/* It has no values yet. The graph must outlive it. */
KfUpwindMatrix *kf_upwind_matrix_new(const KfGraph *graph);
void kf_upwind_matrix_free(KfUpwindMatrix *matrix);

/* `level` is the pressure at each unknown, from 0 at the outlet to 1 at the inlet. `diffusion` and
 * `flow`, from tail to head, are per link of the graph. Set the sinks next. */
void kf_upwind_matrix_set_links(KfUpwindMatrix *matrix, const double *level,
                                const double *diffusion, const double *flow);

/* Vectors here and below are per unknown. */
void kf_upwind_matrix_set_sinks(KfUpwindMatrix *matrix, const double *sink);

void kf_upwind_matrix_multiply(const KfUpwindMatrix *matrix, const double *vector, double *product);

/* Improves `guess` by one Gauss–Seidel sweep towards A·guess = source. */
void kf_upwind_matrix_sweep(const KfUpwindMatrix *matrix, const double *source, double *guess);
