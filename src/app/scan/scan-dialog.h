/* Shows a scan, lets the user say how to read it, and makes its twin. */
#pragma once

#include "app/model/document.h"

#include <adwaita.h>

#define KF_TYPE_SCAN_DIALOG (kf_scan_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfScanDialog, kf_scan_dialog, KF, SCAN_DIALOG, AdwWindow)

/* With no file, it shows the synthetic sandstone. */
GtkWindow *kf_scan_dialog_new(GtkWindow *parent, KfDocument *document, GFile *file);
