#include "render/view.h"

static void bring_into_view(KfCamera *camera, const KfMesh *mesh)
{
    const bool flat = mesh->dimension == KF_FACE;
    camera->orthographic = flat;
    kf_camera_look(camera, flat ? KF_LOOK_TOP : KF_LOOK_OBLIQUE, kf_scene_space(mesh).box);
}

static KfFieldStyle default_style(const KfFieldInfo *info)
{
    static const KfColourMap maps[] = {[KF_DEFAULT_MAP_COOL] = KF_MAP_VIRIDIS,
                                       [KF_DEFAULT_MAP_WARM] = KF_MAP_PLASMA,
                                       [KF_DEFAULT_MAP_DIVERGING] = KF_MAP_COOL_WARM};
    return (KfFieldStyle){.map = maps[info->default_map], .logarithmic = info->logarithmic};
}

KfView kf_view_default(const KfMesh *mesh)
{
    KfView view = {
        .clip = {.normal = kf_vec3(0, -1, 0), .position = 0.5},
        .box = {kf_vec3(0.15, 0.15, 0.15), kf_vec3(0.85, 0.85, 0.85)},
        .pale_grains = true,
        .outlines = true,
    };
    for (KfFieldKind kind = 0; kind < KF_N_FIELDS; kind++)
        view.style[kind] = default_style(kf_field_info(kind));
    for (int i = 0; i < KF_N_SLICES; i++)
        view.slice[i] = (KfPlane){.normal = kf_vec3_along((KfAxis)i), .position = 0.5};
    bring_into_view(&view.camera, mesh);
    return view;
}

void kf_view_adapt(KfView *view, const KfMesh *before, const KfMesh *mesh)
{
    if (before->dimension == mesh->dimension) {
        kf_camera_fit(&view->camera, kf_scene_space(mesh).box);
        return;
    }
    view->clip.enabled = view->box_enabled = false;
    bring_into_view(&view->camera, mesh);
}

void kf_view_stop_comparing(KfView *view)
{
    view->variant = 0;
    view->side_by_side = false;
    if (kf_field_is_difference(view->field))
        view->field = kf_field_info(view->field)->compared;
}

bool kf_view_wants_pores(const KfView *view, const KfMesh *mesh)
{
    return kf_field_shows_voxels(view->field) && mesh->dimension == KF_POLYHEDRON &&
           (view->grains != KF_GRAINS_SOLID || (view->paths && !kf_view_has_slices(view)));
}

bool kf_view_has_slices(const KfView *view)
{
    for (int i = 0; i < KF_N_SLICES; i++)
        if (view->slice[i].enabled)
            return true;
    return false;
}

void kf_plane_flip(KfPlane *plane)
{
    plane->normal = kf_vec3_scale(plane->normal, -1);
    plane->position = 1 - plane->position;
}

void kf_view_clip_across(KfView *view, KfAxis axis, double position)
{
    view->clip = (KfPlane){true, kf_vec3_along(axis), position};
    if (kf_camera_lens(&view->camera, 1, 1).back.at[axis] < -1e-6)
        kf_plane_flip(&view->clip);
}

KfSceneSpace kf_scene_space(const KfMesh *mesh)
{
    KfSceneSpace space = {
        .centre = kf_box_centre(mesh->bounds),
        .radius = kf_vec3_length(kf_box_size(mesh->bounds)) / 2,
    };
    space.box = (KfBox){kf_scene_space_point(&space, mesh->bounds.min),
                        kf_scene_space_point(&space, mesh->bounds.max)};
    return space;
}

double kf_scene_space_span(const KfSceneSpace *space, KfVec3 direction)
{
    const KfVec3 size = kf_box_size(space->box);
    return fabs(direction.x) * size.x + fabs(direction.y) * size.y + fabs(direction.z) * size.z;
}

double kf_plane_offset(const KfPlane *plane, const KfSceneSpace *space)
{
    return (plane->position - 0.5) * kf_scene_space_span(space, plane->normal);
}

KfVec3 kf_plane_get_point(const KfPlane *plane, const KfSceneSpace *space)
{
    return kf_scene_space_to_mesh(space,
                                  kf_vec3_scale(plane->normal, kf_plane_offset(plane, space)));
}

/* Turns a position along a normal into one along the axis that is nearest to it, and back. */
static double toward_high_side(KfVec3 normal, double position)
{
    int nearest = 0;
    for (int axis = 1; axis < KF_N_AXES; axis++)
        if (fabs(normal.at[axis]) > fabs(normal.at[nearest]))
            nearest = axis;
    return normal.at[nearest] < 0 ? 1 - position : position;
}

double kf_plane_get_distance(const KfPlane *plane, const KfSceneSpace *space)
{
    return toward_high_side(plane->normal, plane->position) *
           kf_scene_space_span(space, plane->normal) * space->radius;
}

void kf_plane_set_distance(KfPlane *plane, const KfSceneSpace *space, double distance)
{
    const double span = kf_scene_space_span(space, plane->normal) * space->radius;
    plane->position = toward_high_side(plane->normal, span > 0 ? distance / span : 0);
}

void kf_plane_pass_through(KfPlane *plane, const KfSceneSpace *space, KfVec3 point)
{
    plane->position =
        0.5 + kf_vec3_dot(plane->normal, point) / kf_scene_space_span(space, plane->normal);
}

KfBox kf_view_kept_box(const KfView *view, const KfSceneSpace *space)
{
    const KfVec3 size = kf_box_size(space->box);
    KfBox kept = space->box;
    for (int axis = 0; view->box_enabled && axis < KF_N_AXES; axis++) {
        kept.min.at[axis] = space->box.min.at[axis] + view->box.min.at[axis] * size.at[axis];
        kept.max.at[axis] = space->box.min.at[axis] + view->box.max.at[axis] * size.at[axis];
    }
    return kept;
}
