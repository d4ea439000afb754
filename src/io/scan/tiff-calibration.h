/* What a TIFF says of its voxels: in its resolution, or as ImageJ, OME or Avizo describe them. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <tiffio.h>

typedef struct {
    double spacing[3], unit; /* as for kf_volume_set_spacing() */
    double n_images;         /* as ImageJ counts them; or 0 */
    char bounding_box[256];  /* as Avizo gives it, in place of the spacing; or "" */
} KfTiffCalibration;

/* Fills zeroed `calibration` from the current directory. Fails for channels or a series in time. */
bool kf_tiff_read_calibration(TIFF *tiff, KfTiffCalibration *calibration, GError **error);
