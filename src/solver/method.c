#include "solver/method.h"

const char *kf_solver_method_name(KfSolverMethod method)
{
    static const char *const names[] = {
        [KF_SOLVER_AUTO] = "auto",
        [KF_SOLVER_PCG] = "pcg",
        [KF_SOLVER_UMFPACK] = "umfpack",
    };
    return names[method];
}
