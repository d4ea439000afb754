/* The whole Forman subdivision: its cells of every dimension, oriented and measured. Flow needs
 * only forman/subdivision.h, which is much smaller.
 *
 * A p-cell is a pair (lower ≤ upper) of elements whose dimensions differ by p. The p-cells are
 * numbered from 0 for each p. 0-cells and 1-cells have the numbers of the nodes and links. */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

typedef struct {
    int32_t count;
    int32_t *first; /* n_elements + 1: those with upper b are first[b] … first[b + 1] − 1 */
    int32_t *lower, *upper; /* count */
    double *measure;        /* count: 1, length, area or volume */

    /* Lists the (p − 1)-cells of each. With ε the mesh's signed incidence, (a,b) has (a,b′) with
     * the sign ε(b,b′), and (a′,b) with the sign (−1)^p ε(a′,a). */
    KfIncidence boundary;
} KfCells;

typedef struct {
    KfMesh *mesh;
    KfCells cells[KF_N_DIMENSIONS]; /* by p; empty above the mesh's dimension */
} KfComplex;

/* Fails only when cancelled. */
KfComplex *kf_complex_new(const KfMesh *mesh, const KfProgress *progress, GError **error);
void kf_complex_free(KfComplex *subdivided);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfComplex, kf_complex_free)

/* The number of the pair among the cells of its dimension; KF_NO_ELEMENT unless lower ≤ upper. */
int32_t kf_complex_find(const KfComplex *subdivided, int32_t lower, int32_t upper);

/* Whether a corner, which is a cell of the mesh's dimension, is a cube (in 2D, a square). */
bool kf_complex_is_cube(const KfComplex *subdivided, int32_t corner);
