#include "app/learn/exhibit.h"

#include "app/learn/first-cell.h"
#include "forman/cup.h"

KfExhibit *kf_exhibit_new(const KfMesh *mesh, const char *name, int32_t hub)
{
    KfExhibit *exhibit = g_rc_box_new0(KfExhibit);
    exhibit->name = g_strdup(name);
    exhibit->hub = hub;
    exhibit->moves = g_array_new(FALSE, FALSE, sizeof(KfMove));
    exhibit->degree_in = g_hash_table_new(NULL, NULL);
    exhibit->subdivision = kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, NULL, NULL);
    exhibit->calculus = kf_calculus_new(exhibit->subdivision, NULL, NULL);
    kf_figure_init(&exhibit->figure, exhibit->calculus->subdivided);
    kf_figure_init(&exhibit->beside, exhibit->calculus->subdivided);
    kf_exhibit_set_degree(exhibit, 0);
    return exhibit;
}

KfExhibit *kf_exhibit_new_for_step(const KfStep *step, const KfMesh *chosen, const char *name,
                                   int32_t hub)
{
    const KfExample example = kf_step_get_example(step, chosen->dimension);
    g_autoptr(KfMesh) own = step->setting == KF_ON_CHOSEN ? NULL : kf_mesh_new_example(example);
    KfExhibit *exhibit = own ? kf_exhibit_new(own, kf_example_title(example), KF_NO_ELEMENT)
                             : kf_exhibit_new(chosen, name, hub);
    exhibit->figure.built = kf_step_get_built(step);
    return exhibit;
}

KfExhibit *kf_exhibit_ref(KfExhibit *exhibit)
{
    return g_rc_box_acquire(exhibit);
}

static void discard(KfSetAside *aside)
{
    g_clear_pointer(&aside->cochain, g_free);
    g_clear_pointer(&aside->moves, g_array_unref);
}

static void clear(void *data)
{
    KfExhibit *exhibit = data;
    kf_figure_clear(&exhibit->figure);
    kf_figure_clear(&exhibit->beside);
    kf_sparse_free(exhibit->matrix);
    kf_calculus_free(exhibit->calculus);
    kf_subdivision_unref(exhibit->subdivision);
    g_free(exhibit->cochain);
    g_array_unref(exhibit->moves);
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        discard(&exhibit->set_aside[p]);
    g_hash_table_unref(exhibit->degree_in);
    g_free(exhibit->name);
}

void kf_exhibit_unref(KfExhibit *exhibit)
{
    if (exhibit)
        g_rc_box_release_full(exhibit, clear);
}

static void multiply_out(KfExhibit *exhibit)
{
    const KfCalculus *calculus = exhibit->calculus;
    int p = exhibit->degree;
    kf_sparse_free(exhibit->matrix);
    exhibit->matrix = kf_sparse_new_diagonal(calculus->subdivided->cells[p].count, NULL);
    for (int i = 0; i < exhibit->n_applied; i++) {
        g_autoptr(KfSparse) before = exhibit->matrix;
        g_autoptr(KfSparse) next =
            kf_calculus_dup_operator(calculus, exhibit->applied[i], p, NULL, NULL);
        exhibit->matrix = kf_sparse_new_product(next, before);
        p = kf_operator_result_degree(exhibit->applied[i], calculus->dimension, p);
    }
    exhibit->result_degree = p;
}

static int32_t find_first_cell(const KfExhibit *exhibit, KfDimension lower)
{
    return kf_first_cell_find(&exhibit->figure, exhibit->degree, lower, exhibit->hub);
}

/* Keeps the cochain, if the student has changed it. */
static void set_aside(KfExhibit *exhibit)
{
    if (exhibit->moves->len == 0)
        return;
    KfSetAside *aside = &exhibit->set_aside[exhibit->degree];
    discard(aside);
    *aside = (KfSetAside){g_steal_pointer(&exhibit->cochain), exhibit->moves, exhibit->n_made};
    exhibit->moves = g_array_new(FALSE, FALSE, sizeof(KfMove));
}

/* False where none of the exhibit's degree was set aside. */
static bool take_up(KfExhibit *exhibit)
{
    KfSetAside *aside = &exhibit->set_aside[exhibit->degree];
    if (!aside->cochain)
        return false;
    g_free(exhibit->cochain);
    g_array_unref(exhibit->moves);
    exhibit->cochain = g_steal_pointer(&aside->cochain);
    exhibit->moves = g_steal_pointer(&aside->moves);
    exhibit->n_made = aside->n_made;
    return true;
}

void kf_exhibit_set_degree(KfExhibit *exhibit, int degree)
{
    if (degree != exhibit->degree)
        set_aside(exhibit);
    exhibit->degree = degree;
    exhibit->pointed = find_first_cell(exhibit, KF_VERTEX);
    exhibit->held = false;
    exhibit->n_applied = 0;
    exhibit->n_made = 0;
    g_array_set_size(exhibit->moves, 0);
    g_free(exhibit->cochain);
    exhibit->cochain = g_new0(double, exhibit->calculus->subdivided->cells[degree].count);
    multiply_out(exhibit);
}

/* 1 on the 1-cells that cross a cut from the z axis toward the eye, with the sign of their turn. */
static void cut_ring(KfExhibit *exhibit)
{
    const KfComplex *subdivided = exhibit->calculus->subdivided;
    for (int32_t link = 0; link < subdivided->cells[1].count; link++) {
        int32_t ends[KF_LOOP_SIZE];
        kf_complex_list_loop(subdivided, 1, link, ends);
        const KfVec3 tail = subdivided->mesh->centroid[ends[0]];
        const KfVec3 head = subdivided->mesh->centroid[ends[1]];
        if (tail.y < 0 && head.y < 0)
            exhibit->cochain[link] = (head.x > -0.1 * head.y) - (tail.x > -0.1 * tail.y);
    }
}

/* A 1-cell whose cup product with `link` is positive. */
static int32_t find_partner(const KfComplex *subdivided, int32_t link)
{
    for (int32_t wall = 0; wall < subdivided->cells[2].count; wall++) {
        KfCupTerm terms[KF_MAX_CUP_TERMS];
        const int count = kf_cup_list_terms(subdivided, 1, 1, wall, terms);
        for (int i = 0; i < count; i++)
            if (terms[i].left == link && terms[i].coefficient > 0)
                return terms[i].right;
    }
    return link;
}

static void set_out(KfExhibit *exhibit, const KfStep *step)
{
    set_aside(exhibit);
    void *own = NULL;
    const bool has_own = g_hash_table_lookup_extended(exhibit->degree_in, step, NULL, &own) &&
                         exhibit->set_aside[GPOINTER_TO_INT(own)].cochain;
    kf_exhibit_set_degree(exhibit, has_own ? GPOINTER_TO_INT(own) : step->degree);
    const int32_t first_cell = find_first_cell(exhibit, step->lower);
    exhibit->pointed = kf_step_has_cochain(step) ? KF_NO_ELEMENT : first_cell;
    if (kf_step_has_cochain(step) && take_up(exhibit))
        return;
    if (step->topic == KF_TOPIC_HOLE) {
        cut_ring(exhibit);
    } else if (step->topic == KF_TOPIC_CUP) {
        exhibit->factor_degree = step->degree;
        exhibit->factor = first_cell;
        exhibit->pointed = find_partner(exhibit->calculus->subdivided, first_cell);
    } else if (kf_step_has_cochain(step)) {
        exhibit->cochain[first_cell] = 1;
    }
}

void kf_exhibit_prepare(KfExhibit *exhibit, const KfStep *step, bool keep_cochain)
{
    if (exhibit->moves->len > 0)
        g_hash_table_insert(exhibit->degree_in, (void *)exhibit->step,
                            GINT_TO_POINTER(exhibit->degree));
    exhibit->step = step;
    if (!keep_cochain)
        set_out(exhibit, step);
    exhibit->held = false;
    exhibit->n_applied = 0;
    multiply_out(exhibit);
    for (int i = 0; i < step->n_operators && kf_exhibit_can_apply(exhibit, step->applied); i++)
        kf_exhibit_apply(exhibit, step->applied);
}

void kf_exhibit_move(KfExhibit *exhibit, KfMove move)
{
    g_array_set_size(exhibit->moves, exhibit->n_made);
    g_array_append_val(exhibit->moves, move);
    kf_exhibit_undo_or_redo(exhibit, 1);
}

bool kf_exhibit_can_undo_or_redo(const KfExhibit *exhibit, int direction)
{
    return direction < 0 ? exhibit->n_made > 0 : exhibit->n_made < exhibit->moves->len;
}

void kf_exhibit_undo_or_redo(KfExhibit *exhibit, int direction)
{
    g_return_if_fail(kf_exhibit_can_undo_or_redo(exhibit, direction));
    const guint place = direction < 0 ? --exhibit->n_made : exhibit->n_made++;
    const KfMove move = g_array_index(exhibit->moves, KfMove, place);
    exhibit->cochain[move.cell] += direction * move.amount;
}

bool kf_exhibit_can_apply(const KfExhibit *exhibit, KfOperator kind)
{
    return exhibit->n_applied < KF_MAX_APPLIED &&
           kf_operator_result_degree(kind, exhibit->calculus->dimension, exhibit->result_degree) >=
               0;
}

void kf_exhibit_apply(KfExhibit *exhibit, KfOperator kind)
{
    g_return_if_fail(kf_exhibit_can_apply(exhibit, kind));
    exhibit->applied[exhibit->n_applied++] = kind;
    multiply_out(exhibit);
}

void kf_exhibit_take_back(KfExhibit *exhibit)
{
    g_return_if_fail(exhibit->n_applied > 0);
    exhibit->n_applied--;
    multiply_out(exhibit);
}

KfText kf_exhibit_formula(const KfExhibit *exhibit)
{
    static const char *const symbols[] = {
        [KF_OPERATOR_COBOUNDARY] = "δ", [KF_OPERATOR_STAR] = "★", [KF_OPERATOR_ADJOINT] = "δ*"};
    KfText formula = {""};
    for (int i = exhibit->n_applied; i-- > 0;)
        g_strlcat(formula.text, symbols[exhibit->applied[i]], sizeof formula.text);
    return formula;
}

KfMatrixPicture kf_exhibit_get_matrix_picture(const KfExhibit *exhibit)
{
    return (KfMatrixPicture){exhibit->calculus->subdivided, exhibit->matrix, exhibit->result_degree,
                             exhibit->degree, exhibit->cochain};
}
