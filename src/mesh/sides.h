#pragma once

#include "mesh/mesh.h"

/* The area (in 2D, the length) over which flow along an axis is spread: volume / length, or that of
 * the two sides where holes between them take up over 2% of the volume. 0 for an unusable axis. */
double kf_mesh_cross_section(const KfMesh *mesh, KfAxis axis);
