/* A connected set of elements of one dimension, grown one at a time. Cells are joined through a
 * facet, faces through an edge, and edges through a vertex. */
#pragma once

#include "mesh/mesh.h"

typedef struct KfTrail KfTrail;

/* `preferred` (n_elements; or NULL) marks the elements through which to join, wherever they will
 * do. It and the mesh must outlive the trail. */
KfTrail *kf_trail_new(const KfMesh *mesh, const bool *preferred);
void kf_trail_free(KfTrail *trail);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfTrail, kf_trail_free)

/* Adds an element that is no vertex, with the shortest chain that joins it to the trail, and
 * appends what is new to `selection`. No chain uses a facet on the sample's surface; where that
 * leaves none, the element comes alone. */
void kf_trail_extend(KfTrail *trail, int32_t element, GArray *selection);

/* Extends a trail of `dimension` to a side of the sample, near a point, unless it opens on that
 * side. */
void kf_trail_reach_side(KfTrail *trail, KfDimension dimension, KfSide side, KfVec3 near,
                         GArray *selection);
