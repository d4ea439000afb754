#include "flow/reynolds.h"

#include "flow/fields.h"

/* Poiseuille flow at a mean speed v dissipates f μ v² / w² in each unit of volume. */
static double friction_factor(const KfMesh *mesh, int32_t element)
{
    const double between_plates = 12, in_a_tube = 32;
    return mesh->dimension == KF_FACE || kf_void_kind_on(mesh, element) == KF_CRACK ? between_plates
                                                                                    : in_a_tube;
}

double kf_reynolds_number_of_shares(const KfFabric *fabric, const KfSolution *solution,
                                    const double *share)
{
    const KfMesh *mesh = fabric->mesh;
    const KfFlowSettings *settings = &solution->settings;
    if (settings->law != KF_LAW_DARCY)
        return 0;
    double mean = 0;
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->n_elements; a++) {
        if (!(share[a] > 0) || !kf_fabric_counts(fabric, a))
            continue;
        const double width = kf_void_width(mesh, a, fabric->volume[a]) * settings->unit;
        const double volume = fabric->volume[a] * pow(settings->unit, 3);
        const double power = share[a] * solution->dissipation;
        const double speed =
            width * sqrt(power / (friction_factor(mesh, a) * settings->viscosity * volume));
        mean += share[a] * KF_ASSUMED_DENSITY * speed * width / settings->viscosity;
    }
    return mean;
}

double kf_reynolds_number(const KfFabric *fabric, const KfSolution *solution)
{
    g_autofree double *share = g_new(double, fabric->mesh->n_elements);
    kf_void_sensitivities(fabric, solution, share);
    return kf_reynolds_number_of_shares(fabric, solution, share);
}
