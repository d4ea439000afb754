/* What a TIFF says of its voxels and its pages: in its resolution, or as ImageJ, OME, Avizo or
 * tifffile describe them. */
#pragma once

#include "scan/volume.h"

#include <tiffio.h>

typedef struct {
    double side[3], unit[3]; /* as for kf_volume_set_voxel_size() */
    const char *source;
    double unused_dpi;      /* a resolution that is no calibration; or 0 */
    char bounding_box[256]; /* as Avizo gives it, in place of the sides; or "" */

    /* The pages along each of a stack's axes, and in all; 0 where the description does not say. */
    double n_slices, n_channels, n_times, n_images;
} KfTiffCalibration;

/* Fills zeroed `calibration` from the current directory. */
void kf_tiff_read_calibration(TIFF *tiff, KfTiffCalibration *calibration);

/* Fails where the pages of `volume` are not only its slices, but also channels, times or scans. */
bool kf_tiff_apply_calibration(const KfTiffCalibration *calibration, KfVolume *volume,
                               GError **error);
