#include "scan/shading.h"

/* The powers of x, y and z in each term. */
static const int powers[KF_SHADING_TERMS][3] = {
    {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {1, 1, 0},
    {1, 0, 1}, {0, 1, 1}, {4, 0, 0}, {0, 4, 0}, {0, 0, 4}, {2, 2, 0}, {2, 0, 2}, {0, 2, 2},
};

static double raise_to(double base, int power)
{
    double result = 1;
    for (int i = 0; i < power; i++)
        result *= base;
    return result;
}

bool kf_shading_equal(const KfShading *first, const KfShading *second)
{
    bool is_equal = first->pore == second->pore && first->contrast == second->contrast &&
                    first->pore_drift == second->pore_drift;
    for (int i = 0; is_equal && i < KF_SHADING_TERMS; i++)
        is_equal = first->factor[i] == second->factor[i];
    return is_equal;
}

void kf_shading_list_terms(const double place[3], double term[KF_SHADING_TERMS])
{
    for (int i = 0; i < KF_SHADING_TERMS; i++)
        term[i] = raise_to(place[0], powers[i][0]) * raise_to(place[1], powers[i][1]) *
                  raise_to(place[2], powers[i][2]);
}

KfShadingRow kf_shading_get_row(const KfShading *shading, double y, double z)
{
    double term[KF_SHADING_TERMS];
    kf_shading_list_terms((double[]){1, y, z}, term);
    KfShadingRow row = {0};
    for (int i = 0; i < KF_SHADING_TERMS; i++)
        row.factor[powers[i][0] == 4 ? 3 : powers[i][0]] += shading->factor[i] * term[i];
    return row;
}
