/* An inner product of 1-cochains that is exact on linear fields, as in mimetic and hybrid schemes
 * (Brezzi, Lipnikov and Simoncini 2005; Eymard, Gallouët and Herbin 2010). In file units.
 *
 * It has one block for each cell and, in 3D, for each face. With δp the rise along a link's vector
 * t, and m the element's measure, a block is
 *
 *     m |G|² + Σ s (δp − G·t)²,  where G = Σ b δp / m is the mean gradient.
 *
 * That is kept as Σ s δp², which is a graph's energy, and a KfBlocks for the rest. */
#pragma once

#include "forman/subdivision.h"
#include "solver/blocks.h"

struct KfShapes {
    KfBlocks blocks;       /* without strengths */
    int32_t first_element; /* block i is that of element first_element + i */
    double *of_cells;      /* n_links: Σ s over the blocks of cells */
    double *of_face;       /* n_links: s in the block of the link's upper node, if that is a face */
    double *precond_weight; /* n_links: replaces that in the preconditioner */
    double *cone;           /* n_links: of a link from a facet to a cell, the volume of its flags */
    double *measure;        /* per block: m */
};

/* Made on first use, from any thread, and kept by the subdivision. */
const KfShapes *kf_subdivision_get_shapes(const KfSubdivision *subdivision);
bool kf_subdivision_has_shapes(const KfSubdivision *subdivision);
void kf_shapes_free(KfShapes *shapes);

/* What a block's links have. A link may stand in several terms, which add. */
typedef struct {
    int32_t link;
    double s;
    KfVec3 b, t;
} KfShapeTerm;

/* Fills `terms`, an array of KfShapeTerm, and returns m. */
double kf_shape_list_terms(const KfSubdivision *subdivision, int32_t element, GArray *terms);
