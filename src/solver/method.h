/* The ways to solve a weighted graph. */
#pragma once

typedef enum {
    KF_SOLVER_AUTO,
    KF_SOLVER_PCG,
    KF_SOLVER_UMFPACK,
} KfSolverMethod;

/* "auto", "pcg" or "umfpack", as in files and on the command line. */
const char *kf_solver_method_name(KfSolverMethod method);
