/* The actions win.export-…, each of which asks for a file and writes it in a job. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

void kf_exports_install(GtkApplicationWindow *window, KfDocument *document);
