/* Each label takes the nearest free place round its cell, with a line to it where that is far. */
#include "canvas/figure-pen.h"
#include "canvas/text.h"

enum {
    N_RINGS = 9,
    N_DIRECTIONS = 16,
    SAMPLES_PER_LINE = 12,
};

typedef struct {
    const KfMark *mark;
    int p;
    KfPixel anchor, centre;
    KfExtent extent; /* of its plate */
    bool is_placed;
} Label;

typedef struct {
    cairo_region_t *free;   /* the picture, less the labels so far */
    cairo_region_t *marked; /* lines and nodes that should stay in sight */
    KfPixel middle;         /* of the anchors: labels keep away from it */
    double step;            /* from one ring to the next */
} Room;

static cairo_rectangle_int_t box_about(KfPixel centre, KfExtent extent)
{
    return (cairo_rectangle_int_t){(int)(centre.x - extent.width / 2) - 1,
                                   (int)(centre.y - extent.height / 2) - 1, (int)extent.width + 3,
                                   (int)extent.height + 3};
}

static KfTextStyle style_of(const KfPen *pen, const KfMark *mark)
{
    return (KfTextStyle){1.15 * pen->text_size, kf_colour_on(mark->colour), true, 0.5, 0.5};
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

static void keep_in_sight(const KfPen *pen, const KfFigurePart *part, const KfMark *mark,
                          Room *room)
{
    const bool is_line = part->p == 1 || pen->figure->shows_forms;
    if (mark->strength < 0.5 || (!is_line && part->p == KF_POLYHEDRON))
        return;
    if (!is_line && part->p == 2) {
        for (int i = 0; mark->arrow != 0 && i < KF_LOOP_SIZE; i += 2)
            keep_spot(room, kf_pixel_between(part->at[i], part->at[i + 1], 0.5), 4 * pen->bold);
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
        const KfMark *mark = kf_pen_mark_of(pen, part->p, part->cell);
        if (!mark)
            continue;
        keep_in_sight(pen, part, mark, room);
        if (!mark->label.text[0] || !g_hash_table_add(listed, (void *)mark))
            continue;
        const KfExtent text = kf_text_measure(mark->label.text, style_of(pen, mark), pen->cr);
        const Label label = {mark, part->p, along(pen, part, 0.5),
                             .extent = {text.width + 0.6 * pen->text_size, 1.45 * pen->text_size}};
        g_array_insert_val(labels, mark->leads ? 0 : labels->len, label);
        room->middle = kf_pixel_between(room->middle, label.anchor, 1.0 / labels->len);
    }
    return labels;
}

static bool fits(const Room *room, KfPixel centre, KfExtent extent, bool may_cover)
{
    const cairo_rectangle_int_t box = box_about(centre, extent);
    return cairo_region_contains_rectangle(room->free, &box) == CAIRO_REGION_OVERLAP_IN &&
           (may_cover ||
            cairo_region_contains_rectangle(room->marked, &box) == CAIRO_REGION_OVERLAP_OUT);
}

/* Ring −1 is the anchor itself. */
static void place_in_ring(Room *room, Label *label, int ring, bool may_cover)
{
    double best = -INFINITY;
    for (int i = 0; i < N_DIRECTIONS; i++) {
        const double x = sin(2 * G_PI * i / N_DIRECTIONS);
        const double y = -cos(2 * G_PI * i / N_DIRECTIONS);
        const double to_rim =
            fmin(label->extent.width / 2 / fabs(x), label->extent.height / 2 / fabs(y));
        const double reach = ring < 0 ? 0 : to_rim + (ring + 0.6) * room->step;
        const KfPixel centre = {label->anchor.x + reach * x, label->anchor.y + reach * y};
        const double merit = 0.5 * kf_pixel_distance(centre, room->middle) - reach;
        if (merit > best && fits(room, centre, label->extent, may_cover)) {
            best = merit;
            label->centre = centre;
        }
    }
    label->is_placed = isfinite(best);
    const cairo_rectangle_int_t box = box_about(label->centre, label->extent);
    if (label->is_placed)
        cairo_region_subtract_rectangle(room->free, &box);
}

/* Those that fit on their own 2-cell or corner go first. A label is left out only where its
 * neighbourhood is full of others. */
static void place_all(Room *room, GArray *labels)
{
    for (guint i = 0; i < labels->len; i++)
        if (g_array_index(labels, Label, i).p >= 2)
            place_in_ring(room, &g_array_index(labels, Label, i), -1, false);
    for (guint i = 0; i < labels->len; i++) {
        Label *label = &g_array_index(labels, Label, i);
        for (int attempt = 0; !label->is_placed && attempt < 2 * N_RINGS; attempt++)
            place_in_ring(room, label, attempt % N_RINGS, attempt >= N_RINGS);
    }
}

static void draw_plate(const KfPen *pen, const Label *label)
{
    kf_text_add_plate(label->centre.x - label->extent.width / 2,
                      label->centre.y - label->extent.height / 2, label->extent, pen->cr);
    kf_colour_set_source(pen->palette->background, 1, pen->cr);
    cairo_set_line_width(pen->cr, 3);
    cairo_stroke_preserve(pen->cr);
    kf_colour_set_source(label->mark->colour, 1, pen->cr);
    cairo_fill(pen->cr);
    kf_text_draw(label->mark->label.text, label->centre.x, label->centre.y,
                 style_of(pen, label->mark), pen->cr);
}

void kf_pen_draw_labels(const KfPen *pen, const GArray *parts, double width, double height)
{
    Room room = {
        cairo_region_create_rectangle(&(cairo_rectangle_int_t){0, 0, (int)width, (int)height}),
        cairo_region_create(), .step = 0.75 * pen->text_size};
    g_autoptr(GArray) labels = list_labels(pen, parts, &room);
    place_all(&room, labels);
    for (guint i = 0; i < labels->len; i++) {
        const Label *label = &g_array_index(labels, Label, i);
        if (!label->is_placed)
            continue;
        kf_pen_draw_line(pen, label->anchor, label->centre,
                         kf_colour_mix(label->mark->colour, pen->palette->text, 0.25),
                         0.1 * pen->text_size);
        if (label->p >= 2)
            kf_pen_draw_dot(pen, label->anchor, label->mark->colour, 0.2 * pen->text_size);
    }
    for (guint i = 0; i < labels->len; i++)
        if (g_array_index(labels, Label, i).is_placed)
            draw_plate(pen, &g_array_index(labels, Label, i));
    cairo_region_destroy(room.free);
    cairo_region_destroy(room.marked);
}
