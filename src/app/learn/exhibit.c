#include "app/learn/exhibit.h"

KfExhibit *kf_exhibit_new(const KfMesh *mesh)
{
    KfExhibit *exhibit = g_rc_box_new0(KfExhibit);
    exhibit->subdivision = kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, NULL, NULL);
    exhibit->calculus = kf_calculus_new(exhibit->subdivision, NULL, NULL);
    kf_figure_init(&exhibit->figure, exhibit->calculus->subdivided);
    kf_exhibit_set_degree(exhibit, 0);
    return exhibit;
}

KfExhibit *kf_exhibit_ref(KfExhibit *exhibit)
{
    return g_rc_box_acquire(exhibit);
}

static void clear(void *data)
{
    KfExhibit *exhibit = data;
    kf_figure_clear(&exhibit->figure);
    kf_sparse_free(exhibit->matrix);
    kf_calculus_free(exhibit->calculus);
    kf_subdivision_unref(exhibit->subdivision);
    g_free(exhibit->cochain);
}

void kf_exhibit_unref(KfExhibit *exhibit)
{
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

static bool is_odd_vertex(const KfComplex *subdivided, int32_t element)
{
    const KfCells *corners = &subdivided->cells[subdivided->mesh->dimension];
    for (int32_t corner = 0; corner < corners->count; corner++)
        if (corners->lower[corner] == element && !kf_complex_is_cube(subdivided, corner))
            return true;
    return false;
}

/* Of the cells of the exhibit's degree and of one kind, that in the middle of the near side; or by
 * preference one at a corner that is not a cube. */
static int32_t find_showpiece(const KfExhibit *exhibit, KfDimension lower)
{
    const KfComplex *subdivided = exhibit->calculus->subdivided;
    const KfMesh *mesh = subdivided->mesh;
    const KfCells *cells = &subdivided->cells[exhibit->degree];
    const double size = kf_vec3_length(kf_box_size(mesh->bounds));
    const KfVec3 eye = kf_vec3_add_scaled(kf_box_centre(mesh->bounds),
                                          kf_camera_lens(&exhibit->figure.camera, 1, 1).back, size);
    int32_t best = 0;
    double least = INFINITY;
    for (int32_t cell = 0; cell < cells->count; cell++) {
        const KfVec3 middle = kf_vec3_lerp(mesh->centroid[cells->lower[cell]],
                                           mesh->centroid[cells->upper[cell]], 0.5);
        const double remoteness =
            kf_vec3_distance(middle, eye) - size * is_odd_vertex(subdivided, cells->lower[cell]);
        if (kf_mesh_dimension_of(mesh, cells->lower[cell]) == lower && remoteness < least) {
            least = remoteness;
            best = cell;
        }
    }
    return best;
}

void kf_exhibit_set_degree(KfExhibit *exhibit, int degree)
{
    exhibit->degree = degree;
    exhibit->pointed = find_showpiece(exhibit, KF_VERTEX);
    exhibit->n_applied = 0;
    g_free(exhibit->cochain);
    exhibit->cochain = g_new0(double, exhibit->calculus->subdivided->cells[degree].count);
    multiply_out(exhibit);
}

void kf_exhibit_prepare(KfExhibit *exhibit, const KfStep *step)
{
    kf_exhibit_set_degree(exhibit, step->degree);
    exhibit->pointed = find_showpiece(exhibit, step->lower);
    if (step->topic != KF_TOPIC_COCHAIN)
        return;
    exhibit->cochain[exhibit->pointed] = 1;
    for (int i = 0; i < step->n_operators; i++)
        kf_exhibit_apply(exhibit, step->applied);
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
