/* The entries of a small operator's matrix as coloured squares, beside bands that show which kind
 * of cell each row and column is. */
#pragma once

#include "base/sparse.h"
#include "canvas/camera.h"
#include "canvas/colour.h"
#include "forman/complex.h"

typedef struct {
    const KfComplex *subdivided;
    const KfSparse *matrix;
    int row_degree, column_degree;
    const double *cochain; /* the columns where it is not 0 stand out */
} KfMatrixPicture;

/* Red above 0 and blue below; grey for 0, and purple for NAN. */
KfColour kf_colour_of_sign(double value, const KfPalette *palette);

void kf_matrix_picture_draw(const KfMatrixPicture *picture, const KfPalette *palette, double width,
                            double height, cairo_t *cr);

/* False where the pixel is outside the matrix. */
bool kf_matrix_picture_pick(const KfMatrixPicture *picture, double width, double height,
                            KfPixel pixel, int32_t *row, int32_t *column);
