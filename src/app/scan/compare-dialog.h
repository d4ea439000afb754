/* A slice of the scan, beside the same slice of the fabric and of a realisation. */
#pragma once

#include "app/model/document.h"
#include "scan/scan.h"

#include <adwaita.h>

#define KF_TYPE_COMPARE_DIALOG (kf_compare_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfCompareDialog, kf_compare_dialog, KF, COMPARE_DIALOG, AdwWindow)

/* It shows the document's fabric and statistics as they are now. */
GtkWindow *kf_compare_dialog_new(GtkWindow *parent, KfDocument *document, const KfScan *scan);
