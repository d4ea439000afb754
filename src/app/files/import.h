/* Brings voids from a file into a document. */
#pragma once

#include "app/model/document.h"

/* Whether the file's name is that of a table. */
bool kf_file_is_table(GFile *file);

/* Replaces the voids, as one undo step, once they are read. `slot` is as for kf_jobs_start(). */
void kf_import_voids(KfDocument *document, GFile *file, GCancellable **slot);
