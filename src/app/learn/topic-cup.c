/* The cup product of two cells: the one last clicked, and the one that is pointed at. */
#include "app/learn/topics.h"

#include "base/i18n.h"
#include "forman/cup.h"

typedef struct {
    int degree;
    int32_t cell;
} Cell;

static void show_factor(const KfShowing *showing, const char *name, Cell factor)
{
    const bool is_both = showing->figure->marks[factor.degree][factor.cell].leads;
    KfFigureMark *mark = kf_topic_mark(showing, factor.degree, factor.cell, showing->palette->text,
                                       is_both ? "σ, τ" : name);
    mark->arrow = 1;
    mark->leads = true;
    kf_notes_add(showing->notes, &mark->colour, name, _("1 on %s"),
                 kf_complex_name(showing->figure->subdivided, factor.degree, factor.cell).text);
    kf_notes_mark_given(showing->notes);
}

static double *dup_basis(const KfComplex *subdivided, Cell factor)
{
    double *cochain = g_new0(double, subdivided->cells[factor.degree].count);
    cochain[factor.cell] = 1;
    return cochain;
}

/* The product on the cell that the two span, which is KF_NO_ELEMENT where there is none. */
static double multiply(const KfComplex *subdivided, Cell left, Cell right, int32_t *spanned)
{
    const int degree = left.degree + right.degree;
    *spanned = KF_NO_ELEMENT;
    if (degree > (int)subdivided->mesh->dimension)
        return 0;
    g_autofree double *a = dup_basis(subdivided, left);
    g_autofree double *b = dup_basis(subdivided, right);
    g_autofree double *product = kf_cup_dup_product(subdivided, left.degree, a, right.degree, b);
    for (int32_t cell = 0; cell < subdivided->cells[degree].count; cell++)
        if (fabs(product[cell]) > 0)
            *spanned = cell;
    return *spanned == KF_NO_ELEMENT ? 0 : product[*spanned];
}

static KfText note_product(const KfShowing *showing, const char *name, double value)
{
    const KfColour colour = kf_colour_of_sign(value, showing->palette);
    KfText fraction = kf_value_readable(value, 1);
    if (value != 0 && fabs(value) < 1)
        g_snprintf(fraction.text, sizeof fraction.text, "%s1/%d", value < 0 ? "−" : "+",
                   (int)fabs(1 / value));
    kf_notes_add(showing->notes, showing->exhibit->hides_answers ? NULL : &colour, name, "%s",
                 fraction.text);
    return fraction;
}

/* The product with a node lies on the other factor. */
static void mark_product(const KfShowing *showing, Cell on, double value, KfText label)
{
    KfFigureMark *mark = &showing->figure->marks[on.degree][on.cell];
    if (mark->leads) {
        g_strlcat(mark->label.text, " → ", sizeof mark->label.text);
        g_strlcat(mark->label.text, label.text, sizeof mark->label.text);
    } else {
        kf_topic_mark_value(showing, on.degree, on.cell, value)->label = label;
    }
}

void kf_topic_show_cup(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfComplex *subdivided = showing->figure->subdivided;
    const Cell sigma = {exhibit->factor_degree, exhibit->factor};
    const Cell tau = {exhibit->degree, exhibit->pointed};
    show_factor(showing, "σ", sigma);
    show_factor(showing, "τ", tau);
    showing->diagram->spaces |= 1U << sigma.degree | 1U << (sigma.degree + tau.degree);

    int32_t spanned = KF_NO_ELEMENT;
    const double product = multiply(subdivided, sigma, tau, &spanned);
    const KfText label = note_product(showing, "σ ∪ τ", product);
    note_product(showing, "τ ∪ σ", multiply(subdivided, tau, sigma, &spanned));
    if (spanned == KF_NO_ELEMENT)
        kf_notes_add_working(showing->notes, "%s", _("They span no cube of any dimension."));
    else
        mark_product(showing, (Cell){sigma.degree + tau.degree, spanned}, product, label);
}
