#include "render/scene.h"

#include "base/i18n.h"
#include "base/random.h"
#include "render/builder.h"

#include <stdatomic.h>

enum {
    N_PATHS = 120
};

/* Paths share their links, so each is moved a little: a bundle's thickness then shows its flow. */
static KfPaths *trace_paths(const KfScene *scene, const KfSolution *solution)
{
    KfPaths *paths = kf_paths_trace(solution, N_PATHS);
    KfRandom random = {0};
    for (int32_t path = 0; path < paths->count; path++) {
        KfVec3 shift = {0};
        for (int axis = 0; axis < (int)scene->mesh->dimension; axis++)
            shift.at[axis] = (kf_random_uniform(&random) - 0.5) * fmin(scene->cell_size / 5, 0.04);
        for (int32_t i = paths->start[path]; i < paths->start[path + 1]; i++) {
            KfVec3 *position = &paths->point[i].position;
            *position = kf_vec3_add(kf_scene_space_point(&scene->space, *position), shift);
        }
    }
    return paths;
}

/* The value of each point is the code of its colour. */
static KfPaths *convert_streamlines(const KfScene *scene)
{
    const KfVoxelPicture *voxels = scene->field.voxels;
    const KfStreamlines *lines = voxels->streamlines;
    const double length = kf_box_size(voxels->box).at[voxels->axis] / voxels->voxel;
    KfPaths *paths = g_new(KfPaths, 1);
    *paths = (KfPaths){lines->count,
                       g_memdup2(lines->start, ((gsize)lines->count + 1) * sizeof *lines->start),
                       g_new(KfPathPoint, lines->start[lines->count])};
    for (int32_t i = 0; i < lines->start[lines->count]; i++) {
        const KfStreamPoint *point = &lines->point[i];
        const KfVec3 in_mesh = kf_vec3_add_scaled(voxels->box.min, point->position, voxels->voxel);
        paths->point[i] = (KfPathPoint){
            kf_scene_space_point(&scene->space, in_mesh),
            scene->field.kind == KF_FIELD_SPEED
                ? kf_voxel_speed_code(kf_voxel_flow_speed(&point->flow) / voxels->mean_speed)
                : kf_voxel_pressure_code(point->flow.pressure / length)};
    }
    return paths;
}

static void add_solids(KfSceneBuilder *builder, KfPass pass)
{
    kf_builder_begin(builder, pass);
    kf_builder_add_surfaces(builder);
    if (builder->mesh->dimension == KF_FACE)
        return;
    if (pass == KF_PASS_BODY)
        kf_builder_add_channels(builder);
    for (int i = 0; i < builder->bounds->count && !builder->view->whole_cells; i++)
        kf_builder_add_section(builder, builder->bounds->at[i], i);
}

static void add_slices(KfSceneBuilder *builder)
{
    const KfView *view = builder->view;
    if (view->whole_cells) {
        add_solids(builder, KF_PASS_SLICES);
        return;
    }
    kf_builder_begin(builder, KF_PASS_SLICES);
    for (int i = 0; i < KF_N_SLICES; i++)
        if (view->slice[i].enabled)
            kf_builder_add_section(builder, kf_plane_half_space(&view->slice[i], builder->space),
                                   KF_NO_BOUND);
}

/* The rim of one side of the bounding box. It is seen from within alone, so that the near edges of
 * the box never cross the picture. */
static void add_rim(KfScene *scene, KfAxis axis, double inward)
{
    const double clearance = 0.002;
    const KfVec3 half = scene->space.box.max;
    const KfAppearance appearance = {.batch = KF_BATCH_FRAME,
                                     .origin = KF_NO_ORIGIN,
                                     .normal = kf_vec3_scale(kf_vec3_along(axis), inward),
                                     .unlit = true,
                                     .colour = scene->palette->faint};
    const int u = ((int)axis + 1) % KF_N_AXES;
    const int v = ((int)axis + 2) % KF_N_AXES;
    for (int edge = 0; edge < 4; edge++) {
        KfPolygon strip = {.count = 4};
        for (int i = 0; i < 4; i++) {
            const int corner = (edge + (i == 1 || i == 2)) % 4;
            const double share = i < 2 ? 1 : 0.9;
            KfVec3 *at = &strip.point[i].position;
            at->at[axis] = -inward * (half.at[axis] + clearance);
            at->at[u] = (corner == 1 || corner == 2 ? share : -share) * (half.at[u] + clearance);
            at->at[v] = (corner >= 2 ? share : -share) * (half.at[v] + clearance);
            strip.point[i].inward = 1 - share;
        }
        kf_geometry_add(&scene->geometry, &strip, &appearance);
    }
}

static void add_frame(KfScene *scene)
{
    for (int side = scene->mesh->dimension == KF_FACE ? KF_SIDE_Z0 : 0; side < KF_N_SIDES; side++)
        add_rim(scene, (KfAxis)(side / 2), side % 2 ? -1 : 1);
}

static void build(KfScene *scene, KfSceneBuilder *builder)
{
    const KfView *view = &scene->view;
    const KfFieldStyle *style = &view->style[scene->field.kind];
    const bool solid = view->grains == KF_GRAINS_SOLID;
    const bool sliced = kf_view_has_slices(view);
    const bool thinned = !solid || (style->fixed_range && style->filter) || scene->paths;
    const bool cut = sliced || builder->bounds->count > 0;

    if (sliced)
        add_slices(builder);
    if (!sliced || !solid) /* solid grains would hide the slices */
        add_solids(builder, KF_PASS_BODY);
    if (view->grains == KF_GRAINS_TRANSLUCENT)
        add_solids(builder, KF_PASS_GLASS);
    if (scene->paths)
        kf_builder_add_paths(builder);
    if (thinned || cut)
        add_frame(scene);
    scene->needs_depth_cues = scene->mesh->dimension == KF_POLYHEDRON &&
                              (thinned || (cut && view->whole_cells) || scene->mesh->copy);
}

static char *dup_stokes_caption(const KfVoxelPicture *voxels)
{
    const char *const formats[KF_N_VOXEL_SOURCES] = {
        [KF_VOXELS_DRAWN] = _("Stokes flow along %s, in the voids drawn on voxels"),
        [KF_VOXELS_SCAN] = _("Stokes flow along %s, in the scan"),
        [KF_VOXELS_EDITED_SCAN] = _("Stokes flow along %s, in the scan with the edits"),
    };
    return g_strdup_printf(formats[voxels->source], kf_axis_name(voxels->axis));
}

/* The permeability's flow is named only where the picture shows something of it. */
static void add_labels(KfScene *scene, const KfSubject *subject)
{
    const KfView *view = &scene->view;
    if (scene->field.voxels && kf_field_needs_stokes(scene->field.kind)) {
        scene->caption = dup_stokes_caption(scene->field.voxels);
        scene->flow_axis = scene->field.voxels->axis;
        scene->under_conditions = false;
        scene->marks_inlet = scene->mesh->axis_kind[scene->flow_axis] == KF_AXIS_BOUNDED;
        return;
    }
    if (subject->series || (subject->state && subject->state->fields) ||
        (subject->solution && (view->paths || kf_field_needs_solution(view->field))))
        scene->caption = kf_subject_dup_caption(subject);
    if (scene->caption && scene->shows_pores && view->paths) {
        g_autofree char *of_flow = scene->caption;
        scene->caption =
            g_strjoin(" · ", of_flow, _("The model’s paths, not Stokes streamlines"), NULL);
    }
    for (int side = 0; side < KF_N_SIDES; side++)
        scene->side_label[side] = kf_subject_dup_label(subject, side);
    scene->marks_inlet = subject->solution && !subject->series && !subject->edited;
}

static bool wants_pores(const KfSubject *subject, const KfView *view)
{
    return subject->voxels && kf_view_wants_pores(view, subject->fabric->mesh);
}

bool kf_scene_is_slow_to_build(const KfSubject *subject, const KfView *view)
{
    return wants_pores(subject, view) && !kf_voxel_picture_has_walls(subject->voxels);
}

/* A field of differences must show the voids that were removed too, so it is drawn on the larger of
 * each element's two voids. NULL for any other field. */
static KfFabric *dup_united_voids(const KfSubject *subject, const KfView *view)
{
    const KfFieldInputs inputs = kf_subject_field_inputs(subject);
    if (!kf_field_is_difference(view->field) || !kf_field_is_available(view->field, &inputs))
        return NULL;
    KfFabric *united = kf_fabric_copy(subject->fabric);
    for (int32_t a = 0; a < united->mesh->n_elements; a++)
        if (inputs.other_fabric->volume[a] > united->volume[a])
            kf_fabric_set(united, a, inputs.other_fabric->volume[a]);
    return united;
}

/* Returns the voids to draw. Voxels colour whole grains, and voids would hide them. */
static bool *choose_field(KfScene *scene, const KfSubject *subject, const KfFabric *drawn)
{
    KfView *view = &scene->view;
    if (subject->voxels && kf_field_shows_voxels(view->field)) {
        scene->shows_pores =
            wants_pores(subject, view) && kf_voxel_picture_get_walls(subject->voxels);
        if (!scene->shows_pores)
            view->grains = KF_GRAINS_SOLID;
        else if (view->grains == KF_GRAINS_SOLID)
            view->grains = KF_GRAINS_HIDDEN;
        kf_field_init_voxels(&scene->field, subject->voxels, view, scene->palette);
        return g_new0(bool, scene->mesh->n_elements);
    }
    bool *is_void = kf_field_dup_voids(drawn);
    kf_field_init(&scene->field, subject, is_void, view, scene->palette);
    return is_void;
}

/* Around paths, pores.frag draws the pores transparent and grey, and the blue is the paths'. */
static void add_paths_to_legend(KfScene *scene)
{
    KfCategories *categories = &scene->field.categories;
    categories->at[categories->count - 1].colour = kf_colour(0xd5dbe2);
    categories->at[categories->count++] = (KfCategory){_("Flow paths"), scene->palette->accent};
}

KfScene *kf_scene_new(const KfSubject *subject, const KfView *view, const KfPalette *palette)
{
    static _Atomic uint64_t last_serial;
    const KfMesh *mesh = subject->fabric->mesh;
    KfScene *scene = g_atomic_rc_box_new0(KfScene);
    *scene = (KfScene){
        .serial = ++last_serial,
        .mesh = kf_mesh_ref(mesh),
        .space = kf_scene_space(mesh),
        .unit = subject->settings->unit,
        .view = *view,
        .palette = palette,
        .under_conditions = subject->series != NULL,
        .flow_axis = subject->axis,
        .model = subject->settings->model,
    };
    scene->cell_size = kf_mesh_mean_cell_diameter(mesh) / scene->space.radius;
    for (int i = 0; i < KF_N_SLICES && mesh->dimension == KF_FACE; i++)
        scene->view.slice[i].enabled = false;
    g_autoptr(KfFabric) united = dup_united_voids(subject, view);
    const KfFabric *drawn = united ? united : subject->fabric;
    g_autofree bool *is_void = choose_field(scene, subject, drawn);
    add_labels(scene, subject);
    if (view->paths && kf_field_needs_stokes(scene->field.kind))
        scene->paths = convert_streamlines(scene);
    else if (view->paths && subject->solution)
        scene->paths = trace_paths(scene, subject->solution);
    if (scene->paths && scene->shows_pores && scene->field.kind == KF_FIELD_SCAN &&
        !kf_view_has_slices(view))
        add_paths_to_legend(scene);

    kf_geometry_init(&scene->geometry);
    scene->bounds = kf_bounds_of_view(&scene->view, &scene->space, mesh->dimension);
    KfSceneBuilder builder = {
        .mesh = mesh,
        .fabric = drawn,
        .is_void = is_void,
        .view = &scene->view,
        .field = &scene->field,
        .palette = palette,
        .space = &scene->space,
        .bounds = &scene->bounds,
        .paths = scene->paths,
        .cell_size = scene->cell_size,
        .geometry = &scene->geometry,
    };
    kf_builder_prepare(&builder);
    build(scene, &builder);
    kf_builder_clear(&builder);
    return scene;
}

KfScene *kf_scene_ref(const KfScene *scene)
{
    return g_atomic_rc_box_acquire((KfScene *)scene);
}

static void clear_scene(void *data)
{
    KfScene *scene = data;
    kf_mesh_unref(scene->mesh);
    kf_field_clear(&scene->field);
    kf_geometry_clear(&scene->geometry);
    g_clear_pointer(&scene->paths, kf_paths_free);
    g_free(scene->caption);
    g_clear_pointer(&scene->pane.left, kf_scene_unref);
    g_free(scene->pane.title);
    g_free(scene->pane.porosity);
    g_free(scene->pane.permeability);
    for (int side = 0; side < KF_N_SIDES; side++)
        g_free(scene->side_label[side]);
}

void kf_scene_unref(KfScene *scene)
{
    if (scene)
        g_atomic_rc_box_release_full(scene, clear_scene);
}

bool kf_scene_pick(const KfScene *scene, const KfLens *lens, KfPixel pixel, KfHit *hit)
{
    return kf_geometry_pick(&scene->geometry, kf_lens_ray(lens, pixel), hit);
}

void kf_scene_tracers(const KfScene *scene, double time, GArray *positions)
{
    const double speed = 0.22;  /* scene units a second */
    const double spacing = 0.7; /* scene units */
    const KfPaths *paths = scene->paths;
    KfRandom random = {0};
    for (int32_t path = 0; paths && path < paths->count; path++) {
        double ahead = fmod(speed * time + spacing * kf_random_uniform(&random), spacing);
        for (int32_t i = paths->start[path] + 1; i < paths->start[path + 1]; i++) {
            const KfVec3 from = paths->point[i - 1].position;
            const KfVec3 to = paths->point[i].position;
            const double length = kf_vec3_distance(from, to);
            while (ahead < length) {
                const KfVec3 at = kf_vec3_lerp(from, to, ahead / length);
                const float position[3] = {(float)at.x, (float)at.y, (float)at.z};
                if (kf_bounds_keep(&scene->bounds, at))
                    g_array_append_vals(positions, position, 3);
                ahead += spacing;
            }
            ahead -= length;
        }
    }
}
