/* Changes to the voids on a selection of elements, which is a GArray of int32_t. */
#pragma once

#include "fabric/fabric.h"

/* Opens or widens them to `width`, in file units, as the brush does. Fails, and changes nothing,
 * where a void would be larger than the sample. */
bool kf_fabric_open_voids(KfFabric *fabric, const GArray *selection, double width, GError **error);

/* Multiplies the apertures of cracks and the diameters of channels by a positive factor. A pore is
 * a whole cell, and stays as it is. Fails in the same way. */
bool kf_fabric_scale_voids(KfFabric *fabric, const GArray *selection, double factor,
                           GError **error);

void kf_fabric_remove_voids(KfFabric *fabric, const GArray *selection);
