/* How an approximate Cholesky factor is stored. Private to this folder. */
#pragma once

#include "solver/cholesky.h"

enum {
    KF_LANES = 4
};

/* Neighbours at the time of elimination, and their parts of the node's total weight. They come in
 * fours, padded with shares of 0, because mispredicted ends of loops cost more than arithmetic. */
typedef struct {
    int32_t node[KF_LANES];
    float share[KF_LANES];
} KfQuad;

/* The heaviest neighbour takes whatever share the others leave. The shares thus add up to one in
 * double precision: otherwise their rounding would act as a leak from every strong cluster. */
typedef struct {
    double inverse_pivot; /* 0 where the node had no neighbour left */
    int32_t heaviest;     /* the node itself, in that case */
    int32_t n_quads;
} KfFactorColumn;

typedef struct {
    int32_t tail, head;
    double weight;
} KfLink;

typedef struct {
    KfLink *at;
    size_t count, room;
} KfLinks;

/* What eliminating one part of the dissection leaves. */
typedef struct {
    KfQuad *quad; /* column after column */
    size_t n_quads, quad_room;
    KfLinks passed[KF_MAX_DISSECTION_HEIGHT + 1]; /* new links, by the height of their tails */
    bool is_current; /* with the factor's `log_weight`, and with the parts under it */
} KfFactorPart;

struct KfCholesky {
    const KfGraph *graph;
    uint16_t *log_weight;   /* n_links: coarsely, when the link's part was eliminated */
    KfFactorColumn *column; /* n_free */
    KfFactorPart *part;
    double *scratch; /* per node */
};
