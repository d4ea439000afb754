/* The cells of a periodic sample's subdivision, with each copy glued to its primary. */
#pragma once

#include "forman/complex.h"

typedef struct {
    int32_t index; /* among the glued cells of its dimension */
    int8_t sign;   /* −1 where the cell's orientation is the reverse of the glued one's */
} KfGlued;

/* All by p. A glued cell is represented by the one whose upper element is a primary. */
typedef struct {
    int32_t count[KF_N_DIMENSIONS];
    KfGlued *of_cell[KF_N_DIMENSIONS];        /* for each p-cell */
    int32_t *representative[KF_N_DIMENSIONS]; /* for each glued p-cell */
} KfGluing;

KfGluing *kf_gluing_new(const KfComplex *subdivided);
void kf_gluing_free(KfGluing *gluing);

/* What an element is a copy of: itself, where the mesh is not periodic. */
static inline KfCopy kf_copy_of(const KfMesh *mesh, int32_t element)
{
    return mesh->copy ? mesh->copy[element] : (KfCopy){.primary = element, .sign = 1};
}
