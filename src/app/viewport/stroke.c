#include "app/viewport/stroke.h"

#include "app/model/grains.h"
#include "mesh/select.h"
#include "mesh/trail.h"
#include "render/sides.h"

static const double dab_spacing = 3;       /* pixels */
static const double most_dabs = 400;       /* in one move */
static const double near_a_side = 0.3;     /* mean cell diameters */
static const double on_a_side = 1e-5;      /* in scene space */
static const double least_approach = 0.15; /* to a side, as a share of the stroke's extent */

struct KfStroke {
    KfDocument *document;
    KfBrush brush;
    KfScene *scene;
    bool *joints;       /* see dup_visible_joints() */
    KfTrail *trail;     /* NULL beside the sample */
    KfVec3 first, last; /* the ends of the trail, in scene space */
    KfVec3 reach;       /* how far it has gone from the first, along each axis */
    KfPixel at;
    bool has_moved;
    bool has_traced; /* a line in 2D has opened some edge */
};

static void touch(const KfStroke *stroke, const KfHit *hit, bool dragging, GArray *selection)
{
    kf_brush_touch(&stroke->brush, stroke->scene, kf_document_get_fabric(stroke->document), hit,
                   dragging, selection);
}

/* A stroke that begins or ends at a side is meant to open on it, or nothing would flow through. The
 * side that it is painted on does not count, nor one that it runs along. */
static void reach_sides(const KfStroke *stroke, KfVec3 end, GArray *selection)
{
    const KfScene *scene = stroke->scene;
    const KfDimension dimension =
        kf_void_dimension(scene->mesh, kf_tool_get_kind(stroke->brush.tool));
    for (int axis = 0; axis < (int)scene->mesh->dimension; axis++) {
        const double gap = scene->space.box.max.at[axis] - fabs(end.at[axis]);
        const bool runs_along =
            stroke->reach.at[axis] < least_approach * kf_vec3_length(stroke->reach);
        if (!runs_along && gap > on_a_side && gap < near_a_side * scene->cell_size)
            kf_trail_reach_side(stroke->trail, dimension, (KfSide)(2 * axis + (end.at[axis] > 0)),
                                kf_scene_space_to_mesh(&scene->space, end), selection);
    }
}

static void end_trail(KfStroke *stroke, GArray *selection)
{
    if (!stroke->trail)
        return;
    reach_sides(stroke, stroke->first, selection);
    reach_sides(stroke, stroke->last, selection);
    g_clear_pointer(&stroke->trail, kf_trail_free);
}

/* In 2D, a fine crack follows the line that is drawn. The edges that the pointer passes would
 * include all those across that line. */
static bool traces_a_line(const KfStroke *stroke)
{
    return stroke->brush.tool == KF_TOOL_CRACK && stroke->brush.radius == 0 &&
           stroke->scene->mesh->dimension == KF_FACE;
}

static void trace(KfStroke *stroke, const KfHit *hit, GArray *selection)
{
    const KfSceneSpace *space = &stroke->scene->space;
    if (!stroke->trail)
        return;
    kf_select_along_step(stroke->scene->mesh, kf_scene_space_to_mesh(space, stroke->last),
                         kf_scene_space_to_mesh(space, hit->point), hit->origin.cell, selection);
    stroke->has_traced |= selection->len > 0;
}

/* Where grains are hidden or cut away, the pointer meets nothing, and the trail bridges that too.
 */
static void dab(KfStroke *stroke, const KfLens *lens, KfPixel pixel, bool dragging,
                GArray *selection)
{
    KfHit hit;
    if (!kf_scene_pick(stroke->scene, lens, pixel, &hit)) {
        KfSide entry;
        if (!kf_ray_meets_box(kf_lens_ray(lens, pixel), stroke->scene->space.box, &entry))
            end_trail(stroke, selection);
        return;
    }
    if (stroke->brush.tool == KF_TOOL_ERASER) {
        touch(stroke, &hit, dragging, selection);
        return;
    }
    g_autoptr(GArray) touched = kf_selection_new();
    if (dragging && traces_a_line(stroke))
        trace(stroke, &hit, touched);
    else
        touch(stroke, &hit, dragging, touched);
    if (!stroke->trail) {
        stroke->trail = kf_trail_new(stroke->scene->mesh, stroke->joints);
        stroke->first = hit.point;
        stroke->reach = (KfVec3){0};
    }
    stroke->last = hit.point;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        stroke->reach.at[axis] =
            fmax(stroke->reach.at[axis], fabs(hit.point.at[axis] - stroke->first.at[axis]));
    for (guint i = 0; i < touched->len; i++)
        kf_trail_extend(stroke->trail, g_array_index(touched, int32_t, i), selection);
}

static void paint(const KfStroke *stroke, const GArray *selection)
{
    if (stroke->brush.tool == KF_TOOL_GRAIN)
        kf_document_paint_grains(stroke->document, selection, stroke->brush.permeability);
    else
        kf_editor_paint(kf_document_get_editor(stroke->document), selection,
                        stroke->brush.tool == KF_TOOL_ERASER ? 0 : stroke->brush.width);
}

static void click(KfStroke *stroke, const KfLens *lens)
{
    g_autoptr(GArray) selection = kf_selection_new();
    dab(stroke, lens, stroke->at, false, selection);
    paint(stroke, selection);
}

/* A click may open the sample's surface, which a drag does not: so cracks wait to see which it is.
 */
static bool waits_to_paint(const KfStroke *stroke)
{
    return stroke->brush.tool == KF_TOOL_CRACK;
}

/* On a solid, cracks look joined only through an edge that pierces its surface or a cut. Marks
 * those edges; or returns NULL where any joint is as good as another. */
static bool *dup_visible_joints(const KfScene *scene, const KfBrush *brush)
{
    const KfMesh *mesh = scene->mesh;
    if (brush->tool != KF_TOOL_CRACK || brush->radius > 0 || mesh->dimension == KF_FACE ||
        scene->needs_depth_cues)
        return NULL;
    g_autofree uint8_t *on_surface = kf_boundary_dup_marks(mesh);
    bool *visible = g_new0(bool, mesh->n_elements);
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
        const bool kept = kf_bounds_keep(&scene->bounds, kf_scene_centroid(scene, ends[0]));
        visible[edge] = kept != kf_bounds_keep(&scene->bounds, kf_scene_centroid(scene, ends[1])) ||
                        (kept && (on_surface[ends[0]] || on_surface[ends[1]]));
    }
    return visible;
}

KfStroke *kf_stroke_begin(KfDocument *document, const KfScene *scene, const KfLens *lens,
                          KfPixel pixel)
{
    KfStroke *stroke = g_new(KfStroke, 1);
    *stroke = (KfStroke){.document = document,
                         .brush = *kf_viewer_get_brush(kf_document_get_viewer(document)),
                         .scene = kf_scene_ref(scene),
                         .at = pixel};
    stroke->joints = dup_visible_joints(scene, &stroke->brush);
    if (!waits_to_paint(stroke))
        click(stroke, lens);
    return stroke;
}

void kf_stroke_free(KfStroke *stroke)
{
    if (!stroke)
        return;
    g_clear_pointer(&stroke->trail, kf_trail_free);
    kf_scene_unref(stroke->scene);
    g_free(stroke->joints);
    g_free(stroke);
}

void kf_stroke_move(KfStroke *stroke, const KfLens *lens, KfPixel to)
{
    const KfPixel from = stroke->at;
    const double spacing = dab_spacing * (1 + 3 * stroke->brush.radius);
    const int n_dabs = 1 + (int)fmin(kf_pixel_distance(from, to) / spacing, most_dabs);
    g_autoptr(GArray) selection = kf_selection_new();
    for (int i = stroke->has_moved ? 1 : 0; i <= n_dabs; i++) {
        const double t = (double)i / n_dabs;
        dab(stroke, lens, (KfPixel){from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)},
            true, selection);
    }
    stroke->at = to;
    stroke->has_moved = true;
    paint(stroke, selection);
}

void kf_stroke_end(KfStroke *stroke, const KfLens *lens)
{
    g_autoptr(GArray) selection = kf_selection_new();
    /* A line that was too short to part two cells counts as a click. */
    const bool is_click =
        stroke->has_moved ? traces_a_line(stroke) && !stroke->has_traced : waits_to_paint(stroke);
    if (is_click)
        click(stroke, lens);
    else if (stroke->has_moved)
        end_trail(stroke, selection);
    paint(stroke, selection);
}
