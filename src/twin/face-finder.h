/* Finds the inner face of a twin that is nearest to a point. */
#pragma once

#include "mesh/mesh.h"

/* Immutable, so threads may share one. */
typedef struct KfFaceFinder KfFaceFinder;

/* The mesh is a tessellation of a box into convex polyhedra. */
KfFaceFinder *kf_face_finder_new(const KfMesh *mesh);
void kf_face_finder_free(KfFaceFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFaceFinder, kf_face_finder_free)

/* The element of the nearest face that is not on the box, or KF_NO_ELEMENT where the point's cell
 * has none. The search starts in cell number `cell`, and leaves the point's own cell there: start
 * with 0, and keep it from one point to its neighbour. */
int32_t kf_face_finder_find(const KfFaceFinder *finder, KfVec3 point, int32_t *cell);
