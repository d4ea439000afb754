/* What VTK's two forms of an image have in common. */
#pragma once

#include "io/scan/arrays.h"

/* Adds an array of the image, which has `n_points` along each axis. An array of cells has one value
 * fewer along each. Returns NULL where it has several components, or is a mere line. */
KfArray *kf_vtk_image_add(GArray *arrays, const char *name, const int64_t n_points[3],
                          bool is_of_cells, int64_t n_components);

/* Fails for a data set of another `kind` than an image. */
bool kf_vtk_image_refuse_kind(const char *kind, GError **error);

/* VTK's lengths have no unit. Returns `volume`, which may be NULL. */
KfVolume *kf_vtk_image_set_spacing(KfVolume *volume, const double spacing[3]);
