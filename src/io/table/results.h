/* Permeabilities as CSV, a row for each axis. */
#pragma once

#include "flow/cautions.h"

/* Appends a name from the user as one field, which stays text in a spreadsheet. */
void kf_csv_append_text(const char *name, GString *text);

/* What an export says beside the permeabilities of a scan's twin. */
typedef struct {
    const char *status;       /* "calibrated" and so on; NULL for another sample */
    double stokes[KF_N_AXES]; /* m², on the scan; or NAN */
    bool differs[KF_N_AXES];  /* from that by over 20%, though it is unedited */
    KfCautions cautions;      /* those that its fabric alone does not show */
} KfTwinComparison;

/* `sample` is a name from the user. */
GBytes *kf_results_format(const char *sample, const KfFabric *fabric,
                          const KfSolution *const *solutions, int n_solutions,
                          const KfTwinComparison *twin);
