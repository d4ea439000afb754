/* The actions win.export-…, each of which asks for a file and writes it in a job. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define KF_TYPE_EXPORTER (kf_exporter_get_type())
G_DECLARE_FINAL_TYPE(KfExporter, kf_exporter, KF, EXPORTER, GObject)

KfExporter *kf_exporter_new(GtkApplicationWindow *window, KfDocument *document);
