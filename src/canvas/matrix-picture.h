/* Pictures of a small operator's matrix. */
#pragma once

#include "base/number.h"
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

/* With a true minus sign; "?" for NAN. */
KfText kf_value_readable(double value, int digits);

/* The part that acts on the cochain, in numbers. */
void kf_matrix_excerpt_draw(const KfMatrixPicture *picture, const KfPalette *palette,
                            double text_size, double width, double height, cairo_t *cr);

/* The whole, as coloured squares, beside bands that show the kind of each row's and column's cell.
 */
void kf_matrix_picture_draw(const KfMatrixPicture *picture, const KfPalette *palette, double width,
                            double height, cairo_t *cr);

/* False where the pixel is outside the matrix. */
bool kf_matrix_picture_pick(const KfMatrixPicture *picture, double width, double height,
                            KfPixel pixel, int32_t *row, int32_t *column);
