/* CHOLMOD at its best: supernodal, in METIS order, with whichever threads serve it better. */
#pragma once

#include "flow/solution.h"

typedef struct {
    double analyse, factorise, solve; /* s, the least of the runs; assembly is not counted */
    int n_threads;                    /* of the BLAS, in the fastest factorisation */
    double pressure_error;            /* the largest, over the pressure drop */
    double permeability_error;        /* relative */
} KfBaseline;

/* Solves the system that `solution` answers, with the same capped conductances, and takes the
 * errors from it. The axis must have sides. */
bool kf_baseline_measure(const KfSolution *solution, int runs, KfBaseline *baseline,
                         GError **error);

/* Prints it, and the kernels that the BLAS chose. */
void kf_baseline_report(const KfBaseline *baseline);
