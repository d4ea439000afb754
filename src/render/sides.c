#include "render/sides.h"

#include "canvas/text.h"
#include "render/pixels.h"

/* Where a label of some extent clears the sample, on the line from the centre through `middle`,
 * as far as the picture and its caption leave room. */
static KfPixel place_outside(const KfScene *scene, const KfLens *lens, KfPixel middle,
                             KfExtent extent)
{
    const KfPixel centre = kf_lens_project(lens, kf_vec3(0, 0, 0));
    const KfPixel away = kf_pixel_direction(centre, middle);
    double reach = 0;
    for (int corner = 0; corner < 8; corner++) {
        const KfPixel p = kf_lens_project(lens, kf_box_corner(scene->space.box, corner));
        reach = fmax(reach, (p.x - centre.x) * away.x + (p.y - centre.y) * away.y);
    }
    const KfPixel half = {extent.width / 2 + 8, extent.height / 2 + 6};
    const KfPixel at =
        kf_pixel_step(centre, away, reach + fabs(away.x) * half.x + fabs(away.y) * half.y);
    const double top = 56; /* the window has its tools there */
    const double bottom = lens->height - (scene->caption ? 36 : 0);
    return (KfPixel){fmax(fmin(at.x, lens->width - half.x), half.x),
                     fmax(fmin(at.y, bottom - half.y), top + half.y)};
}

static void draw_leader(const KfScene *scene, KfPixel from, KfPixel to, cairo_t *cr)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
    cairo_set_dash(cr, (const double[]){3}, 1, 0);
    cairo_set_line_width(cr, 1);
    kf_colour_set_source(scene->palette->text, 0.6, cr);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

static KfTextStyle style_of(const KfScene *scene, bool in_front)
{
    return (KfTextStyle){14, scene->palette->text, in_front, 0.5, 0.5};
}

typedef struct {
    KfPixel side, at; /* the middle of each */
    KfExtent extent;
    bool in_front;
} Label;

/* A side that faces the eye is labelled in its middle, and one behind just outside the sample. */
static Label place_label(const KfScene *scene, const KfLens *lens, KfSide side, cairo_t *cr)
{
    const KfAxis axis = (KfAxis)(side / 2);
    const KfVec3 normal = kf_vec3_scale(kf_vec3_along(axis), side % 2 ? 1 : -1);
    const KfVec3 middle = kf_vec3_scale(normal, scene->space.box.max.at[axis]);
    Label label = {.side = kf_lens_project(lens, middle),
                   .in_front = kf_lens_faces(lens, middle, normal)};
    label.extent = kf_text_measure(scene->side_label[side], style_of(scene, label.in_front), cr);
    label.at = label.in_front ? label.side : place_outside(scene, lens, label.side, label.extent);
    return label;
}

void kf_sides_draw_labels(const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    for (KfSide side = 0; (int)side < KF_N_SIDES; side++) {
        if (!scene->side_label[side])
            continue;
        const Label label = place_label(scene, lens, side, cr);
        if (!label.in_front)
            draw_leader(scene, label.side, label.at, cr);
        kf_text_draw_on_plate(scene->side_label[side], label.at.x, label.at.y,
                              style_of(scene, label.in_front), scene->palette->background, cr);
    }
}

KfBoundary kf_sides_pick_label(const KfScene *scene, const KfLens *lens, KfPixel pixel)
{
    const double margin = 6;
    cairo_surface_t *scratch = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(scratch);
    KfBoundary found = KF_NO_BOUNDARY;
    for (KfSide side = 0; (int)side < KF_N_SIDES; side++) {
        if (!scene->side_label[side])
            continue;
        const Label label = place_label(scene, lens, side, cr);
        if (fabs(pixel.x - label.at.x) < label.extent.width / 2 + margin &&
            fabs(pixel.y - label.at.y) < label.extent.height / 2 + margin)
            found = (KfBoundary)side;
    }
    cairo_destroy(cr);
    cairo_surface_destroy(scratch);
    return found;
}

bool kf_ray_meets_box(KfRay ray, KfBox box, KfSide *entry)
{
    double enters = -INFINITY;
    double leaves = INFINITY;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const double low = (box.min.at[axis] - ray.origin.at[axis]) / ray.direction.at[axis];
        const double high = (box.max.at[axis] - ray.origin.at[axis]) / ray.direction.at[axis];
        if (fmin(low, high) > enters)
            *entry = (KfSide)(2 * axis + (high < low));
        enters = fmax(enters, fmin(low, high));
        leaves = fmin(leaves, fmax(low, high));
    }
    return enters <= leaves;
}

static KfBoundary first_of(uint8_t bits)
{
    return bits ? g_bit_nth_lsf(bits, -1) : KF_NO_BOUNDARY;
}

/* The sides of a flat sample are lines, so the nearest is meant. */
static KfBoundary pick_flat(const KfScene *scene, const KfLens *lens, KfPixel pixel,
                            const uint8_t *marks)
{
    const KfMesh *mesh = scene->mesh;
    double least = scene->cell_size / lens->pixel_size + 30;
    uint8_t found = 0;
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        const double distance =
            kf_pixel_distance(pixel, kf_lens_project(lens, kf_scene_centroid(scene, edge)));
        if (marks[edge] && distance < least) {
            least = distance;
            found = marks[edge];
        }
    }
    return first_of(found);
}

KfBoundary kf_sides_pick(const KfScene *scene, const KfLens *lens, KfPixel pixel)
{
    const KfBoundary labelled = kf_sides_pick_label(scene, lens, pixel);
    if (labelled != KF_NO_BOUNDARY)
        return labelled;
    g_autofree uint8_t *marks = kf_boundary_dup_marks(scene->mesh);
    if (scene->mesh->dimension == KF_FACE)
        return pick_flat(scene, lens, pixel, marks);
    KfHit hit;
    if (kf_scene_pick(scene, lens, pixel, &hit) && hit.origin.surface != KF_NO_ELEMENT &&
        marks[hit.origin.surface])
        return first_of(marks[hit.origin.surface]);
    KfSide entry = KF_SIDE_X0;
    if (!kf_ray_meets_box(kf_lens_ray(lens, pixel), scene->space.box, &entry))
        return KF_NO_BOUNDARY;
    return first_of(kf_boundaries_of(scene->mesh) &
                    (kf_boundary_bit(entry) | kf_boundary_bit(KF_WALL)));
}

static void paint_element(const KfScene *scene, const KfLens *lens, int32_t element, cairo_t *cr)
{
    const KfMesh *mesh = scene->mesh;
    const bool is_edge = element < mesh->first[KF_FACE];
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++) {
        const KfVec3 vertex = kf_scene_centroid(scene, is_edge ? mesh->boundary.element[i]
                                                               : kf_mesh_face_vertex(mesh, i));
        if (kf_lens_depth(lens, vertex) < lens->near) {
            cairo_new_path(cr);
            return;
        }
        const KfPixel corner = kf_lens_project(lens, vertex);
        cairo_line_to(cr, corner.x, corner.y);
    }
    if (is_edge)
        cairo_stroke(cr);
    else
        cairo_fill(cr);
}

void kf_sides_tint(const KfScene *scene, const KfLens *lens, KfBoundary boundary, KfColour colour,
                   cairo_t *cr)
{
    const KfMesh *mesh = scene->mesh;
    g_autofree uint8_t *marks = kf_boundary_dup_marks(mesh);
    cairo_push_group(cr);
    kf_colour_set_source(colour, 1, cr);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE); /* or the facets would show their seams */
    cairo_set_line_width(cr, 7);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (int32_t a = mesh->first[mesh->dimension - 1]; a < mesh->first[mesh->dimension]; a++)
        if (marks[a] & kf_boundary_bit(boundary))
            paint_element(scene, lens, a, cr);
    cairo_pop_group_to_source(cr);
    cairo_paint_with_alpha(cr, mesh->dimension == KF_FACE ? 0.7 : 0.25);
}

static bool is_on_rim(const KfMesh *mesh, const uint8_t *marks, int32_t edge, uint8_t bit)
{
    int n_faces = 0;
    for (int32_t i = mesh->coboundary.start[edge]; i < mesh->coboundary.start[edge + 1]; i++)
        n_faces += (marks[mesh->coboundary.element[i]] & bit) != 0;
    return n_faces == 1;
}

void kf_sides_outline(const KfScene *scene, const KfLens *lens, KfBoundary boundary,
                      KfColour colour, cairo_t *cr)
{
    const KfMesh *mesh = scene->mesh;
    const uint8_t bit = kf_boundary_bit(boundary);
    g_autofree uint8_t *marks = kf_boundary_dup_marks(mesh);
    kf_colour_set_source(colour, 1, cr);
    cairo_set_line_width(cr, 3);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++)
        if (marks[edge] & bit && (mesh->dimension == KF_FACE || is_on_rim(mesh, marks, edge, bit)))
            paint_element(scene, lens, edge, cr);
}
