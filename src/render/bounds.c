#include "render/bounds.h"

KfHalfSpace kf_plane_half_space(const KfPlane *plane, const KfSceneSpace *space)
{
    const double hair = 1e-6;
    const double lowest = -kf_scene_space_span(space, plane->normal) / 2;
    return (KfHalfSpace){plane->normal, fmax(kf_plane_offset(plane, space) - hair, lowest + hair)};
}

KfBounds kf_bounds_of_view(const KfView *view, const KfSceneSpace *space, KfDimension dimension)
{
    KfBounds bounds = {0};
    if (view->clip.enabled)
        bounds.at[bounds.count++] = kf_plane_half_space(&view->clip, space);
    for (int axis = 0; view->box_enabled && axis < (int)dimension; axis++) {
        const KfPlane high = {true, kf_vec3_along((KfAxis)axis), view->box.max.at[axis]};
        KfPlane low = {true, high.normal, view->box.min.at[axis]};
        kf_plane_flip(&low);
        bounds.at[bounds.count++] = kf_plane_half_space(&low, space);
        bounds.at[bounds.count++] = kf_plane_half_space(&high, space);
    }
    return bounds;
}

bool kf_bounds_keep(const KfBounds *bounds, KfVec3 point)
{
    for (int i = 0; i < bounds->count; i++)
        if (kf_half_space_height(bounds->at[i], point) > 0)
            return false;
    return true;
}
