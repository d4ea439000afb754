/* The user's cochain, and what the operators make of it. */
#include "app/learn/topics.h"

#include "base/i18n.h"

enum {
    MOST_NAMED = 3,    /* values of the cochain that each say whose they are */
    MOST_LETTERS = 90, /* in all the labels of a result: more would bury the figure */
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

void kf_topic_mark_cochain(const KfShowing *showing, const char *name)
{
    const KfExhibit *exhibit = showing->exhibit;
    const int32_t pointed = exhibit->pointed;
    if (pointed != KF_NO_ELEMENT && showing->figure->marks[exhibit->degree][pointed].strength == 0)
        kf_topic_mark(showing, exhibit->degree, pointed, showing->palette->faint,
                      kf_complex_name(exhibit->calculus->subdivided, exhibit->degree, pointed).text)
            ->leads = true;

    int count = 0;
    for (int32_t cell = 0; cell < exhibit->matrix->n_columns; cell++)
        count += exhibit->cochain[cell] != 0;
    for (int32_t cell = 0; cell < exhibit->matrix->n_columns; cell++) {
        if (exhibit->cochain[cell] == 0)
            continue;
        /* A result may have come back to the same cell. */
        const KfFigureMark result = showing->figure->marks[exhibit->degree][cell];
        const bool has_result = result.strength > 0 && !result.leads;
        g_autoptr(GString) label = g_string_new(NULL);
        if (count <= MOST_NAMED || has_result)
            g_string_printf(label, "%s = ", name);
        g_string_append(label, kf_value_readable(exhibit->cochain[cell], KF_LESSON_DIGITS).text);
        if (has_result)
            g_string_append_printf(label, " → %s", result.label.text);
        KfFigureMark *mark =
            kf_topic_mark(showing, exhibit->degree, cell, showing->palette->text, label->str);
        mark->arrow = 1;
        mark->leads = true;
    }
}

static int32_t find_largest(const KfSparse *column)
{
    int32_t largest = KF_NO_ELEMENT;
    double most = 0;
    for (int32_t row = 0; row < column->n_rows; row++) {
        const KfEntry *entry = kf_sparse_find(column, row, 0);
        if (entry && fabs(entry->value) > most) {
            most = fabs(entry->value);
            largest = row;
        }
    }
    return largest;
}

/* The sum that gives ★σ on the cell b where it is largest. */
static void show_star_working(const KfShowing *showing, const KfSparse *result)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfSparse *star = exhibit->matrix;
    const int32_t cell = find_largest(result);
    if (cell == KF_NO_ELEMENT)
        return;
    g_autoptr(GString) sum = g_string_new(NULL);
    for (int64_t i = star->start[cell]; i < star->start[cell + 1]; i++) {
        const double term =
            copysign(1, star->entry[i].value) * exhibit->cochain[star->entry[i].column];
        g_string_append_printf(sum, " %s %s", term < 0 ? "−" : "+",
                               kf_number_brief(fabs(term), KF_LESSON_DIGITS).text);
    }
    const KfText inner =
        kf_number_brief(exhibit->calculus->inner[exhibit->result_degree][cell], KF_LESSON_DIGITS);
    KfFigureMark *mark = &showing->figure->marks[exhibit->result_degree][cell];
    const KfText value = mark->label;
    g_snprintf(mark->label.text, sizeof mark->label.text, "b: %.50s", value.text);
    kf_notes_add(showing->notes, NULL, "b", "%s",
                 kf_complex_name(exhibit->calculus->subdivided, exhibit->result_degree, cell).text);
    kf_notes_add_working(showing->notes, "(%s) / (%d\u00a0×\u00a0%s) =\u00a0%s",
                         sum->str + (sum->str[1] == '+' ? 3 : 1), 1 << exhibit->calculus->dimension,
                         inner.text, value.text);
}

static int by_falling_size(const void *first, const void *second)
{
    const KfEntry *a = first;
    const KfEntry *b = second;
    return (fabs(a->value) < fabs(b->value)) - (fabs(a->value) > fabs(b->value));
}

/* Only the largest values keep their labels, and those on σ or under the pointer. */
static void thin_labels(const KfShowing *showing, const KfSparse *result)
{
    const KfExhibit *exhibit = showing->exhibit;
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(KfEntry));
    for (int32_t cell = 0; cell < result->n_rows; cell++) {
        const KfEntry *entry = kf_sparse_find(result, cell, 0);
        if (!entry)
            continue;
        const KfEntry of_cell = {.column = cell,
                                 .value = isnan(entry->value) ? INFINITY : entry->value};
        g_array_append_val(values, of_cell);
    }
    g_array_sort(values, by_falling_size);
    glong n_letters = 0;
    int n_bare = 0;
    for (guint i = 0; i < values->len; i++) {
        const int64_t cell = g_array_index(values, KfEntry, i).column;
        KfText *label = &showing->figure->marks[exhibit->result_degree][cell].label;
        const bool is_wanted = exhibit->result_degree == exhibit->degree &&
                               (exhibit->cochain[cell] != 0 || cell == exhibit->pointed);
        n_letters += g_utf8_strlen(label->text, -1);
        if (n_letters > MOST_LETTERS && !is_wanted) {
            *label = (KfText){""};
            n_bare++;
        }
    }
    if (n_bare > 0)
        kf_notes_add(showing->notes, NULL, _("Smaller, with no label"), "%d", n_bare);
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
        kf_topic_mark_value(showing, exhibit->result_degree, cell, value);
        counts[(value < 0) + 2 * (value == 0) + 3 * (isnan(value) != 0)]++;
    }

    g_autofree char *name = g_strconcat(kf_exhibit_formula(exhibit).text, "σ", NULL);
    kf_notes_add(showing->notes, NULL, name, _("a %d-cochain"), exhibit->result_degree);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        const KfColour colour = kf_colour_of_sign(kinds[i].value, showing->palette);
        if (counts[i] > 0)
            kf_notes_add(showing->notes, &colour, _(kinds[i].title), "%d", counts[i]);
    }
    if (exhibit->hides_answers)
        return;
    thin_labels(showing, result);
    if (exhibit->n_applied == 1 && exhibit->applied[0] == KF_OPERATOR_STAR &&
        showing->step->setting == KF_ON_CHOSEN)
        show_star_working(showing, result);
}

void kf_topic_show_cochain(const KfShowing *showing)
{
    kf_notes_add(showing->notes, &showing->palette->text, "σ", _("a %d-cochain"),
                 showing->exhibit->degree);
    kf_notes_mark_given(showing->notes);
    if (showing->exhibit->n_applied > 0)
        show_result(showing);
    kf_topic_mark_cochain(showing, "σ");
}
