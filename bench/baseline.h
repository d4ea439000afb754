/* CHOLMOD at its best: supernodal, in METIS order, with whichever threads serve it better. */
#pragma once

#include "system.h"

typedef struct {
    double analyse, factorise, solve; /* s, the least of the runs; assembly is not counted */
    int n_threads;                    /* of the BLAS, in the fastest factorisation */
    KfBenchError error;
} KfBaseline;

/* Solves the system that `solution` answers. */
bool kf_baseline_measure(const KfSolution *solution, int runs, KfBaseline *baseline,
                         GError **error);

/* Prints it, and the kernels that the BLAS chose. */
void kf_baseline_report(const KfBaseline *baseline);
