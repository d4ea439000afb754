/* Shows a scan, lets the user say how to read it, and makes its twin, which it sets calibrating. */
#pragma once

#include "app/model/document.h"

#include <adwaita.h>

#define KF_TYPE_SCAN_DIALOG (kf_scan_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfScanDialog, kf_scan_dialog, KF, SCAN_DIALOG, AdwWindow)

/* With no file, it shows the synthetic sandstone. */
GtkWindow *kf_scan_dialog_new(GtkWindow *parent, KfDocument *document, GFile *file);

/* How to make a scan small enough for its Stokes flow to fit in the memory that is free. */
typedef enum {
    KF_REDUCE_NOT,
    KF_REDUCE_BY_CROPPING,
    KF_REDUCE_BY_BINNING,
} KfScanReduction;

/* For the scan that the document keeps, which has been unpacked. */
GtkWindow *kf_scan_dialog_new_for_kept(GtkWindow *parent, KfDocument *document,
                                       KfScanReduction reduction);
