/* Lists the records of a small mesh from its polygons, finding the vertices, edges and faces that
 * they share. Each search is linear. */
#pragma once

#include "mesh/builder.h"

/* The signed id of the face with these `n` corners, in order; it is added if it is new. Points
 * within `tolerance` of each other are one vertex. */
int32_t kf_records_find_polygon(KfRecords *records, int32_t n, const KfVec3 *corners,
                                double tolerance);

/* A few cells of a mesh, an array of int32_t, as a mesh of their own: in that order, in the same
 * place and with the same labels. */
KfMesh *kf_mesh_new_from_cells(const KfMesh *mesh, const GArray *cells, GError **error);

/* Likewise one cell, and on request those that share a facet with it. */
KfMesh *kf_mesh_new_from_cell(const KfMesh *mesh, int32_t cell, bool with_neighbours,
                              GError **error);
