/* The choices that turn a scan into a twin. */
#pragma once

#include "app/scan/opened-scan.h"

#include <adwaita.h>

#define KF_TYPE_SCAN_FORM (kf_scan_form_get_type())
G_DECLARE_FINAL_TYPE(KfScanForm, kf_scan_form, KF, SCAN_FORM, AdwBin)

/* Emits "changed" when the user changes the reading, and "reshaped" for the shape of a raw file
 * or the choice of an array. */

/* Starts afresh for a scan. With none, it offers only the shape of a raw file. */
void kf_scan_form_set_scan(KfScanForm *self, const KfOpenedScan *scan);

/* Offers only the choice of an array, which then stays. Only the first list of `names` counts, and
 * later ones may be NULL. */
void kf_scan_form_ask_for_array(KfScanForm *self, const char *const *names);

/* Shows what the plan has chosen wherever the user has not, and offers to crop to a core. */
void kf_scan_form_follow(KfScanForm *self, const KfScanPlan *plan);

/* As if the user had typed it. */
void kf_scan_form_set_threshold(KfScanForm *self, double threshold);

/* Likewise. The crop is about the centre, and keeps `share` of each side. */
void kf_scan_form_crop_centre(KfScanForm *self, double share);
void kf_scan_form_set_binning(KfScanForm *self, int32_t bin);
void kf_scan_form_set_depth(KfScanForm *self, double depth);

/* Only what the user has chosen; the rest is left open, as on the command line. */
KfScanReading kf_scan_form_get_reading(KfScanForm *self);
KfRawShape kf_scan_form_get_shape(KfScanForm *self);
double kf_scan_form_get_depth(KfScanForm *self);

/* What the user has yet to say, or NULL. With `lead`, it also puts the focus there. */
const char *kf_scan_form_find_missing(KfScanForm *self, bool lead);
