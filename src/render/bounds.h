/* What the clipping plane and the box of a view keep, as half-spaces of scene space. */
#pragma once

#include "render/polygon.h"
#include "render/view.h"

typedef struct {
    int count;
    KfHalfSpace at[1 + KF_N_SIDES];
} KfBounds;

/* A plane of the view, moved a hair inward so that it never lies in a face of a regular grid. */
KfHalfSpace kf_plane_half_space(const KfPlane *plane, const KfSceneSpace *space);

KfBounds kf_bounds_of_view(const KfView *view, const KfSceneSpace *space, KfDimension dimension);
bool kf_bounds_keep(const KfBounds *bounds, KfVec3 point);
