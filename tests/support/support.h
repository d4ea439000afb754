/* What many tests need: the files of tests/data, grids, seeded fabrics and assertions. */
#pragma once

#include "fabric/fabric.h"
#include "forman/subdivision.h"

#include <gio/gio.h>

/* The functions here abort the test when they fail. `name` is a file in tests/data. */
GFile *kf_test_file(const char *name);
char *kf_test_dup_text(const char *name);
KfMesh *kf_test_mesh(const char *name);

/* Cubes of side 1, or squares where `nz` is 0. Bit a of `periodic` makes axis a periodic. */
KfMesh *kf_test_grid(int32_t nx, int32_t ny, int32_t nz, unsigned periodic);

KfSubdivision *kf_test_subdivide(const KfMesh *mesh, KfWeights weights);

/* Each cell, facet and (in 3D) edge has a void with the given chance. Cracks and channels are
 * between a thousandth and a tenth of the mean cell diameter wide, uniformly in the logarithm. */
KfFabric *kf_test_random_fabric(const KfMesh *mesh, uint64_t seed, double pores, double cracks,
                                double channels);

/* |actual − expected| ≤ tolerance · |expected| */
#define kf_assert_close(actual, expected, tolerance)           \
    g_assert_cmpfloat(fabs((double)(actual) - (expected)), <=, \
                      fabs((double)(expected) * (tolerance)))

/* The error's message matches a pattern, in which * stands for anything. */
void kf_assert_message(const GError *error, const char *pattern);
