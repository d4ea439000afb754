#include "render/stage.h"

#include "base/random.h"

static const double hair = 1e-6;

/* Half-widths in mean cell diameters: thinner would vanish, and thicker would hide the cells. */
static const double thinnest = 0.018, thickest_crack = 0.1, thickest_channel = 0.07;

KfHalfSpace kf_stage_plane(const KfStage *stage, const KfPlane *plane)
{
    const KfSceneSpace *space = &stage->scene->space;
    const double lowest = -kf_scene_space_span(space, plane->normal) / 2;
    return (KfHalfSpace){plane->normal, fmax(kf_plane_offset(plane, space) - hair, lowest + hair)};
}

static void find_bounds(KfStage *stage)
{
    KfScene *scene = stage->scene;
    const KfView *view = &scene->view;
    if (view->clip.enabled)
        scene->bound[scene->n_bounds++] = kf_stage_plane(stage, &view->clip);
    for (int axis = 0; view->box_enabled && axis < (int)stage->mesh->dimension; axis++) {
        const KfPlane high = {true, kf_vec3_along((KfAxis)axis), view->box.max.at[axis]};
        KfPlane low = {true, high.normal, view->box.min.at[axis]};
        kf_plane_flip(&low);
        scene->bound[scene->n_bounds++] = kf_stage_plane(stage, &low);
        scene->bound[scene->n_bounds++] = kf_stage_plane(stage, &high);
    }
}

void kf_stage_init(KfStage *stage, KfScene *scene, const KfFabric *fabric, const bool *is_void)
{
    const KfMesh *mesh = scene->mesh;
    *stage = (KfStage){
        .scene = scene,
        .mesh = mesh,
        .fabric = fabric,
        .is_void = is_void,
        .point = g_new(KfVec3, mesh->n_elements),
        .shown = g_new0(bool, mesh->n_elements),
    };
    for (int32_t a = 0; a < mesh->n_elements; a++)
        stage->point[a] = kf_scene_centroid(scene, a);
    find_bounds(stage);
}

void kf_stage_clear(KfStage *stage)
{
    g_free(stage->point);
    g_free(stage->shown);
}

void kf_stage_mark_crossed(const KfStage *stage, KfHalfSpace plane, bool *crossed)
{
    const KfMesh *mesh = stage->mesh;
    const KfIncidence *up = &mesh->coboundary;
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
        if ((kf_half_space_height(plane, stage->point[ends[0]]) > 0) ==
            (kf_half_space_height(plane, stage->point[ends[1]]) > 0))
            continue;
        for (int32_t i = up->start[edge]; i < up->start[edge + 1]; i++)
            for (int32_t j = up->start[up->element[i]]; j < up->start[up->element[i] + 1]; j++)
                crossed[up->element[j]] = true;
    }
}

static bool passes_filter(const KfScene *scene, int32_t element)
{
    const KfField *field = &scene->field;
    const KfFieldStyle *style = &scene->view.style[field->kind];
    if (!field->value || !style->fixed_range || !style->filter)
        return true;
    return field->value[element] >= style->min && field->value[element] <= style->max;
}

static bool is_shown(const KfStage *stage, int32_t element)
{
    const KfView *view = &stage->scene->view;
    const bool is_cell = element >= stage->mesh->first[stage->mesh->dimension];
    if (!is_cell && (!stage->is_void[element] || stage->pass == KF_PASS_GLASS))
        return false;
    if (is_cell && view->whole_cells && !kf_scene_keeps(stage->scene, stage->point[element]))
        return false;
    if (stage->pass == KF_PASS_GLASS)
        return true;
    if (!passes_filter(stage->scene, element))
        return false;
    return stage->pass == KF_PASS_SLICES || stage->is_void[element] ||
           view->grains == KF_GRAINS_SOLID;
}

static void hide_cells_off_the_slices(KfStage *stage)
{
    const KfMesh *mesh = stage->mesh;
    g_autofree bool *crossed = g_new0(bool, mesh->n_elements);
    for (int i = 0; i < KF_N_SLICES; i++) {
        const KfPlane *slice = &stage->scene->view.slice[i];
        if (slice->enabled)
            kf_stage_mark_crossed(stage, kf_stage_plane(stage, slice), crossed);
    }
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++)
        stage->shown[cell] &= crossed[cell];
}

void kf_stage_begin(KfStage *stage, KfPass pass)
{
    stage->pass = pass;
    for (int32_t a = stage->mesh->first[KF_EDGE]; a < stage->mesh->n_elements; a++)
        stage->shown[a] = is_shown(stage, a);
    if (pass == KF_PASS_SLICES && stage->scene->view.whole_cells)
        hide_cells_off_the_slices(stage);
}

bool kf_stage_shows_alone(const KfStage *stage, int32_t element)
{
    const KfScene *scene = stage->scene;
    return stage->pass == KF_PASS_BODY && stage->shown[element] &&
           (!scene->view.whole_cells || kf_scene_keeps(scene, stage->point[element]));
}

double kf_stage_half_width(const KfStage *stage, int32_t element)
{
    if (!stage->shown[element])
        return 0;
    const KfScene *scene = stage->scene;
    const double width = kf_void_width(stage->mesh, element, stage->fabric->volume[element]);
    const double thickest =
        kf_void_kind_on(stage->mesh, element) == KF_CRACK ? thickest_crack : thickest_channel;
    return fmin(fmax(width / 2 / scene->space.radius, thinnest * scene->cell_size),
                thickest * scene->cell_size);
}

KfPolygonPoint kf_stage_node(const KfStage *stage, int32_t element, double inward)
{
    const KfField *field = &stage->scene->field;
    return (KfPolygonPoint){stage->point[element], field->nodal ? field->value[element] : 0,
                            inward};
}

void kf_stage_clip(const KfStage *stage, KfPolygon *polygon, int lies_in)
{
    for (int i = 0; i < stage->scene->n_bounds && !stage->scene->view.whole_cells; i++)
        if (i != lies_in)
            kf_polygon_clip(polygon, stage->scene->bound[i]);
}

/* Neighbours differ a little in shade, as grains do, so that they read as separate solids. */
static KfColour weathered(KfColour colour, const KfMesh *mesh, int32_t element)
{
    KfRandom random = {(uint64_t)kf_mesh_primary_of(mesh, element)};
    return kf_colour_mix(colour, (KfColour){0}, 0.09 * kf_random_uniform(&random));
}

static void colour_in(const KfStage *stage, KfPolygon *polygon, KfFinish *finish)
{
    const KfField *field = &stage->scene->field;
    const int32_t element = finish->origin.drawn;
    if (stage->pass == KF_PASS_GLASS) {
        finish->colour = stage->scene->palette->grain;
    } else if (field->category) {
        finish->colour =
            weathered(field->categories[field->category[element]].colour, stage->mesh, element);
    } else {
        finish->colour = stage->scene->palette->neutral;
        finish->mapped = !isnan(field->value[element]);
        for (int i = 0; i < polygon->count && !field->nodal; i++)
            polygon->point[i].value = field->value[element];
    }
}

void kf_stage_add(const KfStage *stage, KfPolygon *polygon, KfFinish finish)
{
    if (polygon->count < 3 || !stage->shown[finish.origin.drawn])
        return;
    /* Flow paths run inside the voids, so the body turns to glass around them. */
    if (stage->pass == KF_PASS_GLASS || (stage->pass == KF_PASS_BODY && stage->scene->paths))
        finish.batch = KF_BATCH_GLASS;
    colour_in(stage, polygon, &finish);
    kf_geometry_add(&stage->scene->geometry, polygon, &finish);
}

/* Adds the part of the polygon where `level` is not positive as `element`, and keeps the rest. */
static void add_band(const KfStage *stage, KfPolygon *polygon, const double *level, KfFinish finish,
                     int32_t element)
{
    KfPolygon band = *polygon;
    kf_polygon_split(&band, level, polygon);
    for (int i = 0; i < band.count; i++)
        band.point[i].inward = 1;
    finish.origin.drawn = element;
    kf_stage_add(stage, &band, finish);
}

KfVec3 kf_stage_from_edge(const KfStage *stage, int32_t edge, KfVec3 point)
{
    const KfIncidence *boundary = &stage->mesh->boundary;
    const KfVec3 end = stage->point[boundary->element[boundary->start[edge]]];
    const KfVec3 along = kf_vec3_normalize(kf_vec3_sub(stage->point[edge], end));
    const KfVec3 offset = kf_vec3_sub(point, end);
    return kf_vec3_add_scaled(offset, along, -kf_vec3_dot(offset, along));
}

void kf_stage_add_bordered(const KfStage *stage, KfPolygon *polygon, KfFinish finish, double height)
{
    const double widest = 0.6; /* leaves the heart of even the smallest cell in sight */
    const KfOrigin origin = finish.origin;
    const double channel =
        origin.edge == origin.facet ? 0 : kf_stage_half_width(stage, origin.edge);
    const double crack = kf_stage_half_width(stage, origin.facet);
    double level[KF_MAX_POLYGON_POINTS];
    if (channel > 0) {
        for (int i = 0; i < polygon->count; i++) {
            const KfVec3 offset =
                kf_stage_from_edge(stage, origin.edge, polygon->point[i].position);
            level[i] = kf_vec3_length(offset) - channel;
        }
        add_band(stage, polygon, level, finish, origin.edge);
    }
    if (crack > 0) {
        for (int i = 0; i < polygon->count; i++)
            level[i] = polygon->point[i].inward -= fmin(crack / height, widest);
        add_band(stage, polygon, level, finish, origin.facet);
    }
    kf_stage_add(stage, polygon, finish);
}
