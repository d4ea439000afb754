/* A sample and its fields as .vtu files, for ParaView. Points are where the .tess file has them,
 * in its units unless asked otherwise; fields are in SI units. */
#pragma once

#include "base/progress.h"
#include "flow/field-table.h"
#include "io/table/results.h"

/* Some readers take no polyhedra mixed with other cells, so each part is a file of its own. */
typedef enum {
    KF_VTU_CELLS,   /* of the tessellation */
    KF_VTU_CRACKS,  /* and channels */
    KF_VTU_CORNERS, /* of the subdivision, with a point for every node */
    KF_VTU_LINKS,
    KF_VTU_WALLS, /* of the corners, with the flow rates through them */
} KfVtuPart;

/* Borrowed. */
typedef struct {
    const KfFabric *fabric;
    const KfSubdivision *subdivision;
    const KfFlowSettings *settings;

    /* Of this fabric. The fields of the first have plain names, such as "pressure"; those of the
     * others end in their axis, as in "pressure_y". Only flows of the permeability come in numbers.
     */
    const KfSolution *solutions[KF_N_AXES];
    int n_solutions;

    const KfFieldValues *supplied; /* or NULL */
    bool in_metres;                /* the points, so that they lie where those of a .vti file do */
    KfTwinComparison twin;
} KfVtuSubject;

/* Saves one part, whole or not at all. */
bool kf_vtu_save(const KfVtuSubject *subject, KfVtuPart part, GFile *file,
                 const KfProgress *progress, GError **error);
