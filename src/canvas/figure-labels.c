/* Each label takes the nearest free place round its cell, with a line to it where that is far. */
#include "canvas/figure-pen.h"

enum {
    N_RINGS = 9,
    N_DIRECTIONS = 16,
    SAMPLES_PER_LINE = 12,
    LEADER_SPACING = 5,    /* pixels between the points that stand for a leader */
    MOST_NAMES = 8,        /* that a picture of forms shows by default */
    MOST_ASKED_NAMES = 80, /* the nearest to the eye */
    N_RINGS_FOR_NAMES = 3,
};

typedef KfFigureLabel Label;

/* What a label may cover. Each is tried in turn, until the label finds a place. */
typedef enum {
    COVERS_NOTHING,
    COVERS_MARKS,
    COVERS_LEADERS, /* or its own leader passes under another label */
} Overlap;

typedef struct {
    cairo_region_t *free;    /* the picture, less the labels so far */
    cairo_region_t *plates;  /* those labels */
    cairo_region_t *leaders; /* the lines to them */
    cairo_region_t *marked;  /* lines and nodes that should stay visible */
    KfPixel middle;          /* of the anchors: labels keep away from it */
    double step;             /* from one ring to the next */
} Room;

static cairo_rectangle_int_t box_about(KfPixel centre, KfExtent extent)
{
    return (cairo_rectangle_int_t){(int)(centre.x - extent.width / 2) - 1,
                                   (int)(centre.y - extent.height / 2) - 1, (int)extent.width + 3,
                                   (int)extent.height + 3};
}

static KfTextStyle style_of(const KfPen *pen, const KfFigureMark *mark)
{
    if (!mark)
        return (KfTextStyle){(pen->figure->shows_names ? 0.8 : 1) * pen->text_size,
                             pen->palette->text, false, 0.5, 0.5};
    return (KfTextStyle){1.15 * pen->text_size, kf_colour_on(mark->colour), true, 0.5, 0.5};
}

static Label measured(const KfPen *pen, Label label)
{
    const KfTextStyle style = style_of(pen, label.mark);
    const double width = kf_text_measure(label.text.text, style, pen->cr).width;
    label.extent = (KfExtent){width + (label.mark ? 0.6 : 0.3) * pen->text_size, 1.26 * style.size};
    return label;
}

static KfPixel along(const KfPen *pen, const KfFigurePart *part, double t)
{
    if (pen->figure->shows_forms)
        return kf_pen_along_arrow(pen, part, t);
    return part->p == 1 ? kf_pixel_between(part->at[0], part->at[1], t) : part->centre;
}

static void keep_spot(Room *room, KfPixel centre, double size)
{
    const cairo_rectangle_int_t box = box_about(centre, (KfExtent){size, size});
    cairo_region_union_rectangle(room->marked, &box);
}

/* The arrows of a 2-cell run round its outline. */
static void keep_outline(const KfPen *pen, const KfFigurePart *part, Room *room)
{
    for (int i = 0; i < KF_LOOP_SIZE; i++) {
        const KfPixel from = kf_pixel_between(part->centre, part->at[i], KF_MARKED_QUAD_SIZE);
        const KfPixel to =
            kf_pixel_between(part->centre, part->at[(i + 1) % KF_LOOP_SIZE], KF_MARKED_QUAD_SIZE);
        for (int j = 0; j < SAMPLES_PER_LINE; j++)
            keep_spot(room, kf_pixel_between(from, to, (double)j / SAMPLES_PER_LINE),
                      pen->bold / 2);
        if (i % 2 == 0)
            keep_spot(room, kf_pixel_between(from, to, 0.5), 4.5 * pen->bold);
    }
}

static void keep_uncovered(const KfPen *pen, const KfFigurePart *part, const KfFigureMark *mark,
                           Room *room)
{
    const bool is_line = part->p == 1 || pen->figure->shows_forms;
    if (mark->strength < 0.5 || (!is_line && part->p == KF_POLYHEDRON))
        return;
    if (!is_line && part->p == 2) {
        if (mark->arrow != 0)
            keep_outline(pen, part, room);
        return;
    }
    for (int i = 0; is_line && i <= SAMPLES_PER_LINE; i++)
        keep_spot(room, along(pen, part, (double)i / SAMPLES_PER_LINE), 2.5 * pen->bold);
    keep_spot(room, along(pen, part, 0.6), 4.5 * pen->bold); /* the node, or the arrowhead */
}

/* One for each cell, at its nearest part; those that lead come first. */
static GArray *list_labels(const KfPen *pen, const GArray *parts, Room *room)
{
    GArray *labels = g_array_new(FALSE, FALSE, sizeof(Label));
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    for (guint i = parts->len; i-- > 0;) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        const KfFigureMark *mark = kf_pen_mark_of(pen, part->p, part->cell);
        if (!mark)
            continue;
        keep_uncovered(pen, part, mark, room);
        if (!mark->label.text[0] || !g_hash_table_add(listed, (void *)mark))
            continue;
        const Label label =
            measured(pen, (Label){mark->label, mark, part->p, .anchor = along(pen, part, 0.5)});
        g_array_insert_val(labels, mark->leads ? 0 : labels->len, label);
        room->middle = kf_pixel_between(room->middle, label.anchor, 1.0 / labels->len);
    }
    return labels;
}

/* Adds the names of the elements that the forms' arrows join, where they are few. */
static void list_names(const KfPen *pen, const GArray *parts, GArray *labels)
{
    const guint n_before = labels->len;
    g_autofree bool *is_named = g_new0(bool, pen->mesh->n_elements);
    for (guint i = parts->len; i-- > 0;) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        const KfCells *cells = &pen->figure->subdivided->cells[part->p];
        for (int end = 0; end < 2 && kf_pen_mark_of(pen, part->p, part->cell); end++) {
            const int32_t element = (end ? cells->upper : cells->lower)[part->cell];
            if (is_named[element])
                continue;
            is_named[element] = true;
            const Label label = measured(pen, (Label){kf_element_name(pen->mesh, element),
                                                      .anchor = end ? part->upper : part->lower});
            g_array_append_val(labels, label);
        }
    }
    if (labels->len > n_before + MOST_NAMES)
        g_array_set_size(labels, n_before);
}

/* Adds the name of each element, at its node. */
static void list_all_names(const KfPen *pen, const GArray *parts, GArray *labels)
{
    const guint most = labels->len + MOST_ASKED_NAMES;
    g_autofree bool *is_named = g_new0(bool, pen->mesh->n_elements);
    for (guint i = parts->len; i-- > 0 && labels->len < most;) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        if (part->p != 0 || is_named[part->cell])
            continue;
        is_named[part->cell] = true;
        const Label label = measured(pen, (Label){kf_element_name(pen->mesh, part->cell),
                                                  .anchor = part->centre, .is_optional = true});
        g_array_append_val(labels, label);
    }
}

static int count_leader_points(const Label *label, KfPixel centre)
{
    return (int)(kf_pixel_distance(label->anchor, centre) / LEADER_SPACING) + 1;
}

static cairo_rectangle_int_t leader_point(const Label *label, KfPixel centre, int i)
{
    const double t = (double)i / count_leader_points(label, centre);
    return box_about(kf_pixel_between(label->anchor, centre, t), (KfExtent){0, 0});
}

static bool misses(const cairo_region_t *region, cairo_rectangle_int_t box)
{
    return cairo_region_contains_rectangle(region, &box) == CAIRO_REGION_OVERLAP_OUT;
}

static bool fits(const Room *room, const Label *label, KfPixel centre, Overlap overlap)
{
    const cairo_rectangle_int_t box = box_about(centre, label->extent);
    if (cairo_region_contains_rectangle(room->free, &box) != CAIRO_REGION_OVERLAP_IN)
        return false;
    if (overlap == COVERS_LEADERS)
        return true;
    if (!misses(room->leaders, box) || (overlap == COVERS_NOTHING && !misses(room->marked, box)))
        return false;
    for (int i = 0; i < count_leader_points(label, centre); i++)
        if (!misses(room->plates, leader_point(label, centre, i)))
            return false;
    return true;
}

static void keep_leader(Room *room, const Label *label, KfPixel centre)
{
    for (int i = 0; i < count_leader_points(label, centre); i++) {
        const cairo_rectangle_int_t point = leader_point(label, centre, i);
        cairo_region_union_rectangle(room->leaders, &point);
    }
}

/* Ring −1 is the anchor itself. */
static void place_in_ring(Room *room, Label *label, int ring, Overlap overlap)
{
    double best = -INFINITY;
    for (int i = 0; i < N_DIRECTIONS; i++) {
        const double x = sin(2 * G_PI * i / N_DIRECTIONS);
        const double y = -cos(2 * G_PI * i / N_DIRECTIONS);
        const double to_rim =
            fmin(label->extent.width / 2 / fabs(x), label->extent.height / 2 / fabs(y));
        const double reach = ring < 0 ? 0 : to_rim + (ring + 0.6) * room->step;
        const KfPixel centre = {label->anchor.x + reach * x, label->anchor.y + reach * y};
        const double score = 0.5 * kf_pixel_distance(centre, room->middle) - reach;
        if (score > best && fits(room, label, centre, overlap)) {
            best = score;
            label->centre = centre;
        }
    }
    label->is_placed = isfinite(best);
    const cairo_rectangle_int_t box = box_about(label->centre, label->extent);
    if (!label->is_placed)
        return;
    cairo_region_subtract_rectangle(room->free, &box);
    cairo_region_union_rectangle(room->plates, &box);
    keep_leader(room, label, label->centre);
}

/* Those that fit on their own 2-cell or corner go first; no other may cover an anchor. A label is
 * left out only where its neighbourhood is full of others. */
static void place_all(Room *room, GArray *labels)
{
    for (guint i = 0; i < labels->len; i++)
        if (g_array_index(labels, Label, i).p >= 2)
            place_in_ring(room, &g_array_index(labels, Label, i), -1, COVERS_NOTHING);
    for (guint i = 0; i < labels->len && !g_array_index(labels, Label, i).is_optional; i++)
        keep_leader(room, &g_array_index(labels, Label, i), g_array_index(labels, Label, i).anchor);
    for (guint i = 0; i < labels->len; i++) {
        Label *label = &g_array_index(labels, Label, i);
        const Overlap most = label->is_optional ? COVERS_NOTHING : COVERS_LEADERS;
        const int n_rings = label->is_optional ? N_RINGS_FOR_NAMES : N_RINGS;
        for (Overlap overlap = COVERS_NOTHING; overlap <= most; overlap++)
            for (int ring = 0; !label->is_placed && ring < n_rings; ring++)
                place_in_ring(room, label, ring, overlap);
    }
}

GArray *kf_pen_dup_labels(const KfPen *pen, const GArray *parts)
{
    Room room = {cairo_region_create_rectangle(&pen->frame), cairo_region_create(),
                 cairo_region_create(), cairo_region_create(), .step = 0.75 * pen->text_size};
    GArray *labels = list_labels(pen, parts, &room);
    if (pen->figure->shows_names)
        list_all_names(pen, parts, labels);
    else if (pen->figure->shows_forms)
        list_names(pen, parts, labels);
    for (guint i = labels->len; i-- > 0;) {
        const KfPixel anchor = g_array_index(labels, Label, i).anchor;
        if (!cairo_region_contains_point(room.free, (int)anchor.x, (int)anchor.y))
            g_array_remove_index(labels, i);
    }
    place_all(&room, labels);
    cairo_region_destroy(room.free);
    cairo_region_destroy(room.plates);
    cairo_region_destroy(room.leaders);
    cairo_region_destroy(room.marked);
    return labels;
}

static void draw_leader(const KfPen *pen, const Label *label)
{
    const KfColour colour = label->mark
                                ? kf_colour_mix(label->mark->colour, pen->palette->text, 0.25)
                                : pen->palette->faint;
    kf_pen_draw_line(pen, label->anchor, label->centre, colour, 0.1 * pen->text_size);
    if (label->mark && label->p >= 2)
        kf_pen_draw_dot(pen, label->anchor, label->mark->colour, 0.2 * pen->text_size);
}

static void draw_plate(const KfPen *pen, const Label *label)
{
    kf_text_add_plate(label->centre.x - label->extent.width / 2,
                      label->centre.y - label->extent.height / 2, label->extent, pen->cr);
    kf_colour_set_source(label->mark ? pen->palette->background : pen->palette->faint, 1, pen->cr);
    cairo_set_line_width(pen->cr, label->mark ? 3 : 2);
    cairo_stroke_preserve(pen->cr);
    kf_colour_set_source(label->mark ? label->mark->colour : pen->palette->background, 1, pen->cr);
    cairo_fill(pen->cr);
    kf_text_draw(label->text.text, label->centre.x, label->centre.y, style_of(pen, label->mark),
                 pen->cr);
}

void kf_pen_draw_labels(const KfPen *pen, const GArray *labels)
{
    for (guint i = 0; i < labels->len; i++)
        if (g_array_index(labels, Label, i).is_placed)
            draw_leader(pen, &g_array_index(labels, Label, i));
    for (guint i = 0; i < labels->len; i++)
        if (g_array_index(labels, Label, i).is_placed)
            draw_plate(pen, &g_array_index(labels, Label, i));
}
