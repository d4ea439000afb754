/* Mercury intrusion into a fabric, which invades the voids from the surface, widest first. */
#pragma once

#include "fabric/fabric.h"
#include "structure/pore-sizes.h"

/* For each element, in file units: the entry diameter of the narrowest void on the widest way to it
 * from the surface, its own void included. So mercury fills it at that diameter. 0 where it never
 * does. A crack enters as a tube of twice its aperture, and voids that touch are connected. A
 * periodic sample counts as cut out along its cells. For g_free(). */
double *kf_fabric_dup_filling_diameters(const KfFabric *fabric);

/* The size of a crack is its aperture. The curves have a point for each size, but leave out those
 * that add under 0.5% of the volume. A periodic axis has no critical diameter. `unit` is in m. */
KfPoreSizes *kf_fabric_measure_pore_sizes(const KfFabric *fabric, double unit);
