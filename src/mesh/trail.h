/* A connected set of elements of one dimension, grown one at a time. Cells are joined through a
 * facet, faces through an edge, and edges through a vertex. */
#pragma once

#include "mesh/mesh.h"

typedef struct KfTrail KfTrail;

/* The mesh must outlive it. */
KfTrail *kf_trail_new(const KfMesh *mesh);
void kf_trail_free(KfTrail *trail);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfTrail, kf_trail_free)

/* Adds an element that is no vertex, with the shortest chain that joins it to the trail, and
 * appends what is new to `selection`. No chain uses a facet on the sample's surface; where that
 * leaves none, the element comes alone. */
void kf_trail_extend(KfTrail *trail, int32_t element, GArray *selection);
