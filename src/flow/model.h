/* What a model, which is a discretisation, provides. The models are in flow/model/. The paper's has
 * Darcy's law built in, and the consistent one takes any law of flow/law.h. */
#pragma once

#include "flow/medium.h"

typedef struct {
    /* Fills `permeability` (n_links) in file units squared: what a void gives each link, or 0. */
    void (*find_permeabilities)(const KfFabric *fabric, const KfSubdivision *subdivision,
                                double *permeability);

    /* Fills `in_void` (n_links) with whether the voids conduct along each link. */
    void (*find_void_links)(const KfFabric *fabric, const KfSubdivision *subdivision,
                            bool *in_void);

    /* The volumes of fluid and of solid, in file units, whose compression a node stores. */
    void (*find_storage)(const KfFabric *fabric, const KfSubdivision *subdivision, int32_t node,
                         double *fluid, double *solid);

    /* Of an even flow through a triangle (v,e,f), the parts that go to v, e and f. `other_edge` is
     * the part that goes to the other edge of f at v. */
    struct {
        double vertex, edge, face, other_edge;
    } of_triangle;

    /* The rest serve flow/medium.h, which says what they do. Where the medium's cap is NAN, `fill`
     * chooses it. `fill` fails where a conductance is not finite. */
    bool (*fill)(KfMedium *medium, const KfFabric *fabric);
    double (*capped_dissipation)(const KfMedium *medium, const double *pressure);
    void (*add_block_flows)(const KfMedium *medium, const double *pressure, double *flow);
    void (*share_dissipation)(const KfMedium *medium, const KfFabric *fabric,
                              const double *pressure, KfShareAmong among, double *power);
} KfModelClass;

const KfModelClass *kf_model_class(KfModel model);

extern const KfModelClass kf_paper_model, kf_consistent_model;

/* The first cap, given the positive conductances of the voids' links, which it reorders. */
double kf_choose_cap(double *conductance, int32_t count);

static inline double kf_link_drop(const KfSubdivision *subdivision, const double *pressure,
                                  int32_t link)
{
    return pressure[subdivision->lower[link]] - pressure[subdivision->upper[link]];
}
