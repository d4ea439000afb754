#include "canvas/slices-figure.h"

#include "base/i18n.h"
#include "base/units.h"
#include "canvas/page.h"
#include "canvas/scale.h"
#include "canvas/text.h"

static const double margin = 12, heading_height = 26, foot_height = 34;

/* A crack that lies nearly in the plane would cover all of it. */
static const double least_sine = 0.25;

typedef struct {
    KfAxis across, right, up;
    double level; /* in voxels */
} Plane;

/* Where a face crosses the plane. */
typedef struct {
    KfVec3 end[2];
    double sine; /* of the angle between the two */
} Trace;

/* Each run of pore voxels is a rectangle, because viewers of SVG and PDF blur an enlarged image.
 * They are filled as one path, so that no seams show between them. */
static void draw_scan(const KfSlicesFigure *figure, Plane plane, KfColour pore, cairo_t *cr)
{
    const KfScan *scan = figure->scan;
    const int32_t width = scan->size[plane.right];
    int32_t at[KF_N_AXES];
    at[plane.across] = (int32_t)plane.level;
    for (at[plane.up] = 0; at[plane.up] < scan->size[plane.up]; at[plane.up]++) {
        int32_t start = 0;
        for (int32_t end = 0; end <= width; end++) {
            at[plane.right] = end;
            if (end < width && kf_scan_is_pore(scan, at[0], at[1], at[2]))
                continue;
            if (end > start)
                cairo_rectangle(cr, start, at[plane.up], end - start, 1);
            start = end + 1;
        }
    }
    kf_colour_set_source(pore, 1, cr);
    cairo_fill(cr);
}

static bool cross_edge(const KfMesh *mesh, Plane plane, int32_t edge, KfVec3 *point)
{
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    const KfVec3 a = mesh->centroid[ends[0]], b = mesh->centroid[ends[1]];
    const double from = a.at[plane.across] - plane.level, to = b.at[plane.across] - plane.level;
    if ((from > 0) == (to > 0))
        return false;
    *point = kf_vec3_lerp(a, b, from / (from - to));
    return true;
}

static bool cross_face(const KfMesh *mesh, Plane plane, int32_t face, Trace *trace)
{
    const int32_t first = mesh->boundary.start[face], end = mesh->boundary.start[face + 1];
    int n_ends = 0;
    for (int32_t i = first; i < end && n_ends < 2; i++)
        n_ends += cross_edge(mesh, plane, mesh->boundary.element[i], &trace->end[n_ends]);
    if (n_ends < 2)
        return false;
    KfVec3 normal = {0};
    for (int32_t i = first; i < end; i++) {
        const KfVec3 a = mesh->centroid[kf_mesh_face_vertex(mesh, i)];
        const KfVec3 b = mesh->centroid[kf_mesh_face_vertex(mesh, i + 1 < end ? i + 1 : first)];
        normal = kf_vec3_add(normal, kf_vec3_cross(a, b));
    }
    normal = kf_vec3_normalize(normal);
    trace->sine = hypot(normal.at[plane.right], normal.at[plane.up]);
    return true;
}

static void add_trace(Plane plane, const Trace *trace, cairo_t *cr)
{
    cairo_move_to(cr, trace->end[0].at[plane.right], trace->end[0].at[plane.up]);
    cairo_line_to(cr, trace->end[1].at[plane.right], trace->end[1].at[plane.up]);
}

/* The cut of a convex cell is the fan from any of its corners to each of its sides. */
static void fill_cell(const KfMesh *mesh, Plane plane, int32_t cell, cairo_t *cr)
{
    Trace trace, first;
    bool has_first = false;
    for (int32_t i = mesh->boundary.start[cell]; i < mesh->boundary.start[cell + 1]; i++) {
        if (!cross_face(mesh, plane, mesh->boundary.element[i], &trace))
            continue;
        first = has_first ? first : trace;
        has_first = true;
        add_trace(plane, &trace, cr);
        cairo_line_to(cr, first.end[0].at[plane.right], first.end[0].at[plane.up]);
        cairo_close_path(cr);
    }
    cairo_fill(cr);
}

static void draw_void(const KfFabric *fabric, Plane plane, int32_t element, cairo_t *cr)
{
    const KfMesh *mesh = fabric->mesh;
    const KfVoidKind kind = kf_void_kind_on(mesh, element);
    const double width = kf_void_width(mesh, element, fabric->volume[element]);
    Trace trace;
    KfVec3 point;
    if (kind == KF_PORE) {
        fill_cell(mesh, plane, element, cr);
    } else if (kind == KF_CRACK && cross_face(mesh, plane, element, &trace)) {
        add_trace(plane, &trace, cr);
        cairo_set_line_width(cr, width / fmax(trace.sine, least_sine));
        cairo_stroke(cr);
    } else if (kind == KF_CHANNEL && cross_edge(mesh, plane, element, &point)) {
        cairo_arc(cr, point.at[plane.right], point.at[plane.up], width / 2, 0, 2 * G_PI);
        cairo_fill(cr);
    }
}

static void draw_fabric(const KfFabric *fabric, Plane plane, KfColour pore, double hairline,
                        cairo_t *cr)
{
    const KfMesh *mesh = fabric->mesh;
    Trace trace;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (cross_face(mesh, plane, face, &trace))
            add_trace(plane, &trace, cr);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.25);
    cairo_set_line_width(cr, hairline);
    cairo_stroke(cr);

    kf_colour_set_source(pore, 1, cr);
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++)
        if (fabric->volume[element] > 0)
            draw_void(fabric, plane, element, cr);
}

static void draw_heading(const char *title, double porosity, double x, double y,
                         const KfPalette *palette, cairo_t *cr)
{
    g_autofree char *text =
        g_strdup_printf(_("%s, porosity %s%%"), title, kf_number_readable(100 * porosity, 3).text);
    const KfTextStyle style = {.size = 14, .colour = palette->text, .anchor_y = 1};
    kf_text_draw(text, x, y - 5, style, cr);
}

/* `left`, `right` and `top` are those of the space under the slices. */
static void draw_foot(const KfSlicesFigure *figure, Plane plane, double left, double right,
                      double top, double zoom, const KfPalette *palette, cairo_t *cr)
{
    const double voxel = figure->scan->voxel, y = top + foot_height / 2;
    KfTextStyle style = {.size = 13, .colour = palette->text, .anchor_y = 0.5};
    g_autofree char *place =
        g_strdup_printf(_("%s = %s; %s runs to the right, and %s upward"),
                        kf_axis_name(plane.across), kf_length_readable(plane.level * voxel).text,
                        kf_axis_name(plane.right), kf_axis_name(plane.up));
    kf_text_draw(place, left, y, style, cr);

    const double metres = kf_round_number(80 / zoom * voxel), length = metres / voxel * zoom;
    style.anchor_x = 1;
    kf_text_draw(kf_length_readable(metres).text, right - length - 8, y, style, cr);
    cairo_rectangle(cr, right - length, y - 1.5, length, 3);
    kf_colour_set_source(palette->text, 1, cr);
    cairo_fill(cr);
}

void kf_slices_figure_draw(const KfSlicesFigure *figure, const KfPalette *palette, double width,
                           double height, cairo_t *cr)
{
    const int32_t *size = figure->scan->size;
    const double slice =
        fmin(floor(figure->position * size[figure->across]), size[figure->across] - 1);
    const Plane plane = {figure->across, kf_slice_right(figure->across),
                         kf_slice_up(figure->across), slice + 0.5};
    const char *const titles[] = {_("Scan"), _("Twin"), _("Realisation")};
    const KfFabric *const fabrics[] = {NULL, figure->twin, figure->realisation};
    const int count = 1 + (figure->twin != NULL) + (figure->realisation != NULL);
    const double along = size[plane.right], up = size[plane.up];
    const double column = (width - margin) / count;
    const double room = height - margin - heading_height - foot_height;
    const double zoom = fmax(1e-6, fmin((column - margin) / along, room / up));
    const double top = margin + heading_height + (room - zoom * up) / 2;
    const KfColour pore = palette->of_void[KF_PORE];

    for (int i = 0; i < count; i++) {
        const double left = margin + i * column;
        draw_heading(titles[i],
                     fabrics[i] ? kf_fabric_porosity(fabrics[i]).total
                                : kf_scan_porosity(figure->scan),
                     left, top, palette, cr);
        cairo_save(cr);
        cairo_translate(cr, left, top + zoom * up);
        cairo_scale(cr, zoom, -zoom);
        cairo_rectangle(cr, 0, 0, along, up);
        cairo_clip(cr);
        kf_colour_set_source(palette->grain, 1, cr);
        cairo_paint(cr);
        if (fabrics[i])
            draw_fabric(fabrics[i], plane, pore, 0.6 / zoom, cr);
        else
            draw_scan(figure, plane, pore, cr);
        cairo_restore(cr);
    }
    const double right = count > 1 ? margin + (count - 1) * column + zoom * along : width - margin;
    draw_foot(figure, plane, margin, right, top + zoom * up, zoom, palette, cr);
}

static void draw_page(const void *figure, const KfPalette *palette, double width, double height,
                      cairo_t *cr)
{
    kf_slices_figure_draw(figure, palette, width, height, cr);
}

GBytes *kf_slices_figure_encode(const KfSlicesFigure *figure, const char *name, GError **error)
{
    const KfPage page = {.width = figure->realisation ? 960 : 644,
                         .height = 376,
                         .png_scale = 3,
                         .draw = draw_page,
                         .data = figure};
    return kf_page_encode(&page, name, error);
}
