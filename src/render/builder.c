#include "render/builder.h"

#include "base/random.h"

/* Half-widths in mean cell diameters: thinner would vanish, and thicker would hide the cells. */
static const double thinnest = 0.018, thickest_crack = 0.1, thickest_channel = 0.07;

void kf_builder_prepare(KfSceneBuilder *builder)
{
    const KfMesh *mesh = builder->mesh;
    builder->point = g_new(KfVec3, mesh->n_elements);
    builder->shown = g_new0(bool, mesh->n_elements);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        builder->point[a] = kf_scene_space_point(builder->space, mesh->centroid[a]);
}

void kf_builder_clear(KfSceneBuilder *builder)
{
    g_free(builder->point);
    g_free(builder->shown);
}

void kf_builder_mark_crossed(const KfSceneBuilder *builder, KfHalfSpace plane, bool *crossed)
{
    const KfMesh *mesh = builder->mesh;
    const KfIncidence *up = &mesh->coboundary;
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
        if ((kf_half_space_height(plane, builder->point[ends[0]]) > 0) ==
            (kf_half_space_height(plane, builder->point[ends[1]]) > 0))
            continue;
        for (int32_t i = up->start[edge]; i < up->start[edge + 1]; i++)
            for (int32_t j = up->start[up->element[i]]; j < up->start[up->element[i] + 1]; j++)
                crossed[up->element[j]] = true;
    }
}

static bool passes_filter(const KfSceneBuilder *builder, int32_t element)
{
    const KfField *field = builder->field;
    const KfFieldStyle *style = &builder->view->style[field->kind];
    if (!field->value || !style->fixed_range || !style->filter)
        return true;
    return field->value[element] >= style->min && field->value[element] <= style->max;
}

static bool is_shown(const KfSceneBuilder *builder, int32_t element)
{
    const KfView *view = builder->view;
    const bool is_cell = element >= builder->mesh->first[builder->mesh->dimension];
    if (!is_cell && (!builder->is_void[element] || builder->pass == KF_PASS_GLASS))
        return false;
    if (is_cell && view->whole_cells && !kf_bounds_keep(builder->bounds, builder->point[element]))
        return false;
    if (builder->pass == KF_PASS_GLASS)
        return true;
    if (!passes_filter(builder, element))
        return false;
    return builder->pass == KF_PASS_SLICES || builder->is_void[element] ||
           view->grains == KF_GRAINS_SOLID;
}

static void hide_cells_off_the_slices(KfSceneBuilder *builder)
{
    const KfMesh *mesh = builder->mesh;
    g_autofree bool *crossed = g_new0(bool, mesh->n_elements);
    for (int i = 0; i < KF_N_SLICES; i++) {
        const KfPlane *slice = &builder->view->slice[i];
        if (slice->enabled)
            kf_builder_mark_crossed(builder, kf_plane_half_space(slice, builder->space), crossed);
    }
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++)
        builder->shown[cell] &= crossed[cell];
}

void kf_builder_begin(KfSceneBuilder *builder, KfPass pass)
{
    builder->pass = pass;
    for (int32_t a = builder->mesh->first[KF_EDGE]; a < builder->mesh->n_elements; a++)
        builder->shown[a] = is_shown(builder, a);
    if (pass == KF_PASS_SLICES && builder->view->whole_cells)
        hide_cells_off_the_slices(builder);
}

bool kf_builder_shows_alone(const KfSceneBuilder *builder, int32_t element)
{
    return builder->pass == KF_PASS_BODY && builder->shown[element] &&
           (!builder->view->whole_cells ||
            kf_bounds_keep(builder->bounds, builder->point[element]));
}

double kf_builder_half_width(const KfSceneBuilder *builder, int32_t element)
{
    if (!builder->shown[element])
        return 0;
    const double width = kf_void_width(builder->mesh, element, builder->fabric->volume[element]);
    const double thickest =
        kf_void_kind_on(builder->mesh, element) == KF_CRACK ? thickest_crack : thickest_channel;
    return fmin(fmax(width / 2 / builder->space->radius, thinnest * builder->cell_size),
                thickest * builder->cell_size);
}

KfPolygonPoint kf_builder_node(const KfSceneBuilder *builder, int32_t element, double inward)
{
    const KfField *field = builder->field;
    return (KfPolygonPoint){builder->point[element], field->nodal ? field->value[element] : 0,
                            inward};
}

void kf_builder_clip(const KfSceneBuilder *builder, KfPolygon *polygon, int lies_in)
{
    for (int i = 0; i < builder->bounds->count && !builder->view->whole_cells; i++)
        if (i != lies_in)
            kf_polygon_clip(polygon, builder->bounds->at[i]);
}

/* Neighbours differ a little in shade, as grains do, so that they read as separate solids. */
static KfColour weathered(KfColour colour, const KfMesh *mesh, int32_t element)
{
    KfRandom random = {(uint64_t)kf_mesh_primary_of(mesh, element)};
    return kf_colour_mix(colour, (KfColour){0}, 0.09 * kf_random_uniform(&random));
}

static void colour_in(const KfSceneBuilder *builder, KfPolygon *polygon, KfAppearance *appearance)
{
    const KfField *field = builder->field;
    const int32_t element = appearance->origin.drawn;
    if (builder->pass == KF_PASS_GLASS) {
        appearance->colour = builder->palette->grain;
    } else if (field->voxels) {
        appearance->mapped = true;
    } else if (field->categories.of_element) {
        appearance->colour =
            weathered(field->categories.at[field->categories.of_element[element]].colour,
                      builder->mesh, element);
    } else {
        const KfGrainTone tone = builder->is_void[element] ? KF_TONE_FULL : field->grain_tone;
        appearance->mapped = tone != KF_TONE_BLANK && !isnan(field->value[element]);
        appearance->colour = tone == KF_TONE_PALE ? field->veil : builder->palette->neutral;
        appearance->veil = tone == KF_TONE_PALE ? field->veil_share : 0;
        for (int i = 0; i < polygon->count && !field->nodal; i++)
            polygon->point[i].value = field->value[element];
    }
}

void kf_builder_add(const KfSceneBuilder *builder, KfPolygon *polygon, KfAppearance appearance)
{
    if (polygon->count < 3 || !builder->shown[appearance.origin.drawn])
        return;
    /* Flow paths run inside the voids, so the body turns to glass around them. */
    if (builder->pass == KF_PASS_GLASS || (builder->pass == KF_PASS_BODY && builder->paths))
        appearance.batch = KF_BATCH_GLASS;
    colour_in(builder, polygon, &appearance);
    kf_geometry_add(builder->geometry, polygon, &appearance);
}

/* Adds the part of the polygon where `level` is not positive as `element`, and keeps the rest. */
static void add_band(const KfSceneBuilder *builder, KfPolygon *polygon, const double *level,
                     KfAppearance appearance, int32_t element)
{
    KfPolygon band = *polygon;
    kf_polygon_split(&band, level, polygon);
    /* Among pale grains a crack is outlined, as a pore is. Its band lies where `inward` is
     * negative. */
    const bool outlined =
        builder->field->grain_tone != KF_TONE_FULL && element == appearance.origin.facet;
    for (int i = 0; i < band.count; i++)
        band.point[i].inward = outlined ? -band.point[i].inward : 1;
    appearance.origin.drawn = element;
    kf_builder_add(builder, &band, appearance);
}

KfVec3 kf_builder_from_edge(const KfSceneBuilder *builder, int32_t edge, KfVec3 point)
{
    const KfIncidence *boundary = &builder->mesh->boundary;
    const KfVec3 end = builder->point[boundary->element[boundary->start[edge]]];
    const KfVec3 along = kf_vec3_normalize(kf_vec3_sub(builder->point[edge], end));
    const KfVec3 offset = kf_vec3_sub(point, end);
    return kf_vec3_add_scaled(offset, along, -kf_vec3_dot(offset, along));
}

void kf_builder_add_bordered(const KfSceneBuilder *builder, KfPolygon *polygon,
                             KfAppearance appearance, double height)
{
    const double widest = 0.6; /* keeps the middle of the smallest cell visible */
    const KfOrigin origin = appearance.origin;
    const double channel =
        origin.edge == origin.facet ? 0 : kf_builder_half_width(builder, origin.edge);
    const double crack = kf_builder_half_width(builder, origin.facet);
    double level[KF_MAX_POLYGON_POINTS];
    if (channel > 0) {
        for (int i = 0; i < polygon->count; i++) {
            const KfVec3 offset =
                kf_builder_from_edge(builder, origin.edge, polygon->point[i].position);
            level[i] = kf_vec3_length(offset) - channel;
        }
        add_band(builder, polygon, level, appearance, origin.edge);
    }
    if (crack > 0) {
        for (int i = 0; i < polygon->count; i++)
            level[i] = polygon->point[i].inward -= fmin(crack / height, widest);
        add_band(builder, polygon, level, appearance, origin.facet);
    }
    kf_builder_add(builder, polygon, appearance);
}
