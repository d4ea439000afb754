#include "app/viewport/stroke.h"

#include "mesh/select.h"
#include "mesh/trail.h"
#include "render/sides.h"

static const double dab_spacing = 3; /* pixels */
static const double most_dabs = 400; /* in one move */

struct KfStroke {
    KfDocument *document;
    KfBrush brush;
    KfScene *scene;
    KfTrail *trail; /* NULL beside the sample */
    KfPixel at;
    bool has_moved;
};

static void touch(const KfStroke *stroke, const KfHit *hit, bool dragging, GArray *selection)
{
    kf_brush_touch(&stroke->brush, stroke->scene, kf_document_get_fabric(stroke->document), hit,
                   dragging, selection);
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
            g_clear_pointer(&stroke->trail, kf_trail_free);
        return;
    }
    if (stroke->brush.tool == KF_TOOL_ERASER) {
        touch(stroke, &hit, dragging, selection);
        return;
    }
    g_autoptr(GArray) touched = kf_selection_new();
    touch(stroke, &hit, dragging, touched);
    if (!stroke->trail)
        stroke->trail = kf_trail_new(stroke->scene->mesh);
    for (guint i = 0; i < touched->len; i++)
        kf_trail_extend(stroke->trail, g_array_index(touched, int32_t, i), selection);
}

static void paint(const KfStroke *stroke, const GArray *selection)
{
    kf_document_paint(stroke->document, selection,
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

KfStroke *kf_stroke_begin(KfDocument *document, const KfScene *scene, const KfLens *lens,
                          KfPixel pixel)
{
    KfStroke *stroke = g_new(KfStroke, 1);
    *stroke = (KfStroke){.document = document,
                         .brush = *kf_viewer_get_brush(kf_document_get_viewer(document)),
                         .scene = kf_scene_ref(scene),
                         .at = pixel};
    if (!waits_to_paint(stroke))
        click(stroke, lens);
    return stroke;
}

void kf_stroke_free(KfStroke *stroke)
{
    g_clear_pointer(&stroke->trail, kf_trail_free);
    kf_scene_unref(stroke->scene);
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
    if (!stroke->has_moved && waits_to_paint(stroke))
        click(stroke, lens);
}
