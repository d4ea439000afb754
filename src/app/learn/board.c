#include "app/learn/board.h"

KfBoard *kf_board_new(const KfMesh *mesh)
{
    KfBoard *board = g_rc_box_new0(KfBoard);
    board->subdivision = kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, NULL, NULL);
    board->calculus = kf_calculus_new(board->subdivision, NULL, NULL);
    kf_figure_init(&board->figure, board->calculus->subdivided);
    kf_board_set_degree(board, 0);
    return board;
}

KfBoard *kf_board_ref(KfBoard *board)
{
    return g_rc_box_acquire(board);
}

static void clear(void *data)
{
    KfBoard *board = data;
    kf_figure_clear(&board->figure);
    kf_sparse_free(board->matrix);
    kf_calculus_free(board->calculus);
    kf_subdivision_unref(board->subdivision);
    g_free(board->cochain);
}

void kf_board_unref(KfBoard *board)
{
    g_rc_box_release_full(board, clear);
}

static void multiply_out(KfBoard *board)
{
    const KfCalculus *calculus = board->calculus;
    int p = board->degree;
    kf_sparse_free(board->matrix);
    board->matrix = kf_sparse_new_diagonal(calculus->subdivided->cells[p].count, NULL);
    for (int i = 0; i < board->n_applied; i++) {
        g_autoptr(KfSparse) before = board->matrix;
        g_autoptr(KfSparse) next =
            kf_calculus_dup_operator(calculus, board->applied[i], p, NULL, NULL);
        board->matrix = kf_sparse_new_product(next, before);
        p = kf_operator_result_degree(board->applied[i], calculus->dimension, p);
    }
    board->result_degree = p;
}

static bool is_odd_vertex(const KfComplex *subdivided, int32_t element)
{
    const KfCells *corners = &subdivided->cells[subdivided->mesh->dimension];
    for (int32_t corner = 0; corner < corners->count; corner++)
        if (corners->lower[corner] == element && !kf_complex_is_cube(subdivided, corner))
            return true;
    return false;
}

/* Of the cells of the board's degree and of one kind, that in the middle of the near side; or by
 * preference one at a corner that is not a cube. */
static int32_t find_showpiece(const KfBoard *board, KfDimension lower)
{
    const KfComplex *subdivided = board->calculus->subdivided;
    const KfMesh *mesh = subdivided->mesh;
    const KfCells *cells = &subdivided->cells[board->degree];
    const double size = kf_vec3_length(kf_box_size(mesh->bounds));
    const KfVec3 eye = kf_vec3_add_scaled(kf_box_centre(mesh->bounds),
                                          kf_camera_lens(&board->figure.camera, 1, 1).back, size);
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

void kf_board_set_degree(KfBoard *board, int degree)
{
    board->degree = degree;
    board->pointed = find_showpiece(board, KF_VERTEX);
    board->n_applied = 0;
    g_free(board->cochain);
    board->cochain = g_new0(double, board->calculus->subdivided->cells[degree].count);
    multiply_out(board);
}

void kf_board_prepare(KfBoard *board, const KfStep *step)
{
    kf_board_set_degree(board, step->degree);
    board->pointed = find_showpiece(board, step->lower);
    if (step->topic != KF_TOPIC_COCHAIN)
        return;
    board->cochain[board->pointed] = 1;
    for (int i = 0; i < step->n_operators; i++)
        kf_board_apply(board, step->applied);
}

bool kf_board_can_apply(const KfBoard *board, KfOperator kind)
{
    return board->n_applied < KF_MAX_APPLIED &&
           kf_operator_result_degree(kind, board->calculus->dimension, board->result_degree) >= 0;
}

void kf_board_apply(KfBoard *board, KfOperator kind)
{
    g_return_if_fail(kf_board_can_apply(board, kind));
    board->applied[board->n_applied++] = kind;
    multiply_out(board);
}

void kf_board_take_back(KfBoard *board)
{
    g_return_if_fail(board->n_applied > 0);
    board->n_applied--;
    multiply_out(board);
}

KfText kf_board_formula(const KfBoard *board)
{
    static const char *const symbols[] = {
        [KF_OPERATOR_COBOUNDARY] = "δ", [KF_OPERATOR_STAR] = "★", [KF_OPERATOR_ADJOINT] = "δ*"};
    KfText formula = {""};
    for (int i = board->n_applied; i-- > 0;)
        g_strlcat(formula.text, symbols[board->applied[i]], sizeof formula.text);
    return formula;
}
