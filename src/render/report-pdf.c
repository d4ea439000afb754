#include "render/report-pdf.h"

#include "base/i18n.h"
#include "canvas/page.h"
#include "canvas/report-plots.h"
#include "canvas/report-sheet.h"
#include "canvas/slices-figure.h"
#include "canvas/text.h"
#include "render/snapshot.h"

/* In points. */
static const double page_width = 595.28, page_height = 841.89, margin = 56;

/* Points to a unit of the drawings, whose type is sized for a screen. */
static const double usual_scale = 0.62;

typedef struct {
    const KfReportSummary *summary;
    const char *command;
    cairo_surface_t *picture; /* of a fabric that is no twin; or NULL */
} Contents;

/* A place for a figure and its caption, in the units of the drawings. */
typedef struct {
    int index;
    double width, height;
    const KfPalette *palette;
    cairo_t *cr;
} Panel;

/* So that a page on its own still says what it is about. */
static void draw_footer(const Contents *contents, int page, const KfPalette *palette, cairo_t *cr)
{
    g_autofree char *name = g_path_get_basename(contents->summary->report->name);
    g_autofree char *text =
        g_strdup_printf(_("%s · Kiteflow %s · Page %d"), name, PACKAGE_VERSION, page);
    const KfTextStyle style = {.size = 7, .colour = palette->text, .anchor_x = 0.5};
    kf_text_draw(text, page_width / 2, page_height - 0.7 * margin, style, cr);
}

/* The type shrinks where many warnings would not fit on the page otherwise. */
static void draw_numbers(const void *data, const KfPalette *palette, double width, double height,
                         cairo_t *cr)
{
    const Contents *contents = data;
    draw_footer(contents, 1, palette, cr);
    g_autoptr(cairo_surface_t) scratch = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
    g_autoptr(cairo_t) trial = cairo_create(scratch);
    double scale = usual_scale;
    while (scale * kf_report_sheet_draw(contents->summary, contents->command, palette,
                                        (width - 2 * margin) / scale, trial) >
           height - 2 * margin)
        scale *= 0.96;
    cairo_translate(cr, margin, margin);
    cairo_scale(cr, scale, scale);
    kf_report_sheet_draw(contents->summary, contents->command, palette,
                         (width - 2 * margin) / scale, cr);
}

/* Moves the origin to the next panel, after a cairo_save(), and draws its caption. Returns the
 * height that is left for the figure. */
static double begin_panel(Panel *panel, const char *caption)
{
    const double gap = 16;
    const double caption_height = 62;
    const int row = panel->index / 2;
    cairo_save(panel->cr);
    cairo_translate(panel->cr, panel->index % 2 * (panel->width + gap),
                    row * (panel->height + gap));
    g_autofree char *text = g_strdup_printf("(%c) %s", 'a' + panel->index++, caption);
    const KfTextStyle style = {.size = 11.5, .colour = panel->palette->text};
    kf_text_draw_paragraph(text, 8, panel->height - caption_height + 4, panel->width - 16, style,
                           panel->cr);
    return panel->height - caption_height;
}

static void draw_slice(Panel *panel, const KfReport *report)
{
    const double height = begin_panel(
        panel, report->project ? _("The middle slice of the scan and of its twin. Pores are blue.")
                               : _("The middle slice of the scan. Pores are blue."));
    const KfSlicesFigure figure = {.scan = report->scan,
                                   .twin = report->project ? report->project->fabric : NULL,
                                   .across = KF_AXIS_Z,
                                   .position = 0.5};
    const double zoom = 0.78; /* leaves room for the line below the slices */
    cairo_scale(panel->cr, zoom, zoom);
    kf_slices_figure_draw(&figure, panel->palette, panel->width / zoom, height / zoom, panel->cr);
    cairo_restore(panel->cr);
}

static void draw_picture(Panel *panel, cairo_surface_t *picture)
{
    const double height = begin_panel(panel, _("The voids of the fabric."));
    const double width = cairo_image_surface_get_width(picture);
    const double zoom =
        fmin(panel->width / width, height / cairo_image_surface_get_height(picture));
    cairo_translate(panel->cr, (panel->width - zoom * width) / 2, 0);
    cairo_scale(panel->cr, zoom, zoom);
    cairo_set_source_surface(panel->cr, picture, 0, 0);
    cairo_paint(panel->cr);
    cairo_restore(panel->cr);
}

static void draw_figures(const void *data, const KfPalette *palette, double width,
                         G_GNUC_UNUSED double height, cairo_t *cr)
{
    const Contents *contents = data;
    const KfReport *report = contents->summary->report;
    draw_footer(contents, 2, palette, cr);
    cairo_translate(cr, margin, margin);
    cairo_scale(cr, usual_scale, usual_scale);
    Panel panel = {0, (width - 2 * margin) / usual_scale / 2 - 8, 380, palette, cr};
    if (report->scan)
        draw_slice(&panel, report);
    else if (contents->picture)
        draw_picture(&panel, contents->picture);
    for (KfReportPlot which = 0; which < KF_N_REPORT_PLOTS; which++) {
        g_autoptr(KfPlot) plot = kf_plot_report(report, which);
        if (!plot)
            continue;
        kf_plot_draw(plot, palette, panel.width, begin_panel(&panel, kf_report_plot_caption(which)),
                     cr);
        cairo_restore(cr);
    }
}

static cairo_surface_t *dup_picture(const KfReport *report)
{
    const KfProject *project = report->project;
    KfSnapshot snapshot = kf_snapshot_default();
    snapshot.style =
        (KfPictureStyle){.width = 1000, .height = 840, .text_scale = 1.6, .tight = true};
    snapshot.view = kf_view_default(project->fabric->mesh);
    if (project->fabric->mesh->dimension == KF_POLYHEDRON)
        snapshot.view.grains = KF_GRAINS_TRANSLUCENT;
    const KfSubject subject = {.fabric = project->fabric,
                               .subdivision = report->subdivision,
                               .settings = &project->settings,
                               .axis = project->axis};
    return kf_snapshot_draw(&snapshot, &subject, NULL, NULL);
}

GBytes *kf_report_encode_pdf(const KfReportSummary *summary, const char *command, GError **error)
{
    g_autoptr(cairo_surface_t) picture =
        summary->report->scan ? NULL : dup_picture(summary->report);
    const Contents contents = {summary, command, picture};
    const KfPage pages[] = {
        {.width = page_width, .height = page_height, .draw = draw_numbers, .data = &contents},
        {.width = page_width, .height = page_height, .draw = draw_figures, .data = &contents},
    };
    return kf_pages_encode_pdf(pages, G_N_ELEMENTS(pages), error);
}
