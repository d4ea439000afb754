#include "flow/wall-rates.h"

#include "forman/faces.h"

double *kf_wall_rates_dup(const KfCalculus *calculus, const KfSolution *solution,
                          const KfProgress *progress, GError **error)
{
    const KfSubdivision *subdivision = solution->subdivision;
    g_autofree double *drive = kf_solution_dup_link_flows(solution);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int upward =
            kf_complex_incidence(calculus->subdivided, 1, link, subdivision->upper[link]);
        drive[link] *= upward / subdivision->weight[link];
    }
    return kf_calculus_dup_starred(calculus, 1, drive, progress, error);
}
