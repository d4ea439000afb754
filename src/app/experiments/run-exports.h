/* Exports what the open experiment has measured. The files are written by a worker. */
#pragma once

#include "app/model/document.h"

typedef enum {
    KF_RUN_EXPORT_CURVES, /* all of its curves, as one table */
    KF_RUN_EXPORT_SWEEP,
    KF_RUN_EXPORT_FRAMES, /* of the present run, for ParaView */
} KfRunExport;

/* Does nothing where there is no such result, as when a sample was opened meanwhile. */
void kf_document_export_run(KfDocument *document, KfRunExport kind, GFile *file);
