/* What a cell of the subdivision is made of. Its faces are the cells of any dimension in it. */
#pragma once

#include "base/number.h"
#include "forman/complex.h"

enum {
    KF_LOOP_SIZE = 4
};

/* Fills `faces`, an array of int32_t, with the q-cells that lie in a p-cell, each once. */
void kf_complex_list_faces(const KfComplex *subdivided, int p, int32_t cell, int q, GArray *faces);

/* The sign of a (p − 1)-cell in the boundary of a p-cell; 0 where it is not part of it. */
int kf_complex_incidence(const KfComplex *subdivided, int p, int32_t cell, int32_t face);

/* Fills `nodes` in the order of the cell's orientation, and returns how many: a 1-cell's tail and
 * head, or the four nodes round a 2-cell, from its lower element. */
int kf_complex_list_loop(const KfComplex *subdivided, int p, int32_t cell,
                         int32_t nodes[KF_LOOP_SIZE]);

/* How many corners are not cubes. */
int32_t kf_complex_count_odd_corners(const KfComplex *subdivided);

/* The letter of its dimension and the id that users know: "e7". */
KfText kf_element_name(const KfMesh *mesh, int32_t element);

/* The pair that a cell stands for: "(v3 ≤ e7)". */
KfText kf_complex_name(const KfComplex *subdivided, int p, int32_t cell);
