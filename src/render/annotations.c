#include "render/annotations.h"

#include "base/i18n.h"
#include "base/units.h"
#include "canvas/text.h"
#include "render/legend.h"
#include "render/pixels.h"
#include "render/sides.h"

static KfTextStyle centred(const KfScene *scene, double size)
{
    return (KfTextStyle){size, scene->palette->text, false, 0.5, 0.5};
}

static void draw_arrow(KfPixel from, KfPixel to, cairo_t *cr)
{
    const KfPixel along = kf_pixel_direction(from, to);
    const KfPixel neck = kf_pixel_step(to, along, -fmin(9, kf_pixel_distance(from, to)));
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, neck.x, neck.y);
    cairo_stroke(cr);
    cairo_move_to(cr, to.x, to.y);
    cairo_line_to(cr, neck.x - 4 * along.y, neck.y + 4 * along.x);
    cairo_line_to(cr, neck.x + 4 * along.y, neck.y - 4 * along.x);
    cairo_fill(cr);
}

static KfPixel triad_origin(const KfLens *lens)
{
    return (KfPixel){54, lens->height - 48};
}

static void draw_triad(const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    const uint32_t colours[KF_N_AXES] = {0xd9483b, 0x2f9e57, 0x3c82e0};
    const KfPixel origin = triad_origin(lens);
    cairo_set_line_width(cr, 2);
    for (int axis = 0; axis < KF_N_AXES && axis < (int)scene->mesh->dimension; axis++) {
        const KfPixel along = {lens->right.at[axis], -lens->up.at[axis]};
        if (hypot(along.x, along.y) < 0.15)
            continue;
        const KfPixel tip = kf_pixel_step(origin, along, 30);
        const KfPixel label = kf_pixel_step(tip, kf_pixel_direction(origin, tip), 9);
        const KfTextStyle style = {14, kf_colour(colours[axis]), true, 0.5, 0.55};
        kf_colour_set_source(style.colour, 1, cr);
        draw_arrow(origin, tip, cr);
        kf_text_draw(kf_axis_name((KfAxis)axis), label.x, label.y, style, cr);
    }
}

/* In perspective, it holds at the depth of the camera's target. */
static void draw_scale_bar(const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    const double metres_per_pixel = lens->pixel_size * scene->space.radius * scene->unit;
    const double metres = kf_round_number(85 * metres_per_pixel);
    const double length = metres / metres_per_pixel;
    const KfPixel end = {lens->width - 22, lens->height - 22};
    kf_text_draw_on_plate(kf_length_readable(metres).text, end.x - length / 2, end.y - 14,
                          centred(scene, 14), scene->palette->background, cr);
    cairo_rectangle(cr, end.x - length, end.y, length, 3);
    kf_colour_set_source(scene->palette->text, 1, cr);
    cairo_fill(cr);
}

/* Finds the edge of the box along the flow that lies outermost on the screen, by preference below
 * the sample, and returns the direction away from the sample there. */
static KfPixel find_outer_edge(const KfScene *scene, const KfLens *lens, KfPixel ends[2])
{
    const int bit = 1 << scene->flow_axis;
    KfPixel away = {0, 1};
    double lowest = -INFINITY;
    for (int corner = 0; corner < 8; corner++) {
        const KfPixel a = kf_lens_project(lens, kf_box_corner(scene->space.box, corner & ~bit));
        const KfPixel b = kf_lens_project(lens, kf_box_corner(scene->space.box, corner | bit));
        const KfPixel along = kf_pixel_direction(a, b);
        const double side = corner & bit ? 1 : -1;
        const KfPixel normal = {-side * along.y, side * along.x};
        double beyond = 0;
        for (int other = 0; other < 8; other++) {
            const KfPixel p = kf_lens_project(lens, kf_box_corner(scene->space.box, other));
            beyond = fmax(beyond, (p.x - a.x) * normal.x + (p.y - a.y) * normal.y);
        }
        const double preference = normal.y - 0.3 * normal.x - beyond;
        if (preference > lowest) {
            lowest = preference;
            away = normal;
            ends[0] = a;
            ends[1] = b;
        }
    }
    return away;
}

static bool meets_triad(const char *label, KfPixel at, KfTextStyle style, const KfLens *lens,
                        cairo_t *cr)
{
    const KfExtent extent = kf_text_measure(label, style, cr);
    const KfPixel corner = {at.x - style.anchor_x * extent.width,
                            at.y - style.anchor_y * extent.height};
    const double reach = 39, clearance = 12; /* to the name of an axis, and around that */
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfPixel along = {lens->right.at[axis], -lens->up.at[axis]};
        for (int third = 0; third <= 3; third++) {
            const KfPixel point = kf_pixel_step(triad_origin(lens), along, reach * third / 3);
            if (point.x > corner.x - clearance && point.x < corner.x + extent.width + clearance &&
                point.y > corner.y - clearance && point.y < corner.y + extent.height + clearance)
                return true;
        }
    }
    return false;
}

static void draw_flow_arrow(const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    if (fabs(lens->back.at[scene->flow_axis]) > 0.96) /* seen end on */
        return;
    KfPixel ends[2] = {0};
    const KfPixel away = find_outer_edge(scene, lens, ends);
    const KfPixel along = kf_pixel_direction(ends[0], ends[1]);
    const double length = kf_pixel_distance(ends[0], ends[1]);
    const KfPixel from = kf_pixel_step(ends[0], away, 14);
    cairo_set_line_width(cr, 1.5);
    kf_colour_set_source(scene->palette->text, 0.75, cr);
    draw_arrow(from, kf_pixel_step(from, along, length), cr);

    const bool periodic = scene->mesh->axis_kind[scene->flow_axis] == KF_AXIS_PERIODIC;
    const char *const labels[2] = {periodic ? _("Periodic flow") : _("Inlet"), _("Outlet")};
    KfTextStyle style = centred(scene, 14);
    style.anchor_x = 0.5 - 0.5 * fmin(fmax(2 * away.x, -1), 1);
    style.anchor_y = 0.5 - 0.5 * fmin(fmax(2 * away.y, -1), 1);
    const bool has_triad = !scene->pane.left;
    const double least_length = 110; /* for a label at each end */
    if (!periodic && length < least_length) {
        const KfPixel middle = kf_pixel_step(kf_pixel_step(from, along, length / 2), away, 5);
        kf_text_draw_on_plate(_("Flow"), middle.x, middle.y, style, scene->palette->background, cr);
        return;
    }
    for (int end = 0; end < (periodic ? 1 : 2); end++) {
        /* A label slides along the arrow, by up to a quarter of it, to clear the axes. */
        const double stride = 4;
        KfPixel at = kf_pixel_step(kf_pixel_step(from, along, end ? length - 30 : 12), away, 5);
        for (int i = 0; has_triad && i * stride < 0.25 * length &&
                        meets_triad(labels[end], at, style, lens, cr);
             i++)
            at = kf_pixel_step(at, along, end ? -stride : stride);
        kf_text_draw_on_plate(labels[end], at.x, at.y, style, scene->palette->background, cr);
    }
}

/* A line that is wider than `room` shrinks to fit. */
static void draw_fitted(const KfScene *scene, const char *text, KfPixel at, double room,
                        KfTextStyle style, cairo_t *cr)
{
    style.size *= fmin(1, fmax(room, 1) / fmax(kf_text_measure(text, style, cr).width, 1));
    kf_text_draw_on_plate(text, at.x, at.y, style, scene->palette->background, cr);
}

/* Breaks a caption between its parts, into lines that fit `room` unless one part is wider. */
static GStrv break_caption(const char *caption, double room, KfTextStyle style, cairo_t *cr)
{
    g_auto(GStrv) parts = g_strsplit(caption, " · ", -1);
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    for (char **part = parts; *part; part++) {
        g_autofree char *longer =
            lines->len > 0 ? g_strjoin(" · ", lines->pdata[lines->len - 1], *part, NULL) : NULL;
        const bool fits = longer && kf_text_measure(longer, style, cr).width <= room;
        if (fits)
            g_ptr_array_remove_index(lines, lines->len - 1);
        g_ptr_array_add(lines, g_strdup(fits ? longer : *part));
    }
    g_ptr_array_add(lines, NULL);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}

/* It stands between the axes and the scale bar, if need be on several lines in smaller letters. In
 * a picture too narrow for that, it goes below them. */
static void draw_caption(const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    const double corner_width = 160, least_room = 240, line_height = 18;
    const double room = lens->width - 2 * corner_width, middle = lens->width / 2;
    const KfTextStyle large = centred(scene, 16), small = centred(scene, 13);
    if (kf_text_measure(scene->caption, large, cr).width <= room) {
        draw_fitted(scene, scene->caption, (KfPixel){middle, lens->height - 22}, room, large, cr);
    } else if (room < least_room) {
        draw_fitted(scene, scene->caption, (KfPixel){middle, lens->height - 9}, lens->width - 16,
                    small, cr);
    } else {
        g_auto(GStrv) lines = break_caption(scene->caption, room, small, cr);
        KfPixel at = {middle, lens->height - 18};
        for (guint i = g_strv_length(lines); i > 0; i--) {
            draw_fitted(scene, lines[i - 1], at, room, small, cr);
            at.y -= line_height;
        }
    }
}

void kf_annotations_draw_heading(const KfScene *scene, const KfLens *lens, double least_y,
                                 cairo_t *cr)
{
    const KfPane *pane = &scene->pane;
    if (!pane->title)
        return;
    const double line = 21, height = (pane->is_in_row ? 4 : 1) * line;
    const double gap = scene->side_label[KF_SIDE_Z1] || scene->side_label[KF_SIDE_Y1] ? 24 : 0;
    const double room = lens->width - pane->legend_width;
    double top = INFINITY;
    for (int corner = 0; corner < 8; corner++)
        top = fmin(top, kf_lens_project(lens, kf_box_corner(scene->space.box, corner)).y);
    const double x = room / 2, y = fmax(top - gap - height, least_y) + line / 2;
    KfTextStyle style = centred(scene, 17);
    style.bold = true;
    draw_fitted(scene, pane->title, (KfPixel){x, y}, room - 16, style, cr);
    style = centred(scene, 14);
    if (pane->porosity)
        draw_fitted(scene, pane->porosity, (KfPixel){x, y + line}, room - 16, style, cr);
    if (pane->permeability)
        draw_fitted(scene, pane->permeability, (KfPixel){x, y + 2 * line}, room - 16, style, cr);
    style.colour = kf_colour_mix(kf_colour(0xe66100), scene->palette->text, 0.2);
    if (pane->caution)
        draw_fitted(scene, pane->caution, (KfPixel){x, y + 3 * line}, room - 16, style, cr);
}

/* Of what the panes of a row share, the leftmost draws the axes, and the rightmost the rest. */
void kf_annotations_draw(const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    const KfPane *pane = &scene->pane;
    cairo_save(cr);
    if (scene->marks_inlet)
        draw_flow_arrow(scene, lens, cr);
    if (!pane->shares_side_labels)
        kf_sides_draw_labels(scene, lens, cr);
    if (scene->caption && !pane->is_in_row)
        draw_caption(scene, lens, cr);
    if (!pane->left)
        draw_triad(scene, lens, cr);
    if (!pane->shares_scale_bar)
        draw_scale_bar(scene, lens, cr);
    if (!pane->is_in_row || pane->legend_width > 0)
        kf_legend_draw(scene, lens->width, lens->height, cr);
    cairo_restore(cr);
}
