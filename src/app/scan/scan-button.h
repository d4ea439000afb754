/* The ways to open a scan. It gives the window the actions "choose-scan", "choose-slices",
 * "synthetic-scan" and "open-scan", whose parameter is a URI. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_SCAN_BUTTON (kf_scan_button_get_type())
G_DECLARE_FINAL_TYPE(KfScanButton, kf_scan_button, KF, SCAN_BUTTON, KfPanel)
