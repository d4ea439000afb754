/* Brings voids from a file into a document. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

/* Adds win.import-voids. */
void kf_import_install(GtkApplicationWindow *window, KfDocument *document);

/* Whether the file's name is that of a table. */
bool kf_file_is_table(GFile *file);

/* Replaces the voids, as one undo step, once they are read. */
void kf_import_voids(void *window, GFile *file);
