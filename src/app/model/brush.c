#include "app/model/brush.h"

#include "mesh/select.h"

const char *kf_tool_name(KfTool tool)
{
    static const char *const names[KF_N_TOOLS] = {"look",     "pore",  "crack",  "channel",
                                                  "fracture", "grain", "eraser", "sides"};
    return names[tool];
}

KfVoidKind kf_tool_get_kind(KfTool tool)
{
    if (tool == KF_TOOL_PORE || tool == KF_TOOL_GRAIN)
        return KF_PORE;
    return tool == KF_TOOL_CHANNEL ? KF_CHANNEL : KF_CRACK;
}

static bool is_on_hull(const KfMesh *mesh, int32_t facet)
{
    return kf_incidence_count(&mesh->coboundary, facet) == 1;
}

/* On the sample's surface, the lines between cells are what a crack brush is aimed at. */
static int32_t facet_aimed_at(const KfMesh *mesh, const KfHit *hit, bool dragging)
{
    const double outline_reach = 0.7; /* of the way from a face's outline to its centre */
    const KfOrigin *origin = &hit->origin;
    if (mesh->dimension == KF_FACE || origin->surface == KF_NO_ELEMENT)
        return origin->facet;
    if (!is_on_hull(mesh, origin->surface))
        return origin->surface;
    if (origin->drawn == origin->facet)
        return origin->facet;
    if (!is_on_hull(mesh, origin->facet) && (dragging || hit->inward < outline_reach))
        return origin->facet;
    return dragging ? KF_NO_ELEMENT : origin->surface;
}

static int32_t void_aimed_at(const KfFabric *fabric, const KfHit *hit)
{
    const KfOrigin *origin = &hit->origin;
    if (fabric->volume[origin->drawn] > 0)
        return origin->drawn;
    if (hit->inward < 0.5 && fabric->volume[origin->facet] > 0)
        return origin->facet;
    return hit->inward < 0.5 && fabric->volume[origin->edge] > 0 ? origin->edge : KF_NO_ELEMENT;
}

static int32_t aimed_at(KfTool tool, const KfFabric *fabric, const KfHit *hit, bool dragging)
{
    switch (tool) {
    case KF_TOOL_PORE:
    case KF_TOOL_GRAIN:
        return hit->origin.cell;
    case KF_TOOL_CRACK:
        return facet_aimed_at(fabric->mesh, hit, dragging);
    case KF_TOOL_CHANNEL:
        return hit->origin.edge;
    case KF_TOOL_ERASER:
        return void_aimed_at(fabric, hit);
    default:
        return KF_NO_ELEMENT;
    }
}

typedef struct {
    const KfMesh *mesh;
    KfVec3 centre;
} Ball;

static int compare_by_distance(const void *a, const void *b, void *data)
{
    const Ball *ball = data;
    const double x = kf_vec3_distance(ball->mesh->centroid[*(const int32_t *)a], ball->centre);
    const double y = kf_vec3_distance(ball->mesh->centroid[*(const int32_t *)b], ball->centre);
    return (x > y) - (x < y);
}

static void touch_ball(const KfBrush *brush, const KfFabric *fabric, KfVec3 centre, int32_t aimed,
                       GArray *selection)
{
    const KfMesh *mesh = fabric->mesh;
    const bool erasing = brush->tool == KF_TOOL_ERASER;
    const double radius = brush->radius * kf_mesh_mean_cell_diameter(mesh);
    g_autoptr(GArray) near = kf_selection_new();
    for (KfVoidKind kind = KF_PORE; (int)kind < (int)mesh->dimension; kind++)
        if (erasing || kind == kf_tool_get_kind(brush->tool))
            kf_select_near(mesh, kf_void_dimension(mesh, kind), centre, radius, near);
    g_array_sort_with_data(near, compare_by_distance, &(Ball){mesh, centre});
    for (guint i = 0; i < near->len; i++) {
        const int32_t element = g_array_index(near, int32_t, i);
        const bool skin = brush->tool == KF_TOOL_CRACK && !mesh->copy && is_on_hull(mesh, element);
        if (element != aimed && !skin && (!erasing || fabric->volume[element] > 0))
            g_array_append_val(selection, element);
    }
}

void kf_brush_touch(const KfBrush *brush, const KfScene *scene, const KfFabric *fabric,
                    const KfHit *hit, bool dragging, GArray *selection)
{
    if (!kf_tool_paints(brush->tool) || brush->tool == KF_TOOL_FRACTURE)
        return;
    const int32_t aimed = aimed_at(brush->tool, fabric, hit, dragging || brush->radius > 0);
    if (aimed != KF_NO_ELEMENT)
        g_array_append_val(selection, aimed);
    if (brush->radius > 0)
        touch_ball(brush, fabric, kf_scene_space_to_mesh(&scene->space, hit->point), aimed,
                   selection);
}

KfColour kf_brush_colour(const KfBrush *brush, const KfPalette *palette)
{
    if (brush->tool == KF_TOOL_ERASER)
        return kf_colour(0xe01b24);
    if (brush->tool == KF_TOOL_GRAIN)
        return palette->accent;
    return palette->of_void[kf_tool_get_kind(brush->tool)];
}
