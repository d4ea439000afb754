/* Which of a folder's images are the slices of one scan. */
#pragma once

#include "io/scan/folder.h"
#include "scan/volume.h"

/* Chooses among `images`, which are names in natural order, and borrows them. Adds to `notes` what
 * it passes over. Fails where two series are equally likely. */
GPtrArray *kf_slice_series_choose(const GPtrArray *images, GPtrArray *notes, GError **error);

/* Takes the voxel size from the log that a SkyScan scanner keeps beside the series that starts with
 * `first`, if there is one. Fails where the log shows the images to be projections. */
bool kf_skyscan_read_log(const KfFolder *folder, const char *first, KfVolume *volume,
                         GError **error);
