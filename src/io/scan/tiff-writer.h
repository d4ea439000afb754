/* A segmented scan as a TIFF stack, for other programs. */
#pragma once

#include "base/progress.h"
#include "scan/scan.h"

/* Whether a file name ends in .tif or .tiff, in any letter case. */
bool kf_name_is_tiff(const char *name);

/* One page for each z, of 8 bits: 255 for pore and 0 for solid. The voxel size is recorded as
 * ImageJ does it. Saves whole or not at all. */
bool kf_tiff_save(const KfScan *scan, GFile *file, const KfProgress *progress, GError **error);
