#include "render/handles.h"

static const double knob_radius = 6.5, grab_radius = 12; /* pixels */
static const double stick_length = 44;                   /* pixels, seen from the side */
static const double thinnest_box = 0.02;

static const KfPlane *plane_of(const KfView *view, int index)
{
    return index == KF_CLIP_PLANE ? &view->clip : &view->slice[index];
}

static void outline_of(const KfPlane *plane, const KfSceneSpace *space, KfPolygon *outline)
{
    kf_polygon_from_box(space->box, (KfHalfSpace){plane->normal, kf_plane_offset(plane, space)},
                        outline);
}

/* The knobs stand at the highest corner of the cut, clear of where one paints. */
static void add_plane_handles(const KfScene *scene, const KfLens *lens, int index,
                              KfHandles *handles)
{
    const KfPlane *plane = plane_of(&scene->view, index);
    KfPolygon outline;
    outline_of(plane, &scene->space, &outline);
    if (!plane->enabled || outline.count == 0)
        return;
    KfHandle move = {KF_HANDLE_MOVE, index, .direction = plane->normal, .knob = {0, INFINITY}};
    for (int i = 0; i < outline.count; i++) {
        const KfPixel corner = kf_lens_project(lens, outline.point[i].position);
        if (corner.y + 0.05 * corner.x < move.knob.y + 0.05 * move.knob.x) {
            move.anchor = outline.point[i].position;
            move.knob = corner;
        }
    }
    KfHandle tilt = move;
    tilt.kind = KF_HANDLE_TILT;
    tilt.knob = kf_lens_project(
        lens, kf_vec3_add_scaled(move.anchor, plane->normal, stick_length * lens->pixel_size));
    if (kf_pixel_distance(tilt.knob, move.knob) <
        1.5 * grab_radius) /* the normal points at the eye */
        tilt.knob = (KfPixel){move.knob.x, move.knob.y - 1.5 * grab_radius};
    handles->handle[handles->count++] = move;
    handles->handle[handles->count++] = tilt;
}

static void add_box_handles(const KfScene *scene, const KfLens *lens, KfHandles *handles)
{
    const KfBox kept = kf_view_kept_box(&scene->view, &scene->space);
    for (int side = 0; side < 2 * (int)scene->mesh->dimension; side++) {
        const KfAxis axis = (KfAxis)(side / 2);
        KfVec3 anchor = kf_box_centre(kept);
        anchor.at[axis] = side % 2 ? kept.max.at[axis] : kept.min.at[axis];
        handles->handle[handles->count++] = (KfHandle){
            KF_HANDLE_BOX, side, anchor, kf_vec3_along(axis), kf_lens_project(lens, anchor)};
    }
}

KfHandles kf_handles_find(const KfScene *scene, const KfLens *lens)
{
    KfHandles handles = {0};
    for (int index = KF_CLIP_PLANE; index >= 0; index--)
        add_plane_handles(scene, lens, index, &handles);
    if (scene->view.box_enabled)
        add_box_handles(scene, lens, &handles);
    return handles;
}

const KfHandle *kf_handles_pick(const KfHandles *handles, KfPixel pixel)
{
    const KfHandle *nearest = NULL;
    double least = grab_radius;
    for (int i = 0; i < handles->count; i++) {
        const double distance = kf_pixel_distance(handles->handle[i].knob, pixel);
        if (distance < least) {
            least = distance;
            nearest = &handles->handle[i];
        }
    }
    return nearest;
}

/* How far the drag slides the handle along its direction, in scene space. */
static double slide_of(const KfHandle *handle, const KfLens *lens, KfPixel drag)
{
    const KfPixel from = kf_lens_project(lens, handle->anchor);
    const KfPixel to = kf_lens_project(
        lens, kf_vec3_add_scaled(handle->anchor, handle->direction, lens->pixel_size));
    const KfPixel along = {to.x - from.x, to.y - from.y};
    const double length = hypot(along.x, along.y);
    if (length < 0.25) /* seen end on, so down is toward the eye */
        return drag.y * lens->pixel_size * copysign(1, kf_vec3_dot(handle->direction, lens->back));
    return (drag.x * along.x + drag.y * along.y) / (length * length) * lens->pixel_size;
}

static double within(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

static void tilt_plane(KfPlane *plane, const KfSceneSpace *space, const KfLens *lens, KfPixel drag)
{
    const double lever = 110; /* pixels of drag to a radian, at first */
    KfPolygon outline;
    outline_of(plane, space, &outline);
    KfVec3 pivot = {0};
    for (int i = 0; i < outline.count; i++)
        pivot = kf_vec3_add_scaled(pivot, outline.point[i].position, 1.0 / outline.count);

    KfVec3 normal = kf_vec3_add_scaled(plane->normal, lens->right, drag.x / lever);
    normal = kf_vec3_add_scaled(normal, lens->up, -drag.y / lever);
    if (kf_box_size(space->box).z == 0)
        normal.z = 0;
    if (kf_vec3_length(normal) < 1e-3)
        return;
    plane->normal = kf_vec3_normalize(normal);
    kf_plane_pass_through(plane, space, pivot);
}

void kf_handle_drag(const KfHandle *handle, const KfSceneSpace *space, const KfLens *lens,
                    KfPixel drag, KfView *view)
{
    const double shift =
        slide_of(handle, lens, drag) / fmax(kf_scene_space_span(space, handle->direction), 1e-9);
    if (handle->kind == KF_HANDLE_BOX) {
        double *low = &view->box.min.at[handle->index / 2];
        double *high = &view->box.max.at[handle->index / 2];
        if (handle->index % 2)
            *high = within(*high + shift, *low + thinnest_box, 1);
        else
            *low = within(*low + shift, 0, *high - thinnest_box);
        return;
    }
    KfPlane *plane = handle->index == KF_CLIP_PLANE ? &view->clip : &view->slice[handle->index];
    if (handle->kind == KF_HANDLE_TILT)
        tilt_plane(plane, space, lens, drag);
    else
        plane->position = within(plane->position + shift, 0, 1);
}

static void draw_knob(const KfScene *scene, const KfHandle *handle, bool active, cairo_t *cr)
{
    const bool hollow = handle->kind == KF_HANDLE_TILT;
    const KfColour white = kf_colour(0xffffff);
    const double radius = knob_radius + (active ? 2 : 0) - (hollow ? 1.5 : 0);
    cairo_new_sub_path(cr);
    cairo_arc(cr, handle->knob.x, handle->knob.y, radius, 0, 2 * G_PI);
    kf_colour_set_source(hollow ? white : scene->palette->accent, 1, cr);
    cairo_fill_preserve(cr);
    kf_colour_set_source(hollow ? scene->palette->accent : white, 1, cr);
    cairo_stroke(cr);
}

void kf_handles_draw(const KfScene *scene, const KfLens *lens, const KfHandle *active, cairo_t *cr)
{
    const KfHandles handles = kf_handles_find(scene, lens);
    cairo_set_line_width(cr, 1.75);
    for (int i = 0; i < handles.count; i++) {
        const KfPixel foot = kf_lens_project(lens, handles.handle[i].anchor);
        cairo_move_to(cr, foot.x, foot.y);
        cairo_line_to(cr, handles.handle[i].knob.x, handles.handle[i].knob.y);
    }
    kf_colour_set_source(scene->palette->accent, 1, cr);
    cairo_stroke(cr);
    for (int i = 0; i < handles.count; i++) {
        const KfHandle *handle = &handles.handle[i];
        draw_knob(scene, handle,
                  active && active->kind == handle->kind && active->index == handle->index, cr);
    }
}
