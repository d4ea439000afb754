#include "canvas/plot.h"

#include "base/i18n.h"
#include "canvas/plot-axis.h"
#include "canvas/text.h"

static const double pad = 8, key_sample = 20, key_gap = 14;

typedef struct {
    const KfPlot *plot;
    const KfPalette *palette;
    KfAxisLayout x, y;
    KfPlotFrame frame;
    double font; /* pixels */
    cairo_t *cr;
} Canvas;

static KfTextStyle style_at(const Canvas *canvas, double anchor_x, double anchor_y)
{
    return (KfTextStyle){canvas->font, canvas->palette->text, false, anchor_x, anchor_y};
}

static double widest_label(const Canvas *canvas, const KfTicks *ticks)
{
    double widest = 0;
    for (int i = 0; i < ticks->count; i++)
        widest =
            fmax(widest,
                 kf_text_measure(ticks->label[i].text, style_at(canvas, 0, 0), canvas->cr).width);
    return widest;
}

static void stroke_line(KfPixel from, KfPixel to, cairo_t *cr)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
    cairo_stroke(cr);
}

static void draw_dot(const KfSeries *series, KfPixel at, cairo_t *cr)
{
    const double radius = series->hollow ? 3.3 : 4;
    cairo_new_sub_path(cr);
    cairo_arc(cr, at.x, at.y, series->kind == KF_SERIES_RINGS ? 8 : radius, 0, 2 * G_PI);
    if (series->hollow || series->kind == KF_SERIES_RINGS)
        cairo_stroke(cr);
    else
        cairo_fill(cr);
}

static void set_pen(const Canvas *canvas, const KfSeries *series)
{
    cairo_t *cr = canvas->cr;
    const KfSeriesKind kind = series->kind;
    const bool dashed =
        kind == KF_SERIES_DASHED || kind == KF_SERIES_LEVEL || kind == KF_SERIES_MARK;
    const bool solid_area = kind == KF_SERIES_DOTS || kind == KF_SERIES_BARS;
    const double alpha = solid_area ? 0.72 : 1;
    const double paling = canvas->palette == kf_palette_get(true) ? 0.25 : 0;
    kf_colour_set_source(kf_colour_mix(series->colour, canvas->palette->text, paling),
                         kind == KF_SERIES_BAND ? 0.2 : alpha, cr);
    cairo_set_dash(cr, (const double[]){5, 4}, dashed ? 2 : 0, 0);
    cairo_set_line_width(cr, dashed || series->hollow ? 1.5 : 2);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
}

static void draw_key_sample(const Canvas *canvas, const KfSeries *series, KfPixel at)
{
    cairo_t *cr = canvas->cr;
    set_pen(canvas, series);
    if (series->kind == KF_SERIES_DOTS) {
        draw_dot(series, (KfPixel){at.x + key_sample / 2, at.y}, cr);
    } else if (series->kind == KF_SERIES_BARS || series->kind == KF_SERIES_BAND) {
        cairo_rectangle(cr, at.x + 3, at.y - 5, key_sample - 6, 10);
        cairo_fill(cr);
    } else if (series->kind == KF_SERIES_MEANS) {
        const double middle = at.x + key_sample / 2;
        stroke_line((KfPixel){middle - 7, at.y}, (KfPixel){middle + 7, at.y}, cr);
        stroke_line((KfPixel){middle, at.y - 7}, (KfPixel){middle, at.y + 7}, cr);
    } else {
        stroke_line(at, (KfPixel){at.x + key_sample, at.y}, cr);
    }
}

/* The title and the key, wrapped into rows above the frame. Returns their height. */
static double draw_heading(const Canvas *canvas, double width)
{
    const double row = canvas->font * 1.5;
    KfPixel at = {pad, pad};
    if (canvas->plot->title) {
        KfTextStyle bold = style_at(canvas, 0, 0);
        bold.bold = true;
        at.y += 4 + kf_text_draw_paragraph(canvas->plot->title, at.x, at.y, width - 2 * pad, bold,
                                           canvas->cr);
    }
    for (guint s = 0; s < canvas->plot->series->len; s++) {
        const KfSeries *series = canvas->plot->series->pdata[s];
        if (!series->label || series->unlisted)
            continue;
        const KfTextStyle style = style_at(canvas, 0, 0.5);
        const double span =
            key_sample + 5 + kf_text_measure(series->label, style, canvas->cr).width;
        if (at.x > pad && at.x + span > width - pad)
            at = (KfPixel){pad, at.y + row};
        draw_key_sample(canvas, series, (KfPixel){at.x, at.y + row / 2});
        kf_text_draw(series->label, at.x + key_sample + 5, at.y + row / 2, style, canvas->cr);
        at.x += span + key_gap;
    }
    return at.y + (at.x > pad ? row : 0);
}

/* Draws a paragraph that ends at `bottom`, and returns its top. */
static double draw_small_print(const Canvas *canvas, const char *text, double width, double bottom)
{
    KfTextStyle style = style_at(canvas, 0, 0);
    style.size *= 0.8;
    const double top =
        bottom - 2 - kf_text_measure_paragraph(text, width - 2 * pad, style, canvas->cr);
    kf_text_draw_paragraph(text, pad, top, width - 2 * pad, style, canvas->cr);
    return top;
}

/* Draws the notes and the caption, from the bottom up to the height that it returns. */
static double draw_notes(const Canvas *canvas, double width, double height)
{
    const GPtrArray *notes = canvas->plot->notes;
    const char *caption = canvas->plot->caption;
    double top = notes->len > 0 || caption ? height - pad / 2 : height;
    for (guint i = notes->len; i > 0; i--) {
        g_autofree char *text =
            g_strdup_printf(_("Caution: %s"), (const char *)notes->pdata[i - 1]);
        top = draw_small_print(canvas, text, width, top);
    }
    return caption ? draw_small_print(canvas, caption, width, top) : top;
}

static void draw_rule(const Canvas *canvas, KfPixel from, KfPixel to, double alpha)
{
    cairo_set_dash(canvas->cr, NULL, 0, 0);
    cairo_set_line_width(canvas->cr, 1);
    kf_colour_set_source(canvas->palette->faint, alpha, canvas->cr);
    stroke_line((KfPixel){floor(from.x) + 0.5, floor(from.y) + 0.5},
                (KfPixel){floor(to.x) + 0.5, floor(to.y) + 0.5}, canvas->cr);
}

/* Short marks at 2 to 9 times each power of ten, where they have room, so that values can be read
 * off. */
static void draw_minor_ticks(const Canvas *canvas, bool is_vertical)
{
    const KfPlotFrame *frame = &canvas->frame;
    const KfAxisLayout *layout = is_vertical ? &canvas->y : &canvas->x;
    const KfScale scale = layout->scale;
    const double least_decade = 50; /* pixels */
    const double n_decades = scale.logarithmic ? log10(scale.max / scale.min) : 0;
    if (n_decades < 1 || (is_vertical ? frame->height : frame->width) < least_decade * n_decades)
        return;
    const int first = (int)floor(log10(scale.min / layout->unit));
    for (int exponent = first; exponent <= first + n_decades + 1; exponent++)
        for (int lead = 2; lead <= 9; lead++) {
            const double value = lead * pow(10, exponent) * layout->unit;
            if (value < scale.min || value > scale.max)
                continue;
            const KfPixel at = kf_plot_frame_locate(frame, is_vertical ? frame->x.min : value,
                                                    is_vertical ? value : frame->y.min);
            draw_rule(canvas, at,
                      is_vertical ? (KfPixel){at.x + 4, at.y} : (KfPixel){at.x, at.y + 2.5}, 0.7);
        }
}

static void draw_y_axis(const Canvas *canvas, const KfTicks *ticks)
{
    const KfPlotFrame *frame = &canvas->frame;
    for (int i = 0; i < ticks->count; i++) {
        const double y = kf_plot_frame_locate(frame, frame->x.min, ticks->value[i]).y;
        draw_rule(canvas, (KfPixel){frame->left, y}, (KfPixel){frame->left + frame->width, y}, 0.3);
        kf_text_draw(ticks->label[i].text, frame->left - 6, y, style_at(canvas, 1, 0.5),
                     canvas->cr);
    }
    g_autofree char *title = kf_axis_layout_dup_title(&canvas->y);
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, pad / 2, round(frame->top + frame->height / 2));
    cairo_rotate(canvas->cr, -G_PI_2);
    kf_text_draw(title, 0, 0, style_at(canvas, 0.5, 0), canvas->cr);
    cairo_restore(canvas->cr);
}

/* The names of narrow columns shrink until their longest words fit. */
static KfTextStyle column_style(const Canvas *canvas, double column_width)
{
    KfTextStyle style = style_at(canvas, 0.5, 0);
    double widest = 1;
    for (char **name = canvas->plot->x.classes; *name; name++) {
        g_auto(GStrv) words = g_strsplit(*name, " ", -1);
        for (char **word = words; *word; word++)
            widest = fmax(widest, kf_text_measure(*word, style, canvas->cr).width);
    }
    style.size *= fmax(fmin((column_width - pad) / widest, 1), 0.4);
    return style;
}

static double parts_height(const Canvas *canvas)
{
    return canvas->plot->x.parts ? 1.3 * canvas->font : 0;
}

/* The room that the horizontal axis needs below a frame of this width. */
static double x_axis_height(const Canvas *canvas, double width)
{
    const KfPlotAxis *axis = &canvas->plot->x;
    const double row = 1.4 * canvas->font;
    double labels = row;
    if (axis->classes) {
        const double column = width / MAX(g_strv_length(axis->classes), 1);
        const KfTextStyle style = column_style(canvas, column);
        for (char **name = axis->classes; *name; name++)
            labels =
                fmax(labels, kf_text_measure_paragraph(*name, column - pad / 2, style, canvas->cr));
    }
    return 12 + parts_height(canvas) + labels + (axis->title ? row : 0);
}

static void draw_parts(const Canvas *canvas, double left, double column_width)
{
    char **parts = canvas->plot->x.parts;
    const guint count = g_strv_length(parts);
    KfTextStyle style = style_at(canvas, 0.5, 0);
    style.size = fmin(0.85 * style.size, 0.6 * column_width / count);
    for (guint i = 0; i < count; i++)
        kf_text_draw(parts[i], left + column_width * kf_plot_part_centre(i, count),
                     canvas->frame.top + canvas->frame.height + 3, style, canvas->cr);
}

static void draw_columns(const Canvas *canvas)
{
    const KfPlotAxis *axis = &canvas->plot->x;
    const KfPlotFrame *frame = &canvas->frame;
    const double bottom = frame->top + frame->height;
    const guint count = g_strv_length(axis->classes);
    const double column = frame->width / MAX(count, 1);
    const KfTextStyle style = column_style(canvas, column);
    for (guint i = 0; i < count; i++) {
        const double left = frame->left + i * column;
        if (i > 0)
            draw_rule(canvas, (KfPixel){left, frame->top}, (KfPixel){left, bottom}, 0.3);
        if (axis->parts)
            draw_parts(canvas, left, column);
        kf_text_draw_paragraph(axis->classes[i], left + pad / 4, bottom + 6 + parts_height(canvas),
                               column - pad / 2, style, canvas->cr);
    }
}

static void draw_x_axis(const Canvas *canvas, const KfTicks *ticks)
{
    const KfPlotFrame *frame = &canvas->frame;
    const double bottom = frame->top + frame->height;
    draw_rule(canvas, (KfPixel){frame->left, bottom}, (KfPixel){frame->left + frame->width, bottom},
              1);
    for (int i = 0; i < ticks->count; i++) {
        const double x = kf_plot_frame_locate(frame, ticks->value[i], frame->y.min).x;
        draw_rule(canvas, (KfPixel){x, bottom}, (KfPixel){x, bottom + 4}, 1);
        kf_text_draw(ticks->label[i].text, x, bottom + 6, style_at(canvas, 0.5, 0), canvas->cr);
    }
    if (canvas->plot->x.classes)
        draw_columns(canvas);
    g_autofree char *title = kf_axis_layout_dup_title(&canvas->x);
    kf_text_draw(title, frame->left + frame->width / 2,
                 bottom + x_axis_height(canvas, frame->width) - 4 - 1.4 * canvas->font,
                 style_at(canvas, 0.5, 0), canvas->cr);
}

static void draw_point(const Canvas *canvas, const KfSeries *series, const KfPlotPoint *p)
{
    const KfSeriesKind kind = series->kind;
    const KfPlotFrame *frame = &canvas->frame;
    cairo_t *cr = canvas->cr;
    const KfPixel at = kf_plot_frame_locate(frame, p->x, p->y);
    if (kind == KF_SERIES_DOTS || kind == KF_SERIES_RINGS) {
        draw_dot(series, at, cr);
    } else if (kind == KF_SERIES_BARS) {
        const KfPixel from = kf_plot_frame_locate(frame, p->x - p->spread, 0);
        const KfPixel to = kf_plot_frame_locate(frame, p->x + p->spread, p->y);
        cairo_rectangle(cr, from.x + 0.5, to.y, to.x - from.x - 1, from.y - to.y);
        cairo_fill(cr);
    } else if (kind == KF_SERIES_MEANS) {
        const double reach = fmin(12, 0.1 * frame->width / (frame->x.max - frame->x.min) + 1);
        const double half = canvas->plot->x.parts ? reach : 12;
        stroke_line((KfPixel){at.x - half, at.y}, (KfPixel){at.x + half, at.y}, cr);
        stroke_line(kf_plot_frame_locate(frame, p->x, p->y - p->spread),
                    kf_plot_frame_locate(frame, p->x, p->y + p->spread), cr);
    } else if (kind == KF_SERIES_LEVEL) {
        stroke_line((KfPixel){frame->left, at.y}, (KfPixel){frame->left + frame->width, at.y}, cr);
    } else if (kind == KF_SERIES_MARK) {
        stroke_line((KfPixel){at.x, frame->top}, (KfPixel){at.x, frame->top + frame->height}, cr);
    } else {
        const KfPixel upper = kf_plot_frame_locate(frame, p->x, p->y + p->spread);
        cairo_line_to(cr, upper.x, upper.y);
    }
}

static bool can_place(const KfPlot *plot, KfSeriesKind kind, const KfPlotPoint *point)
{
    const bool has_x = isfinite(point->x) && (!plot->x.logarithmic || point->x > 0);
    const bool has_y = isfinite(point->y) && (!plot->y.logarithmic || point->y > 0);
    return (has_x || kind == KF_SERIES_LEVEL) && (has_y || kind == KF_SERIES_MARK);
}

static void draw_series(const Canvas *canvas, const KfSeries *series)
{
    const KfPlotPoint *points = (const void *)series->points->data;
    set_pen(canvas, series);
    for (guint i = 0; i < series->points->len; i++)
        if (can_place(canvas->plot, series->kind, &points[i]))
            draw_point(canvas, series, &points[i]);
    if (series->kind != KF_SERIES_BAND) {
        cairo_stroke(canvas->cr);
        return;
    }
    for (guint i = series->points->len; i > 0; i--) {
        const KfPlotPoint back = {points[i - 1].x, points[i - 1].y, -points[i - 1].spread, 0};
        if (can_place(canvas->plot, series->kind, &back))
            draw_point(canvas, series, &back);
    }
    cairo_fill(canvas->cr);
}

/* Places the frame between `top` and `bottom`, and returns the ticks of the vertical axis. The
 * width of their labels and the height of the columns' names depend on each other. */
static KfTicks place_frame(Canvas *canvas, double width, double bottom, double right_margin)
{
    KfPlotFrame *frame = &canvas->frame;
    KfTicks ticks = {0};
    frame->width = width;
    for (int round = 0; round < 2; round++) {
        frame->height = fmax(1, bottom - frame->top - x_axis_height(canvas, frame->width));
        ticks = kf_axis_layout_ticks(&canvas->y, (int)(frame->height / 40));
        frame->left = pad + 1.4 * canvas->font + widest_label(canvas, &ticks) + 6;
        frame->width = fmax(1, width - frame->left - right_margin);
    }
    frame->height = fmax(1, bottom - frame->top - x_axis_height(canvas, frame->width));
    return ticks;
}

KfPlotFrame kf_plot_draw(const KfPlot *plot, const KfPalette *palette, double width, double height,
                         cairo_t *cr)
{
    Canvas canvas = {plot, palette, .font = width < 420 ? 12 : 14, .cr = cr};
    KfPlotFrame *frame = &canvas.frame;
    cairo_save(cr);
    kf_plot_lay_out_axes(plot, &canvas.x, &canvas.y);
    frame->x = canvas.x.scale;
    frame->y = canvas.y.scale;
    frame->top = draw_heading(&canvas, width) + pad;

    const KfTicks trial = kf_axis_layout_ticks(&canvas.x, 5);
    const double label_width = widest_label(&canvas, &trial);
    const KfTicks y_ticks = place_frame(&canvas, width, draw_notes(&canvas, width, height),
                                        fmax(2 * pad, label_width / 2 + 2));
    const KfTicks x_ticks =
        kf_axis_layout_ticks(&canvas.x, (int)(frame->width / (label_width + 44)));
    draw_y_axis(&canvas, &y_ticks);
    draw_x_axis(&canvas, &x_ticks);
    draw_minor_ticks(&canvas, true);
    draw_minor_ticks(&canvas, false);

    cairo_rectangle(cr, frame->left - 5, frame->top - 5, frame->width + 10, frame->height + 10);
    cairo_clip(cr);
    for (guint s = 0; s < plot->series->len; s++)
        draw_series(&canvas, plot->series->pdata[s]);
    cairo_restore(cr);
    return *frame;
}
