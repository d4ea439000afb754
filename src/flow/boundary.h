/* The parts of a sample's surface that can take a condition: its flat sides, and its wall. */
#pragma once

#include "flow/settings.h"

/* A boundary is a KfSide or the wall, which is the rest of the surface: the mantle of a cylinder,
 * or all of a sphere. The seams of a periodic sample are no boundary. */
typedef int KfBoundary;

enum {
    KF_NO_BOUNDARY = -1,
    KF_WALL = KF_N_SIDES,
    KF_N_BOUNDARIES,
};

static inline uint8_t kf_boundary_bit(KfBoundary boundary)
{
    return (uint8_t)(1U << (unsigned)boundary);
}

/* "x0" … "z1" or "wall", as in files and on the command line. */
const char *kf_boundary_name(KfBoundary boundary);

/* Text for users. */
const char *kf_boundary_title(KfBoundary boundary);

/* The bits of the boundaries that the mesh has. A side must cover half the mean cross-section. */
uint8_t kf_boundaries_of(const KfMesh *mesh);

/* For each element, the bits of the boundaries on which it lies. */
uint8_t *kf_boundary_dup_marks(const KfMesh *mesh);

/* For each node, its share of an even flow through `boundary`. */
double *kf_boundary_dup_shares(const KfMesh *mesh, KfModel model, const uint8_t *marks,
                               KfBoundary boundary);
