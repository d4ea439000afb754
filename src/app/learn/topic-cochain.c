/* The user's cochain, and what the operators make of it. */
#include "app/learn/topics.h"

#include "base/i18n.h"
#include "canvas/matrix-picture.h"

enum {
    DIGITS = 3
};

/* The exhibit's matrix times its cochain, as one column. Its pattern is the cells that the cochain
 * reaches, so a value that has cancelled can be shown as 0. */
static KfSparse *result_new(const KfExhibit *exhibit)
{
    KfTerms terms = kf_terms_begin((int32_t)exhibit->matrix->n_columns, 1);
    for (int32_t cell = 0; cell < terms.n_rows; cell++)
        if (exhibit->cochain[cell] != 0)
            kf_terms_add(&terms, cell, 0, exhibit->cochain[cell]);
    g_autoptr(KfSparse) column = kf_terms_finish(&terms);
    return kf_sparse_new_product(exhibit->matrix, column);
}

static KfText readable(double value)
{
    KfText text = {"?"};
    if (!isnan(value))
        g_snprintf(text.text, sizeof text.text, "%s%.50s", value < 0 ? "−" : "",
                   kf_number_brief(fabs(value), DIGITS).text);
    return text;
}

static void show_input(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfColour colour = showing->palette->text;
    for (int32_t cell = 0; cell < exhibit->matrix->n_columns; cell++) {
        if (exhibit->cochain[cell] == 0)
            continue;
        g_autofree char *label = g_strdup_printf("σ = %s", readable(exhibit->cochain[cell]).text);
        kf_topic_mark(showing, exhibit->degree, cell, colour, label)->arrow = 1;
    }
    kf_notes_add(showing->notes, &colour, "σ", _("a %d-cochain"), exhibit->degree);
}

static void show_result(const KfShowing *showing)
{
    static const struct {
        double value;
        const char *title;
    } kinds[] = {{1, N_("Positive values")},
                 {-1, N_("Negative values")},
                 {0, N_("Values that cancel")},
                 {NAN, N_("Undefined values")}};
    const KfExhibit *exhibit = showing->exhibit;
    g_autoptr(KfSparse) result = result_new(exhibit);
    int counts[G_N_ELEMENTS(kinds)] = {0};
    for (int32_t cell = 0; cell < result->n_rows; cell++) {
        const KfEntry *entry = kf_sparse_find(result, cell, 0);
        if (!entry)
            continue;
        const double value = entry->value;

        KfMark *mark =
            kf_topic_mark(showing, exhibit->result_degree, cell,
                          kf_colour_of_sign(value, showing->palette), readable(value).text);
        mark->arrow = fabs(value) > 0;
        mark->strength = exhibit->result_degree == 2 ? 0.8 : 1;
        counts[(value < 0) + 2 * (value == 0) + 3 * (isnan(value) != 0)]++;
    }

    g_autofree char *name = g_strconcat(kf_exhibit_formula(exhibit).text, "σ", NULL);
    kf_notes_add(showing->notes, NULL, name, _("a %d-cochain"), exhibit->result_degree);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        const KfColour colour = kf_colour_of_sign(kinds[i].value, showing->palette);
        if (counts[i] > 0)
            kf_notes_add(showing->notes, &colour, _(kinds[i].title), "%d", counts[i]);
    }
}

void kf_topic_show_cochain(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    if (exhibit->pointed != KF_NO_ELEMENT)
        kf_topic_mark(
            showing, exhibit->degree, exhibit->pointed, showing->palette->faint,
            kf_complex_name(exhibit->calculus->subdivided, exhibit->degree, exhibit->pointed).text);
    show_input(showing);
    if (exhibit->n_applied > 0)
        show_result(showing);
}
