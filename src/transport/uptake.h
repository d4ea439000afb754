/* How fast the walls of the voids take up a reactant. In SI units. */
#pragma once

#include "fabric/fabric.h"

/* A void whose walls react. */
typedef struct {
    int32_t element;
    double area;  /* of its walls */
    double depth; /* of the fluid over them, through which the reactant diffuses */
    double shape; /* 4 over the Sherwood number: ½ between plates, 1 in a tube */
} KfReactiveVoid;

/* An array of KfReactiveVoid, with every void that has both walls and fluid. `unit` is in m. */
GArray *kf_reactive_voids_dup(const KfFabric *fabric, double unit);

/* In m³/s: the reactant consumed, over its concentration. The reaction is in series with diffusion
 * to the wall (Hanna and Rajaram 1998; Budek and Szymczak 2012), unless `diffusivity` is 0. */
static inline double kf_reactive_void_uptake(const KfReactiveVoid *reactive, double rate_constant,
                                             double diffusivity)
{
    const double hindrance =
        diffusivity > 0 ? rate_constant * reactive->shape * reactive->depth / diffusivity : 0;
    return reactive->area * rate_constant / (1 + hindrance);
}

double kf_reactive_voids_uptake(const GArray *voids, double rate_constant, double diffusivity);
