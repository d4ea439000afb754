#include "app/learn/slide.h"

#include "app/learn/topics.h"
#include "base/i18n.h"
#include "canvas/image.h"
#include "canvas/text.h"

/* In points. */
#define EM 16.0
#define MARGIN 26.0
#define COLUMN 300.0 /* of the words */
#define MATRIX 220.0

typedef struct {
    const KfExhibit *exhibit;
    const KfStep *step;
    const GArray *notes;
    KfDiagram diagram;
} Contents;

/* Returns its height. */
static double draw_note(const KfNote *note, KfTextStyle style, double y, cairo_t *cr)
{
    const double indent = 1.1 * style.size;
    KfTextStyle of_value = style;
    of_value.bold = true;
    of_value.anchor_x = 1;
    if (note->has_colour) {
        cairo_arc(cr, 0.4 * style.size, y + 0.7 * style.size, 0.35 * style.size, 0, 2 * G_PI);
        kf_colour_set_source(note->colour, 1, cr);
        cairo_fill(cr);
    }
    const char *value = note->value ? note->value : "";
    kf_text_draw(value, COLUMN, y, of_value, cr);
    return kf_text_draw_paragraph(note->name, indent, y,
                                  COLUMN - indent - kf_text_measure(value, of_value, cr).width,
                                  style, cr);
}

/* Returns their height. */
static double draw_words(const Contents *slide, const KfPalette *palette, double em, cairo_t *cr)
{
    const KfDimension dimension = slide->exhibit->subdivision->mesh->dimension;
    const char *formula = kf_step_get_formula(slide->step, dimension);
    g_autofree char *text = kf_step_dup_text(slide->step, dimension);
    const KfTextStyle plain = {.size = em, .colour = palette->text};
    const KfTextStyle bold = {.size = 1.2 * em, .colour = palette->text, .bold = true};
    const KfTextStyle title = {.size = 1.5 * em, .colour = palette->text, .bold = true};
    double y = kf_text_draw_paragraph(_(slide->step->title), 0, 0, COLUMN, title, cr) + 0.6 * em;
    if (formula)
        y += kf_text_draw_paragraph(formula, 0, y, COLUMN, bold, cr) + 0.6 * em;
    y += kf_text_draw_paragraph(text, 0, y, COLUMN, plain, cr) + em;
    for (guint i = 0; i < slide->notes->len; i++)
        y += draw_note(&g_array_index(slide->notes, KfNote, i), plain, y, cr) + 0.1 * em;
    return y;
}

/* The largest text at which the words fit. */
static double fit_words(const Contents *slide, const KfPalette *palette, double height)
{
    g_autoptr(cairo_surface_t) scratch = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    g_autoptr(cairo_t) cr = cairo_create(scratch);
    double em = EM;
    while (em > EM / 2 && draw_words(slide, palette, em, cr) > height)
        em -= 0.5;
    return em;
}

static void draw_pictures(const Contents *slide, const KfPalette *palette, double width,
                          double height, cairo_t *cr)
{
    const KfExhibit *exhibit = slide->exhibit;
    cairo_save(cr);
    if (slide->diagram.spaces) {
        height -= KF_DIAGRAM_HEIGHT * EM;
        cairo_translate(cr, 0, height);
        kf_diagram_draw(&slide->diagram, palette, EM, width, cr);
        cairo_translate(cr, 0, -height);
    }
    if (slide->step->topic == KF_TOPIC_COCHAIN && !exhibit->hides_answers) {
        const KfMatrixPicture picture = kf_exhibit_get_matrix_picture(exhibit);
        width -= MATRIX;
        kf_text_draw(kf_exhibit_formula(exhibit).text, width + EM, EM,
                     (KfTextStyle){1.5 * EM, palette->text, true, 0, 0}, cr);
        cairo_translate(cr, width, EM);
        kf_matrix_excerpt_draw(&picture, palette, 0.85 * EM, MATRIX, height - EM, cr);
        cairo_translate(cr, -width, -EM);
    }
    kf_figures_draw(&exhibit->figure,
                    kf_step_has_two_figures(slide->step) ? &exhibit->beside : NULL, palette, EM,
                    width, height, cr);
    cairo_restore(cr);
}

void kf_slide_draw(const void *slide, const KfPalette *palette, double width, double height,
                   cairo_t *cr)
{
    const KfSlide *page = slide;
    Contents contents = {.exhibit = page->exhibit, .step = page->step};
    g_autoptr(GArray) notes = kf_topic_show(page->exhibit, page->step, palette, &contents.diagram);
    contents.notes = notes;

    const double left = width - COLUMN - 3 * MARGIN;
    g_autofree char *foot = page->number > 0
                                ? g_strdup_printf("%s · %d", page->exhibit->name, page->number)
                                : g_strdup(page->exhibit->name);
    kf_text_draw(foot, width - MARGIN, height - MARGIN / 2,
                 (KfTextStyle){0.7 * EM, palette->faint, false, 1, 1}, cr);
    cairo_translate(cr, MARGIN, MARGIN);
    draw_pictures(&contents, palette, left, height - 2 * MARGIN, cr);
    cairo_translate(cr, left + MARGIN, 0);
    draw_words(&contents, palette, fit_words(&contents, palette, height - 2.2 * MARGIN), cr);
}

GBytes *kf_slide_encode(KfExhibit *exhibit, const KfStep *step, const char *name, GError **error)
{
    const KfPage page = {.width = KF_SLIDE_WIDTH,
                         .height = KF_SLIDE_HEIGHT,
                         .png_scale = 2,
                         .draw = kf_slide_draw,
                         .data = &(KfSlide){exhibit, step, 0}};
    return kf_page_encode(&page, name, error);
}
