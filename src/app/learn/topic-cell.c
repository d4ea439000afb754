/* The cell that is pointed at: its pair, its neighbours and its inner product. */
#include "app/learn/topics.h"

#include "base/i18n.h"
#include "forman/orthogonal.h"

static void mark_pointed(const KfShowing *showing, const char *label)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfColour colour = showing->palette->text;
    KfFigureMark *mark = kf_topic_mark(showing, exhibit->degree, exhibit->pointed, colour, label);
    mark->strength = exhibit->degree == KF_POLYHEDRON ? 0.5 : 1.2;
    mark->leads = true;
    mark->arrow = showing->step->topic == KF_TOPIC_PAIR;
    kf_notes_add(
        showing->notes, &colour, _("The pair"), "%s",
        kf_complex_name(exhibit->calculus->subdivided, exhibit->degree, exhibit->pointed).text);
    kf_notes_mark_given(showing->notes);
}

/* Shows the cells of degree q, one above or below the exhibit's, that meet the one pointed at. */
static void show_incident(const KfShowing *showing, int q, const char *title)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfComplex *subdivided = exhibit->calculus->subdivided;
    const int p = exhibit->degree;
    const int32_t n_cells = q >= 0 && q < KF_N_DIMENSIONS ? subdivided->cells[q].count : 0;
    g_autoptr(GString) chain = g_string_new(NULL);
    int count = 0;
    for (int32_t cell = 0; cell < n_cells; cell++) {
        const int sign = q < p ? kf_complex_incidence(subdivided, p, exhibit->pointed, cell)
                               : kf_complex_incidence(subdivided, q, cell, exhibit->pointed);
        if (sign == 0)
            continue;
        kf_topic_mark_value(showing, q, cell, sign);
        g_string_append_printf(chain, "%s\u2060%s ", sign > 0 ? "+" : "−",
                               kf_complex_name(subdivided, q, cell).text);
        count++;
    }
    kf_notes_add(showing->notes, NULL, title, "%d", count);
    if (count > 0)
        kf_notes_add_working(showing->notes, "%s", chain->str);
}

void kf_topic_show_pair(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    mark_pointed(
        showing,
        kf_complex_name(exhibit->calculus->subdivided, exhibit->degree, exhibit->pointed).text);
    show_incident(showing, exhibit->degree - 1, _("Boundary"));
    show_incident(showing, exhibit->degree + 1, _("Coboundary"));
}

/* The terms of the sum, with equal ones gathered: "4 × 0.25 / 8 + 0.5 / 16". Where all have one
 * divisor, as in cubes, it is taken out. */
static char *dup_working(const GArray *pairs, const double *measure)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    const int32_t divisor = pairs->len > 0 ? g_array_index(pairs, KfOrthogonal, 0).divisor : 1;
    bool shared = true;
    for (guint i = 0; i < pairs->len; i++)
        shared &= g_array_index(pairs, KfOrthogonal, i).divisor == divisor;
    for (guint i = 0; i < pairs->len; i++) {
        const KfOrthogonal pair = g_array_index(pairs, KfOrthogonal, i);
        const KfText size = kf_number_brief(measure[pair.other], KF_LESSON_DIGITS);
        g_autofree char *part = g_strdup_printf("%s/%d", size.text, pair.divisor);
        g_strv_builder_add(builder, shared ? size.text : part);
    }

    g_auto(GStrv) terms = g_strv_builder_end(builder);
    GString *sum = g_string_new("(");
    for (guint i = 0; terms[i]; i++) {
        int n_before = 0;
        int n_equal = 0;
        for (guint j = 0; terms[j]; j++) {
            n_equal += g_str_equal(terms[i], terms[j]);
            n_before += j < i && g_str_equal(terms[i], terms[j]);
        }
        if (n_before > 0)
            continue;
        g_string_append(sum, i > 0 ? " + " : "");
        if (n_equal > 1)
            g_string_append_printf(sum, "%d\u00a0×\u00a0", n_equal);
        g_string_append(sum, terms[i]);
    }
    g_string_append_printf(sum, shared ? ") / %d" : ")", divisor);
    return g_string_free(sum, FALSE);
}

void kf_topic_show_inner_product(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfComplex *subdivided = exhibit->calculus->subdivided;
    const int p = exhibit->degree;
    const int q = exhibit->calculus->dimension - p;
    const double *measure = subdivided->cells[q].measure;
    g_autoptr(GArray) pairs = kf_orthogonals_dup_of(subdivided, p, exhibit->pointed);
    int n_others = 0;
    for (guint i = 0; i < pairs->len; i++) {
        const int32_t other = g_array_index(pairs, KfOrthogonal, i).other;
        const KfDimension lower =
            kf_mesh_dimension_of(subdivided->mesh, subdivided->cells[q].lower[other]);
        const KfColour colour = kf_colour_of_cell(q, lower, showing->palette);
        n_others += exhibit->figure.marks[q][other].strength == 0;
        kf_topic_mark(showing, q, other, colour,
                      kf_number_brief(measure[other], KF_LESSON_DIGITS).text)
            ->strength = 0.8;
    }

    const KfText own =
        kf_number_brief(subdivided->cells[p].measure[exhibit->pointed], KF_LESSON_DIGITS);
    const KfText inner =
        kf_number_brief(exhibit->calculus->inner[p][exhibit->pointed], KF_LESSON_DIGITS);
    g_autofree char *working = dup_working(pairs, measure);
    g_autofree char *label = g_strconcat("|a| = ", own.text, NULL);
    mark_pointed(showing, label);
    kf_notes_add(showing->notes, NULL, _("Orthogonal cells b"), "%d", n_others);
    kf_notes_add(showing->notes, NULL, _("Inner product"), "%s", inner.text);
    kf_notes_add_working(showing->notes, "%s / %s =\u00a0%s", working, own.text, inner.text);
}
