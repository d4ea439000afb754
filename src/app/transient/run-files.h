/* Saves a run's files in the background, and tells the user how that went. */
#pragma once

#include "app/model/document.h"
#include "flow/run.h"

typedef enum {
    KF_RUN_SERIES, /* for ParaView */
    KF_RUN_RATES,
} KfRunFile;

void kf_run_files_save(KfDocument *document, const KfRun *run, KfRunFile kind, GFile *file);
