/* The exports that both programs offer. */
#pragma once

#include "flow/field-table.h"
#include "io/project/project.h"

typedef enum {
    KF_EXPORT_TESSELLATION, /* .vtu, with the cracks and channels in NAME-cracks.vtu */
    KF_EXPORT_SUBDIVISION,  /* .vtu, with NAME-links.vtu and NAME-walls.vtu */
    KF_EXPORT_VOIDS,        /* .csv, with any properties of cells in NAME-materials.csv */
    KF_EXPORT_RESULTS,
    KF_EXPORT_TESS,
    KF_EXPORT_PROJECT,
} KfExportKind;

/* Borrowed. */
typedef struct {
    KfExportKind kind;
    const char *name; /* of the sample, for users */
    const KfProject *project;
    const KfSubdivision *subdivision;
    bool one_axis;  /* the project's; else every usable one, and in a .vtu the project's first */
    bool in_metres; /* the points of a .vtu, in place of the units of the file */

    /* By axis, to save time. Any that is NULL or answers another question is solved afresh. */
    KfSolution *known[KF_N_AXES];

    /* A flow under conditions, of the project's fabric, that a .vtu holds in place of those of the
     * permeability; or NULL. */
    KfSolution *flow;

    KfFieldValues *supplied; /* further fields for a .vtu, such as a concentration; or NULL */
} KfExport;

/* Returns the names of the files written, for users; each is written whole or not at all. A sample
 * with no usable axis goes into a .vtu without flow. */
GStrv kf_export_save(const KfExport *export, GFile *file, const KfProgress *progress,
                     GError **error);

/* The solution of a project along an axis: `known`, which may be NULL, if it is the answer. */
KfSolution *kf_project_solve(const KfProject *project, const KfSubdivision *subdivision,
                             KfAxis axis, const KfSolution *known, const KfProgress *progress,
                             GError **error);

/* A file name without the endings that Kiteflow knows. */
char *kf_name_dup_stem(const char *name);

/* In any letter case. */
bool kf_name_has_ending(const char *name, const char *ending);
