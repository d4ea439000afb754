/* The cup product of a p-cochain and a q-cochain, which is defined on every 1-cell and 2-cell,
 * and on the corners that are cubes.
 *
 * (a ⌣ b)(c) = ±1 / 2^(p+q) where the cells a and b share exactly one node and span c. The sign is
 * + where a's orientation followed by b's is c's. */
#pragma once

#include "forman/complex.h"

enum {
    KF_MAX_CUP_TERMS = 24 /* a cube's 8 nodes, with 3 links at each */
};

typedef struct {
    int32_t left, right; /* a p-cell and a q-cell */
    double coefficient;
} KfCupTerm;

/* Fills in the terms on a (p + q)-cell, and returns how many: none unless it is a cube. */
int kf_cup_list_terms(const KfComplex *subdivided, int p, int q, int32_t cell,
                      KfCupTerm terms[KF_MAX_CUP_TERMS]);

/* The (p + q)-cochain left ⌣ right. It is NAN on a corner that is not a cube. */
double *kf_cup_dup_product(const KfComplex *subdivided, int p, const double *left, int q,
                           const double *right);
