/* The scan behind a twin: its facts, its Stokes check, and the ways to compare the two. Hidden for
 * any other sample. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_SCAN_GROUP (kf_scan_group_get_type())
G_DECLARE_FINAL_TYPE(KfScanGroup, kf_scan_group, KF, SCAN_GROUP, KfPanel)
