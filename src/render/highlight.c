#include "render/highlight.h"

/* Beyond these, wires are a tangle and tints are slow; dots then stand for the elements. */
enum {
    MOST_WIRED_CELLS = 1,
    MOST_TINTED = 600,
    MOST_DOTS = 4000,
};

static void tint_triangle(const KfScene *scene, const KfLens *lens, KfBatchKind batch, guint index,
                          cairo_t *cr)
{
    const KfGeometry *geometry = &scene->geometry;
    const KfTriangle triangle = g_array_index(geometry->triangles[batch], KfTriangle, index);
    KfPixel p[3];
    for (int i = 0; i < 3; i++)
        p[i] = kf_lens_project(lens, kf_geometry_corner(geometry, triangle, i));
    const bool from_front =
        (p[1].x - p[0].x) * (p[2].y - p[0].y) < (p[1].y - p[0].y) * (p[2].x - p[0].x);
    if (!from_front && batch != KF_BATCH_SHEET)
        return;
    /* All wind one way, so that they merge under the winding rule. */
    cairo_move_to(cr, p[0].x, p[0].y);
    cairo_line_to(cr, p[2 - from_front].x, p[2 - from_front].y);
    cairo_line_to(cr, p[1 + from_front].x, p[1 + from_front].y);
    cairo_close_path(cr);
}

static void tint_drawn(const KfScene *scene, const KfLens *lens, const GArray *selection,
                       cairo_t *cr)
{
    g_autofree bool *chosen = g_new0(bool, scene->mesh->n_elements);
    for (guint i = 0; i < selection->len; i++)
        chosen[g_array_index(selection, int32_t, i)] = true;
    for (KfBatchKind batch = 0; (int)batch < KF_N_BATCHES; batch++) {
        const GArray *origins = scene->geometry.origins[batch];
        for (guint i = 0; i < origins->len; i++) {
            const int32_t drawn = g_array_index(origins, KfOrigin, i).drawn;
            if (drawn != KF_NO_ELEMENT && chosen[drawn])
                tint_triangle(scene, lens, batch, i, cr);
        }
    }
}

/* A face lies mostly inside the solid, where nothing of it is drawn. */
static void tint_face(const KfScene *scene, const KfLens *lens, int32_t face, cairo_t *cr)
{
    const KfIncidence *boundary = &scene->mesh->boundary;
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const KfVec3 vertex = kf_scene_centroid(scene, kf_mesh_face_vertex(scene->mesh, i));
        const KfPixel corner = kf_lens_project(lens, vertex);
        cairo_line_to(cr, corner.x, corner.y);
    }
    cairo_fill(cr);
}

static void trace_edge(const KfScene *scene, const KfLens *lens, int32_t edge, cairo_t *cr)
{
    const KfIncidence *boundary = &scene->mesh->boundary;
    cairo_new_sub_path(cr);
    for (int32_t i = boundary->start[edge]; i < boundary->start[edge + 1]; i++) {
        const KfPixel end = kf_lens_project(lens, kf_scene_centroid(scene, boundary->element[i]));
        cairo_line_to(cr, end.x, end.y);
    }
}

static void trace_face(const KfScene *scene, const KfLens *lens, int32_t face, cairo_t *cr)
{
    const KfIncidence *boundary = &scene->mesh->boundary;
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++)
        trace_edge(scene, lens, boundary->element[i], cr);
}

static void trace(const KfScene *scene, const KfLens *lens, int32_t element, cairo_t *cr)
{
    const KfIncidence *boundary = &scene->mesh->boundary;
    const KfDimension dimension = kf_mesh_dimension_of(scene->mesh, element);
    if (dimension == KF_EDGE)
        trace_edge(scene, lens, element, cr);
    else if (dimension == KF_FACE)
        trace_face(scene, lens, element, cr);
    else
        for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
            trace_face(scene, lens, boundary->element[i], cr);
}

static void draw_dots(const KfScene *scene, const KfLens *lens, const GArray *selection,
                      cairo_t *cr)
{
    for (guint i = 0; i < selection->len; i += 1 + selection->len / MOST_DOTS) {
        const KfVec3 point = kf_scene_centroid(scene, g_array_index(selection, int32_t, i));
        const KfPixel at = kf_lens_project(lens, point);
        cairo_rectangle(cr, round(at.x) - 1, round(at.y) - 1, 3, 3);
        cairo_fill(cr);
    }
}

void kf_highlight_draw(const KfScene *scene, const KfLens *lens, const GArray *selection,
                       KfColour colour, cairo_t *cr)
{
    if (selection->len == 0)
        return;
    if (selection->len > MOST_TINTED) {
        kf_colour_set_source(colour, 1, cr);
        draw_dots(scene, lens, selection, cr);
        return;
    }
    tint_drawn(scene, lens, selection, cr);
    kf_colour_set_source(kf_colour_mix(colour, kf_colour(0xffffff), 0.3), 0.55, cr);
    cairo_fill(cr);
    kf_colour_set_source(colour, 0.35, cr);
    for (guint i = 0; i < selection->len && scene->mesh->dimension == KF_POLYHEDRON; i++)
        if (kf_mesh_dimension_of(scene->mesh, g_array_index(selection, int32_t, i)) == KF_FACE)
            tint_face(scene, lens, g_array_index(selection, int32_t, i), cr);

    for (guint i = 0; i < selection->len; i++) {
        const int32_t element = g_array_index(selection, int32_t, i);
        if (element < scene->mesh->first[KF_POLYHEDRON] || selection->len <= MOST_WIRED_CELLS)
            trace(scene, lens, element, cr);
    }
    const bool few = selection->len <= 12;
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    if (few) {
        cairo_set_line_width(cr, 3.2);
        cairo_set_source_rgba(cr, 1, 1, 1, 0.75);
        cairo_stroke_preserve(cr);
    }
    cairo_set_line_width(cr, few ? 1.5 : 1);
    kf_colour_set_source(kf_colour_mix(colour, (KfColour){0}, 0.2), few ? 1 : 0.7, cr);
    cairo_stroke(cr);
}
