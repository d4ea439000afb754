/* The runs of an ensemble as CSV. */
#pragma once

#include "ensemble/runs.h"

/* Reads back as the same runs, to the last bit. */
GBytes *kf_runs_format(const KfRuns *runs);

/* Adds a file's runs to `runs`, which takes the file's label where its own has no fingerprint. A
 * run that is there already goes to `repeated`, an array of KfEnsembleRun, which may be NULL. Fails
 * on runs of another ensemble, and on a repeat with another result. */
bool kf_runs_parse(GBytes *bytes, const char *name, KfRuns *runs, GArray *repeated, GError **error);

/* The runs of a file, of which there must be some. */
KfRuns *kf_runs_parse_whole(GBytes *bytes, const char *name, GError **error);

/* Whether a table is meant as one of runs, even if it is damaged. */
bool kf_runs_recognise(GBytes *bytes);
