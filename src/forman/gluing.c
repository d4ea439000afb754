#include "forman/gluing.h"

static bool lies_at(KfCopy moved, KfCopy original, const int8_t *shift)
{
    bool matches = moved.primary == original.primary;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        matches &= moved.shift[axis] == original.shift[axis] + shift[axis];
    return matches;
}

/* The pair moves as its upper element does, and turns over with either of its elements. */
static KfGlued glue_copy(const KfMesh *mesh, const KfCells *cells, const KfGlued *of_cell,
                         int32_t cell)
{
    const KfCopy upper = kf_copy_of(mesh, cells->upper[cell]);
    const KfCopy lower = kf_copy_of(mesh, cells->lower[cell]);
    for (int32_t i = cells->first[upper.primary]; i < cells->first[upper.primary + 1]; i++) {
        const KfCopy original = kf_copy_of(mesh, cells->lower[i]);
        if (lies_at(lower, original, upper.shift))
            return (KfGlued){of_cell[i].index, (int8_t)(upper.sign * lower.sign * original.sign)};
    }
    g_return_val_if_reached((KfGlued){0}); /* the mesh has checked that copies match */
}

KfGluing *kf_gluing_new(const KfComplex *subdivided)
{
    const KfMesh *mesh = subdivided->mesh;
    KfGluing *gluing = g_new0(KfGluing, 1);
    for (int p = 0; p < KF_N_DIMENSIONS; p++) {
        const KfCells *cells = &subdivided->cells[p];
        KfGlued *of_cell = gluing->of_cell[p] = g_new0(KfGlued, cells->count);
        gluing->representative[p] = g_new(int32_t, cells->count);
        for (int32_t cell = 0; cell < cells->count; cell++) {
            if (kf_mesh_primary_of(mesh, cells->upper[cell]) == cells->upper[cell]) {
                of_cell[cell] = (KfGlued){gluing->count[p], 1};
                gluing->representative[p][gluing->count[p]++] = cell;
            }
        }
        for (int32_t cell = 0; cell < cells->count; cell++)
            if (of_cell[cell].sign == 0)
                of_cell[cell] = glue_copy(mesh, cells, of_cell, cell);
    }
    return gluing;
}

void kf_gluing_free(KfGluing *gluing)
{
    if (!gluing)
        return;
    for (int p = 0; p < KF_N_DIMENSIONS; p++) {
        g_free(gluing->of_cell[p]);
        g_free(gluing->representative[p]);
    }
    g_free(gluing);
}
