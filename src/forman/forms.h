/* Combinatorial differential forms (Forman 2002). A p-form takes each element of the mesh to a sum
 * of those on its boundary that lie p dimensions lower. Row b of its matrix is the sum that b is
 * taken to. */
#pragma once

#include "base/sparse.h"
#include "forman/complex.h"

/* The form that takes b to a, times the value of a p-cochain on (a ≤ b). */
KfSparse *kf_form_new_from_cochain(const KfComplex *subdivided, int p, const double *cochain);

/* The reverse. */
double *kf_form_dup_cochain(const KfComplex *subdivided, int p, const KfSparse *form);

/* The exterior derivative of a p-form, Dω = ω∂ − (−1)^p ∂ω, which needs no subdivision. */
KfSparse *kf_form_new_derivative(const KfMesh *mesh, int p, const KfSparse *form);
