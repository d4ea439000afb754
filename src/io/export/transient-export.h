/* A run as files: its rates for a spreadsheet, and its frames for ParaView. */
#pragma once

#include "flow/run.h"

/* CSV, with a row for each reading. Every boundary has a column, whatever the sample. */
bool kf_run_save_rates(const KfRun *run, GFile *file, GError **error);

/* Saves the index NAME.pvd, last, and a .vtu file for each frame in the folder NAME-frames. */
bool kf_run_save_series(const KfRun *run, GFile *index, const KfProgress *progress, GError **error);
