/* Voids as a table: dimension, id, and a volume, an aperture or a diameter. The properties of
 * cracks have further columns; those of cells are in io/table/materials.h. */
#pragma once

#include "fabric/fabric.h"

#include <gio/gio.h>

/* `unit` is the length of one unit of the mesh, in m. Only a header with a unit of its own needs
 * it, and fails with KF_ERROR_VALUE where it is 0. Errors begin with the name of the file and,
 * where there is one, the line: "name:12: …". */
KfFabric *kf_voids_read(GFile *file, const KfMesh *mesh, double unit, GError **error);
KfFabric *kf_voids_parse(GBytes *bytes, const char *name, const KfMesh *mesh, double unit,
                         GError **error);

/* Reads back as the same voids and cracks' properties, to the last bit. */
GBytes *kf_voids_format(const KfFabric *fabric);
