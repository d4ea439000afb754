/* A report on a rock: on a scan, on a fabric, or on a twin with both. See docs/report.md.
 *
 * It starts with the quick measures and with what its project has saved. The slow ones are then
 * added step by step. One thread uses it at a time, and a copy is cheap. */
#pragma once

#include "flow/cautions.h"
#include "io/project/project.h"
#include "io/table/intrusion-table.h"
#include "report/measures.h"
#include "stokes/stokes.h"

typedef enum {
    KF_OF_SCAN,
    KF_OF_FABRIC,
    KF_N_REPORT_PARTS
} KfReportPart;

/* What a report is about. Borrowed. */
typedef struct {
    const char *name;                 /* for users */
    const KfScan *scan;               /* or NULL; its voxel size is known */
    const KfProject *project;         /* or NULL, for a scan alone */
    const KfSubdivision *subdivision; /* of the project's mesh */
    unsigned axes;                    /* bit a for each axis a to solve along; 0 stands for all */
    const char *history; /* of a fabric's voids, for users: their source and edits; or NULL */
} KfReportSubject;

typedef struct {
    char *name, *history;
    KfScan *scan;
    KfProject *project;
    KfSubdivision *subdivision;
    unsigned axes;
    bool is_edited_twin;

    KfMeasures of[KF_N_REPORT_PARTS];
    KfStokesResult stokes[KF_N_AXES]; /* those that are not known have a `refine` of 0 */
    KfCautions cautions;              /* of the fabric's permeabilities */
    bool is_outdated[KF_N_AXES];      /* the fabric's conductivity is from before an edit */
    bool lacks_electrical_factors;    /* of a twin, when its conductivities were found */
    KfMeasuredIntrusion *measured;    /* the user's own curve; or NULL */
} KfReport;

/* `earlier` may be NULL. What still holds of its quick measures is not measured again. */
KfReport *kf_report_new(const KfReportSubject *subject, const KfReport *earlier,
                        const KfProgress *progress, GError **error);
KfReport *kf_report_copy(const KfReport *report);
void kf_report_free(KfReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfReport, kf_report_free)

/* Whether the part exists, and is to be solved along the axis. */
static inline bool kf_report_covers(const KfReport *report, KfReportPart part, KfAxis axis)
{
    return report->of[part].along[axis].is_usable && report->axes >> axis & 1;
}

/* "Scan", "Fabric", "Twin" or "Edited twin". */
const char *kf_report_part_title(const KfReport *report, KfReportPart part);

/* Takes a permeability that has been solved already, if it is that of the report's fabric and
 * settings. `flow` may be NULL. */
void kf_report_offer_flow(KfReport *report, const KfSolution *flow);

/* `measured` may be NULL. */
void kf_report_set_measured(KfReport *report, const KfMeasuredIntrusion *measured);

/* Solves the fabric's permeabilities that the report lacks. */
bool kf_report_solve_flows(KfReport *report, const KfProgress *progress, GError **error);

/* How many slow steps there are to take, at most. */
int kf_report_count_steps(const KfReport *report);

/* Takes the next of those, of which there must be one. A failure leaves the report usable. */
bool kf_report_take_step(KfReport *report, const KfProgress *progress, GError **error);
