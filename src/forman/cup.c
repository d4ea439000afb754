#include "forman/cup.h"

#include "forman/faces.h"

enum {
    MAX_NODES = 1 << KF_N_AXES
};

/* A cell as the unit cube. A node is a set of axes, as bits; a face spans from a set to a larger.
 */
typedef struct {
    unsigned all;
    int32_t node[MAX_NODES];
    int32_t face[MAX_NODES][MAX_NODES];
    int sign[MAX_NODES][MAX_NODES]; /* + where the face is oriented as its axes are, in order */
} Cube;

static int count_axes(unsigned axes)
{
    return (int)((axes & 1) + (axes >> 1 & 1) + (axes >> 2));
}

/* The lower element is the origin, and each element just above it ends one axis. */
static void place_nodes(const KfComplex *subdivided, int n, int32_t cell, Cube *cube)
{
    const KfCells *cells = &subdivided->cells[n];
    cube->node[0] = cells->lower[cell];
    cube->node[cube->all] = cells->upper[cell];
    if (n < 2)
        return;

    /* The boundary lists the faces that keep the lower element, then those that keep the upper. */
    const KfCells *faces = cells - 1;
    const int32_t *sides = cells->boundary.element + cells->boundary.start[cell];
    for (int axis = 0; axis < n; axis++)
        cube->node[1U << axis] = faces->lower[sides[n + axis]];
    for (int side = 0; n == KF_N_AXES && side < n; side++) {
        const int32_t element = faces->upper[sides[side]];
        unsigned axes = 0;
        for (int axis = 0; axis < n; axis++)
            if (kf_complex_find(subdivided, cube->node[1U << axis], element) != KF_NO_ELEMENT)
                axes |= 1U << axis;
        cube->node[axes] = element;
    }
}

/* In the unit cube, a face has its far end along its first axis with the sign +. */
static void orient_faces(const KfComplex *subdivided, Cube *cube)
{
    for (unsigned span = 0; span <= cube->all; span++) {
        for (unsigned low = 0; low <= cube->all; low++) {
            if (low & span)
                continue;
            const unsigned high = low | span;
            const unsigned far = low | (span & -span);
            cube->face[low][high] = kf_complex_find(subdivided, cube->node[low], cube->node[high]);
            cube->sign[low][high] =
                span == 0 ? 1
                          : cube->sign[far][high] *
                                kf_complex_incidence(subdivided, count_axes(span),
                                                     cube->face[low][high], cube->face[far][high]);
        }
    }
}

/* The sign of the permutation that lists the axes `first`, then the axes `second`. */
static int shuffle_sign(unsigned first, unsigned second)
{
    int n_swaps = 0;
    for (unsigned axis = 1; axis <= first; axis <<= 1)
        if (first & axis)
            n_swaps += count_axes(second & (axis - 1));
    return n_swaps % 2 ? -1 : 1;
}

int kf_cup_list_terms(const KfComplex *subdivided, int p, int q, int32_t cell,
                      KfCupTerm terms[KF_MAX_CUP_TERMS])
{
    if (p + q == KF_N_AXES && !kf_complex_is_cube(subdivided, cell))
        return 0;
    Cube cube = {.all = (1U << (p + q)) - 1};
    place_nodes(subdivided, p + q, cell, &cube);
    orient_faces(subdivided, &cube);

    int count = 0;
    for (unsigned a = 0; a <= cube.all; a++) {
        const unsigned b = cube.all & ~a;
        for (unsigned node = 0; count_axes(a) == p && node <= cube.all; node++) {
            const int sign = shuffle_sign(a, b) * cube.sign[0][cube.all] *
                             cube.sign[node & b][node | a] * cube.sign[node & a][node | b];
            terms[count++] = (KfCupTerm){cube.face[node & b][node | a],
                                         cube.face[node & a][node | b], sign / (cube.all + 1.0)};
        }
    }
    return count;
}

double *kf_cup_dup_product(const KfComplex *subdivided, int p, const double *left, int q,
                           const double *right)
{
    const int32_t count = subdivided->cells[p + q].count;
    double *product = g_new(double, count);
    for (int32_t cell = 0; cell < count; cell++) {
        KfCupTerm terms[KF_MAX_CUP_TERMS];
        const int n_terms = kf_cup_list_terms(subdivided, p, q, cell, terms);
        product[cell] = n_terms > 0 ? 0 : NAN;
        for (int i = 0; i < n_terms; i++)
            product[cell] += terms[i].coefficient * left[terms[i].left] * right[terms[i].right];
    }
    return product;
}
