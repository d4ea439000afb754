/* Lists the records of a small mesh from its polygons, finding the vertices, edges and faces that
 * they share. Each search is linear. */
#pragma once

#include "mesh/builder.h"

/* The signed id of the face with these `n` corners, in order; it is added if it is new. Points
 * within `tolerance` of each other are one vertex. */
int32_t kf_records_find_polygon(KfRecords *records, int32_t n, const KfVec3 *corners,
                                double tolerance);

/* One cell of a mesh as a mesh of its own, in the same place and with the same label. */
KfMesh *kf_mesh_new_from_cell(const KfMesh *mesh, int32_t cell, GError **error);
