#include "canvas/report-sheet.h"

#include "base/i18n.h"
#include "canvas/camera.h"
#include "canvas/text.h"

static const double type_size = 13, small_type_size = 10.5, padding = 4;

typedef struct {
    const KfReportSummary *summary;
    const KfPalette *palette;
    double width;
    double left[KF_N_REPORT_PARTS], part_width; /* of each part's columns */
    double y;                                   /* how far down the sheet is filled */
    cairo_t *cr;
} Sheet;

static KfTextStyle plain(const Sheet *sheet)
{
    return (KfTextStyle){.size = type_size, .colour = sheet->palette->text};
}

static KfTextStyle muted(const Sheet *sheet, double size)
{
    return (KfTextStyle){.size = size,
                         .colour =
                             kf_colour_mix(sheet->palette->text, sheet->palette->background, 0.25)};
}

static void draw_rule(const Sheet *sheet, double left, double width, double thickness)
{
    cairo_rectangle(sheet->cr, left, sheet->y - thickness / 2, width, thickness);
    kf_colour_set_source(sheet->palette->text, thickness < 1 ? 0.25 : 1, sheet->cr);
    cairo_fill(sheet->cr);
}

static void draw_heading(Sheet *sheet, const char *text, double size)
{
    const KfTextStyle style = {.size = size, .colour = sheet->palette->text, .bold = true};
    sheet->y += kf_text_draw_paragraph(text, 0, sheet->y, sheet->width, style, sheet->cr) + padding;
}

/* The middle of an axis's column; NAN where the part has none for it. */
static double column_of(const Sheet *sheet, KfReportPart part, KfAxis axis)
{
    const KfReport *report = sheet->summary->report;
    int count = 0;
    int before = 0;
    for (KfAxis other = KF_AXIS_X; other <= KF_AXIS_Z; other++) {
        count += kf_report_covers(report, part, other);
        before += kf_report_covers(report, part, other) && other < axis;
    }
    return kf_report_covers(report, part, axis)
               ? sheet->left[part] + sheet->part_width * (before + 0.5) / count
               : NAN;
}

static KfTextStyle of_heads(const Sheet *sheet, double anchor_x)
{
    return (KfTextStyle){
        .size = type_size, .colour = sheet->palette->text, .bold = true, .anchor_x = anchor_x};
}

/* The parts' names, and below them the axes where the rows from `first` on have a number for each.
 */
static void draw_column_heads(Sheet *sheet, KfMeasure first)
{
    const KfReport *report = sheet->summary->report;
    const bool has_axes = kf_measure_info(first)->is_per_axis;
    const double line = 1.5 * type_size;
    draw_rule(sheet, 0, sheet->width, 1.4);
    const double top = sheet->y + padding;
    kf_text_draw(kf_report_heading_above(first), 0, top, of_heads(sheet, 0), sheet->cr);
    sheet->y = top + line;
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++) {
        if (!kf_measures_exist(&report->of[part]))
            continue;
        kf_text_draw(kf_report_part_title(report, part), sheet->left[part] + sheet->part_width / 2,
                     top, of_heads(sheet, 0.5), sheet->cr);
        if (has_axes)
            draw_rule(sheet, sheet->left[part] + 2 * padding, sheet->part_width - 4 * padding, 0.9);
        for (KfAxis axis = KF_AXIS_X; has_axes && axis <= KF_AXIS_Z; axis++)
            if (kf_report_covers(report, part, axis))
                kf_text_draw(kf_axis_name(axis), column_of(sheet, part, axis), sheet->y + 1,
                             of_heads(sheet, 0.5), sheet->cr);
    }
    sheet->y += (has_axes ? line : 0) + padding;
    draw_rule(sheet, 0, sheet->width, 1);
}

static void draw_cell(const Sheet *sheet, KfReportPart part, KfMeasure measure, KfAxis axis,
                      KfPixel at)
{
    const KfText text = kf_report_cell(sheet->summary->report, part, measure, axis);
    KfTextStyle style = plain(sheet);
    style.anchor_x = style.anchor_y = 0.5;
    kf_text_draw(text.text, at.x, at.y, style, sheet->cr);
    const double end = at.x + kf_text_measure(text.text, style, sheet->cr).width / 2;
    KfTextStyle of_marks = muted(sheet, 9);
    of_marks.anchor_y = 0.4; /* not raised, or they would look like part of an exponent */
    kf_text_draw(kf_report_cell_marks(sheet->summary, part, measure, axis).text, end + 2, at.y,
                 of_marks, sheet->cr);
}

static void draw_row(Sheet *sheet, KfMeasure measure)
{
    const KfReport *report = sheet->summary->report;
    const KfMeasureInfo *info = kf_measure_info(measure);
    const double top = sheet->y;
    const double width = sheet->left[KF_OF_SCAN];
    sheet->y += padding;
    sheet->y += kf_text_draw_paragraph(_(info->title), 0, sheet->y, width, plain(sheet), sheet->cr);
    if (info->definition)
        sheet->y += kf_text_draw_paragraph(_(info->definition), 0, sheet->y, width,
                                           muted(sheet, small_type_size), sheet->cr);
    sheet->y += padding;
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++) {
        KfPixel at = {sheet->left[part] + sheet->part_width / 2, (top + sheet->y) / 2};
        if (kf_measures_exist(&report->of[part]) && !info->is_per_axis)
            draw_cell(sheet, part, measure, KF_AXIS_X, at);
        for (KfAxis axis = KF_AXIS_X; info->is_per_axis && axis <= KF_AXIS_Z; axis++) {
            at.x = column_of(sheet, part, axis);
            if (!isnan(at.x))
                draw_cell(sheet, part, measure, axis, at);
        }
    }
    draw_rule(sheet, 0, sheet->width, 0.5);
}

static void draw_table(Sheet *sheet)
{
    const KfReport *report = sheet->summary->report;
    const bool has_both = report->scan && report->project;
    sheet->part_width = sheet->width * (has_both ? 0.37 : 0.52);
    sheet->left[KF_OF_FABRIC] = sheet->width - sheet->part_width;
    sheet->left[KF_OF_SCAN] = sheet->left[KF_OF_FABRIC] - (has_both ? sheet->part_width : 0);
    for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++) {
        if (!kf_report_shows(report, measure))
            continue;
        if (kf_report_heading_above(measure))
            draw_column_heads(sheet, measure);
        draw_row(sheet, measure);
    }
    draw_rule(sheet, 0, sheet->width, 1.4);
    sheet->y += padding;
    g_autofree char *legend = kf_report_dup_legend(report);
    if (*legend)
        sheet->y += kf_text_draw_paragraph(legend, 0, sheet->y, sheet->width,
                                           muted(sheet, small_type_size), sheet->cr);
}

static void draw_entry(Sheet *sheet, const char *name, const char *text, double indent)
{
    KfTextStyle style = plain(sheet);
    style.size = 12;
    const double height = kf_text_draw_paragraph(name, 0, sheet->y, indent - padding,
                                                 muted(sheet, style.size), sheet->cr);
    sheet->y += fmax(height, kf_text_draw_paragraph(text, indent, sheet->y, sheet->width - indent,
                                                    style, sheet->cr)) +
                3;
}

double kf_report_sheet_draw(const KfReportSummary *summary, const char *command,
                            const KfPalette *palette, double width, cairo_t *cr)
{
    Sheet sheet = {.summary = summary, .palette = palette, .width = width, .cr = cr};
    g_autofree char *name = g_path_get_basename(summary->report->name);
    g_autofree char *title = g_strdup_printf(_("Rock properties of %s"), name);
    draw_heading(&sheet, title, 22);
    sheet.y += 2 * padding;
    draw_table(&sheet);

    if (summary->warnings->len > 0) {
        sheet.y += type_size;
        draw_heading(&sheet, _("Warnings"), 15);
    }
    for (guint i = 0; i < summary->warnings->len; i++) {
        g_autofree char *number = g_strdup_printf("[%u]", i + 1);
        draw_entry(&sheet, number, g_array_index(summary->warnings, KfReportWarning, i).text, 32);
    }
    sheet.y += type_size;
    draw_heading(&sheet, _("Provenance"), 15);
    const double indent = 150;
    for (guint i = 0; i < summary->facts->len; i++) {
        const KfReportFact *fact = &g_array_index(summary->facts, KfReportFact, i);
        draw_entry(&sheet, fact->name, fact->value, indent);
    }
    draw_entry(&sheet, _("Command"), command, indent);
    return sheet.y;
}
