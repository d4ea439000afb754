/* What the commands for realisations and ensembles print and save. */
#pragma once

#include "cli/plot-options.h"
#include "ensemble/runs.h"
#include "io/json/json.h"

/* The rock, the placement and the seed. */
void kf_report_label_as_text(const KfRunLabel *label);
void kf_report_label_as_json(const KfRunLabel *label, JsonObject *report);

void kf_report_runs_as_text(const KfRuns *runs);
void kf_report_runs_as_json(const KfRuns *runs, JsonObject *report);

/* With a NULL `path`, these do nothing. */
bool kf_save_to_path(const char *path, GBytes *bytes, GError **error);
bool kf_save_runs(const char *path, const KfRuns *runs, GError **error);
