#include "flow/tensor.h"

#include "flow/flux.h"

bool kf_tensor_is_defined(const KfMesh *mesh)
{
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        if (mesh->axis_kind[axis] != KF_AXIS_PERIODIC)
            return false;
    return true;
}

static double term(KfSolution *const *along, KfAxis flux, KfAxis gradient)
{
    const KfSolution *solution = along[gradient];
    if (flux == gradient)
        return solution->settings.law == KF_LAW_DARCY ? solution->permeability
                                                      : solution->conductivity;
    return kf_solution_permeability_of(solution, flux,
                                       kf_flux_measure(solution, along[flux]).outflow);
}

KfTensor kf_tensor_from_solutions(KfSolution *const *along)
{
    const KfMesh *mesh = along[KF_AXIS_X]->subdivision->mesh;
    KfTensor tensor = {0};
    g_return_val_if_fail(kf_tensor_is_defined(mesh), tensor);

    for (int flux = 0; flux < (int)mesh->dimension; flux++)
        for (int gradient = 0; gradient < (int)mesh->dimension; gradient++)
            tensor.at[flux][gradient] = term(along, (KfAxis)flux, (KfAxis)gradient);
    return tensor;
}
