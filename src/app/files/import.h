/* Brings a table of voids, or of an ensemble's runs, into a document. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define KF_TYPE_IMPORTER (kf_importer_get_type())
G_DECLARE_FINAL_TYPE(KfImporter, kf_importer, KF, IMPORTER, GObject)

/* Adds win.import-voids and win.import-runs. */
KfImporter *kf_importer_new(GtkApplicationWindow *window, KfDocument *document);

/* Whether the file's name is that of a table. */
bool kf_file_is_table(GFile *file);

/* Runs join the ensembles. Anything else replaces the voids, as one undo step. */
void kf_importer_read(KfImporter *self, GFile *file);
