/* Brings voids from a file into a document. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define KF_TYPE_IMPORTER (kf_importer_get_type())
G_DECLARE_FINAL_TYPE(KfImporter, kf_importer, KF, IMPORTER, GObject)

/* Adds win.import-voids. */
KfImporter *kf_importer_new(GtkApplicationWindow *window, KfDocument *document);

/* Whether the file's name is that of a table. */
bool kf_file_is_table(GFile *file);

/* Replaces the voids, as one undo step, once they are read. */
void kf_importer_read_voids(KfImporter *self, GFile *file);
