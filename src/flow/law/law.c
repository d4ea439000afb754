#include "flow/law.h"

KfCoefficients kf_coefficients_find(const KfFabric *fabric, const KfSubdivision *subdivision,
                                    const KfFlowSettings *settings, bool *in_void)
{
    return settings->law == KF_LAW_DARCY
               ? kf_darcy_coefficients(fabric, subdivision, settings, in_void)
               : kf_conduction_coefficients(fabric, subdivision, settings, in_void);
}

void kf_coefficients_clear(KfCoefficients *coefficients)
{
    g_clear_pointer(&coefficients->two_point, g_free);
    g_clear_pointer(&coefficients->governing_void, g_free);
    g_clear_pointer(&coefficients->strength, g_free);
    g_clear_pointer(&coefficients->of_cells, g_free);
    g_clear_pointer(&coefficients->anisotropy, g_free);
}
