/* The actions win.export-…, each of which asks for a file and writes it in a job. */
#pragma once

#include "app/model/document.h"
#include "io/project/project.h"

#include <gtk/gtk.h>

#define KF_TYPE_EXPORTER (kf_exporter_get_type())
G_DECLARE_FINAL_TYPE(KfExporter, kf_exporter, KF, EXPORTER, GObject)

KfExporter *kf_exporter_new(GtkApplicationWindow *window, KfDocument *document);

/* The document as a project, but with the displayed fabric and the settings of its flow. */
KfProject *kf_document_dup_displayed_project(KfDocument *document);
