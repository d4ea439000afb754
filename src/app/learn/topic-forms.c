/* The user's cochain on K beside the form on M that it is. Each side takes its own derivative. */
#include "app/learn/topics.h"

#include "base/i18n.h"
#include "forman/forms.h"

enum {
    MOST_ROWS = 3, /* of one form, in the notes */
    MOST_TERMS = 3,
};

/* "v2 − 3 v5"; empty for 0. */
static GString *chain_new(const KfMesh *mesh, const KfSparse *form, int32_t element)
{
    GString *chain = g_string_new(NULL);
    int count = 0;
    for (int64_t i = form->start[element]; i < form->start[element + 1]; i++) {
        const KfEntry term = form->entry[i];
        if (term.value == 0)
            continue;
        if (count++ == MOST_TERMS)
            return g_string_append(chain, " …");
        if (count > 1)
            g_string_append(chain, term.value < 0 ? " − " : " + ");
        else if (term.value < 0)
            g_string_append(chain, "−");
        if (fabs(term.value) != 1)
            g_string_append_printf(chain, "%s ",
                                   kf_number_brief(fabs(term.value), KF_LESSON_DIGITS).text);
        g_string_append(chain, kf_element_name(mesh, (int32_t)term.column).text);
    }
    return chain;
}

static void note_form(const KfShowing *showing, const char *name, const KfSparse *form,
                      const KfColour *colour)
{
    const KfMesh *mesh = showing->figure->subdivided->mesh;
    int count = 0;
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        g_autoptr(GString) chain = chain_new(mesh, form, element);
        if (chain->len == 0)
            continue;
        if (count++ == MOST_ROWS) {
            kf_notes_add_working(showing->notes, "…");
            return;
        }
        g_autofree char *call =
            g_strdup_printf("%s(%s)", name, kf_element_name(mesh, element).text);
        kf_notes_add(showing->notes, colour, call, "%s", chain->str);
    }
    if (count == 0)
        kf_notes_add(showing->notes, colour, name, "0");
}

static void show_derivatives(const KfShowing *on_m, const KfShowing *on_k, const KfSparse *form)
{
    const KfExhibit *exhibit = on_k->exhibit;
    const KfComplex *subdivided = exhibit->calculus->subdivided;
    const int p = exhibit->degree + 1;
    g_autoptr(KfSparse) derivative =
        kf_form_new_derivative(subdivided->mesh, exhibit->degree, form);
    g_autofree double *by_forms = kf_form_dup_cochain(subdivided, p, derivative);
    g_autofree double *by_cochains = kf_sparse_dup_applied(exhibit->matrix, exhibit->cochain);
    int n_different = 0;
    for (int32_t cell = 0; cell < subdivided->cells[p].count; cell++) {
        if (by_forms[cell] != 0)
            kf_topic_mark_value(on_m, p, cell, by_forms[cell]);
        if (by_cochains[cell] != 0)
            kf_topic_mark_value(on_k, p, cell, by_cochains[cell]);
        n_different += by_forms[cell] != by_cochains[cell];
    }
    note_form(on_m, "Dω", derivative, NULL);
    kf_notes_add(on_m->notes, NULL, _("Pairs where δσ differs"), "%d", n_different);
}

void kf_topic_show_forms(const KfShowing *showing)
{
    KfExhibit *exhibit = showing->exhibit;
    KfShowing on_m = *showing;
    on_m.figure = &exhibit->beside;
    on_m.figure->shows_forms = true;
    on_m.figure->caption = _("The tessellation M");
    showing->figure->caption = _("The subdivision K");

    g_autoptr(KfSparse) form =
        kf_form_new_from_cochain(exhibit->calculus->subdivided, exhibit->degree, exhibit->cochain);
    if (showing->step->n_operators == 0) {
        kf_notes_add(showing->notes, NULL, "σ", _("a %d-cochain"), exhibit->degree);
        kf_notes_mark_given(showing->notes);
        kf_notes_add(showing->notes, NULL, "ω", _("a %d-form"), exhibit->degree);
    }
    note_form(&on_m, "ω", form, &showing->palette->text);
    if (exhibit->n_applied > 0)
        show_derivatives(&on_m, showing, form);
    kf_topic_mark_cochain(&on_m, "ω");
    kf_topic_mark_cochain(showing, "σ");
}
