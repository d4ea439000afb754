#include "transport/upwind.h"

#include <math.h>
#include <string.h>

enum {
    DIGIT_BITS = 11, /* of the radix sort */
    N_DIGITS = 3,
    N_BINS = 1 << DIGIT_BITS,
};

static bool joins_unknowns(const KfGraph *graph, int32_t link)
{
    return graph->head[link] < graph->n_free;
}

KfUpwindMatrix *kf_upwind_matrix_new(const KfGraph *graph)
{
    const int32_t count = graph->n_free;
    int32_t *degree = g_new0(int32_t, count);
    int32_t n_entries = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        if (joins_unknowns(graph, link)) {
            degree[graph->tail[link]]++;
            degree[graph->head[link]]++;
            n_entries += 2;
        }
    }
    KfUpwindMatrix *matrix = g_new(KfUpwindMatrix, 1);
    *matrix = (KfUpwindMatrix){
        .graph = graph,
        .degree = degree,
        .unknown = g_new(int32_t, count),
        .start = g_new0(int32_t, count + 1),
        .column = g_new(int32_t, n_entries),
        .weight = g_new(double, n_entries),
        .sink = g_new(double, count),
        .inverse_diagonal = g_new(double, count),
        .inflow = g_new(double, count),
    };
    return matrix;
}

void kf_upwind_matrix_free(KfUpwindMatrix *matrix)
{
    if (!matrix)
        return;
    g_free(matrix->degree);
    g_free(matrix->unknown);
    g_free(matrix->start);
    g_free(matrix->column);
    g_free(matrix->weight);
    g_free(matrix->sink);
    g_free(matrix->inverse_diagonal);
    g_free(matrix->inflow);
    g_free(matrix);
}

typedef struct {
    uint32_t key;
    int32_t unknown;
} Ranked;

static void sort_by_digit(const Ranked *from, int32_t count, int shift, Ranked *to)
{
    int32_t next[N_BINS + 1] = {0};
    for (int32_t i = 0; i < count; i++)
        next[(from[i].key >> shift) % N_BINS + 1]++;
    for (int32_t bin = 0; bin < N_BINS; bin++)
        next[bin + 1] += next[bin];
    for (int32_t i = 0; i < count; i++)
        to[next[(from[i].key >> shift) % N_BINS]++] = from[i];
}

/* A radix sort, since a changing fabric needs a new order at every step. The consistent model has
 * a few pressures outside the applied range, so the keys cover the levels from 1.5 down to −0.5. */
static void order_rows(KfUpwindMatrix *matrix, const double *level)
{
    const int32_t count = matrix->graph->n_free;
    g_autofree Ranked *room = g_new0(Ranked, 2 * (size_t)count);
    Ranked *const side[2] = {room, room + count};
    for (int32_t i = 0; i < count; i++)
        room[i] = (Ranked){(uint32_t)(CLAMP((1.5 - level[i]) / 2, 0, 1) * UINT32_MAX), i};
    for (int digit = 0; digit < N_DIGITS; digit++)
        sort_by_digit(side[digit % 2], count, digit * DIGIT_BITS, side[1 - digit % 2]);
    for (int32_t row = 0; row < count; row++) {
        matrix->unknown[row] = side[N_DIGITS % 2][row].unknown;
        matrix->start[row + 1] = matrix->start[row] + matrix->degree[matrix->unknown[row]];
    }
}

static void add_entry(KfUpwindMatrix *matrix, int32_t *next, int32_t to, int32_t from,
                      double weight)
{
    const int32_t entry = next[to]++;
    matrix->column[entry] = from;
    matrix->weight[entry] = weight;
    matrix->inflow[to] += weight;
}

void kf_upwind_matrix_set_links(KfUpwindMatrix *matrix, const double *level,
                                const double *diffusion, const double *flow)
{
    const KfGraph *graph = matrix->graph;
    order_rows(matrix, level);
    g_autofree int32_t *next = g_new(int32_t, graph->n_free);
    for (int32_t row = 0; row < graph->n_free; row++)
        next[matrix->unknown[row]] = matrix->start[row];
    memset(matrix->inflow, 0, (size_t)graph->n_free * sizeof *matrix->inflow);
    for (int32_t link = 0; link < graph->n_links; link++) {
        if (!joins_unknowns(graph, link))
            continue;
        const int32_t tail = graph->tail[link];
        const int32_t head = graph->head[link];
        add_entry(matrix, next, head, tail, diffusion[link] + MAX(flow[link], 0));
        add_entry(matrix, next, tail, head, diffusion[link] + MAX(-flow[link], 0));
    }
}

void kf_upwind_matrix_set_sinks(KfUpwindMatrix *matrix, const double *sink)
{
    for (int32_t row = 0; row < matrix->graph->n_free; row++) {
        const int32_t i = matrix->unknown[row];
        matrix->sink[row] = sink[i];
        matrix->inverse_diagonal[row] = 1 / (matrix->inflow[i] + sink[i]);
    }
}

typedef struct {
    const KfUpwindMatrix *matrix;
    const double *vector;
    double *product;
} Product;

static void multiply_half(int half, void *data)
{
    const Product *work = data;
    const KfUpwindMatrix *matrix = work->matrix;
    const double *vector = work->vector;
    const KfRange rows = kf_range_half((KfRange){0, matrix->graph->n_free}, half);
    for (int32_t row = rows.first; row < rows.end; row++) {
        const double own = vector[matrix->unknown[row]];
        double sum = matrix->sink[row] * own;
        for (int32_t entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++)
            sum += matrix->weight[entry] * (own - vector[matrix->column[entry]]);
        work->product[matrix->unknown[row]] = sum;
    }
}

void kf_upwind_matrix_multiply(const KfUpwindMatrix *matrix, const double *vector, double *product)
{
    Product work = {.matrix = matrix, .vector = vector};
    work.product = product;
    kf_halves_run(multiply_half, &work, matrix->graph->n_free);
}

void kf_upwind_matrix_sweep(const KfUpwindMatrix *matrix, const double *source, double *guess)
{
    for (int32_t row = 0; row < matrix->graph->n_free; row++) {
        double sum = source[matrix->unknown[row]];
        for (int32_t entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++)
            sum += matrix->weight[entry] * guess[matrix->column[entry]];
        guess[matrix->unknown[row]] = sum * matrix->inverse_diagonal[row];
    }
}
