/* What the tests of experiments share: specimens with a unit of 1 mm, and runs that must succeed.
 */
#pragma once

#include "io/table/voids.h"
#include "support/support.h"
#include "transport/film.h"

#define UNIT 1e-3
#define NEGLIGIBLE_MATRIX 1e-24 /* m² */

/* It owns what a KfExperimentSample borrows. */
typedef struct {
    KfFabric *fabric;
    KfSubdivision *subdivision;
    KfFlowSettings settings;
} Rock;

static inline void rock_clear(Rock *rock)
{
    kf_fabric_free(rock->fabric);
    kf_subdivision_unref(rock->subdivision);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rock, rock_clear)

/* Takes the fabric. */
static inline Rock rock_of(KfFabric *fabric)
{
    return (Rock){fabric, kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER),
                  kf_flow_settings_with_unit(UNIT)};
}

static inline KfExperimentSample specimen_of(const Rock *rock)
{
    return (KfExperimentSample){rock->subdivision, rock->fabric, &rock->settings, KF_AXIS_X, false};
}

/* The fabric on which an independent implementation gave the reference values. */
static inline Rock reference_rock(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-200.tess");
    g_autoptr(GFile) file = kf_test_file("mixed.csv");
    return rock_of(kf_voids_read(file, mesh, UNIT, NULL));
}

/* A grid of `length` × 2 × `depth` cubes in a tight matrix, with a crack in the plane y = 1. */
static inline Rock plane_crack(int32_t length, int32_t depth, double aperture)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(length, 2, depth, 0);
    Rock rock = rock_of(kf_fabric_new(mesh));
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (fabs(mesh->centroid[facet].y - 1) < 1e-9)
            kf_fabric_set(rock.fabric, facet, aperture);
    rock.settings.matrix_permeability = NEGLIGIBLE_MATRIX;
    return rock;
}

/* Seeded, and of three kinds in turn: 3D, 2D, and periodic across the flow. */
static inline Rock random_rock(uint64_t seed)
{
    g_autoptr(KfMesh) mesh = seed % 3 == 2
                                 ? kf_test_grid(4, 3, 3, 6)
                                 : kf_test_mesh(seed % 3 ? "plane-30.tess" : "voronoi-20.tess");
    return rock_of(kf_test_random_fabric(mesh, seed, 0.15, 0.85, 0.2));
}

static inline KfExperiment *begin(const Rock *rock, const KfInputs *inputs)
{
    const KfExperimentSample specimen = specimen_of(rock);
    g_autoptr(GError) error = NULL;
    KfExperiment *experiment = kf_experiment_new(&specimen, inputs, &error);
    g_assert_no_error(error);
    return experiment;
}

static inline const KfCurvePoint *advance(KfExperiment *experiment)
{
    g_autoptr(GError) error = NULL;
    kf_experiment_advance(experiment, NULL, &error);
    g_assert_no_error(error);
    return kf_curve_last(kf_experiment_get_curve(experiment));
}

static inline KfCurve *run(const Rock *rock, const KfInputs *inputs)
{
    g_autoptr(KfExperiment) experiment = begin(rock, inputs);
    while (kf_experiment_get_curve(experiment)->ending == KF_ENDING_NONE)
        advance(experiment);
    return kf_curve_copy(kf_experiment_get_curve(experiment));
}
