/* The properties of cells as a table: an id or a Neper group, and a permeability. */
#pragma once

#include "fabric/fabric.h"

#include <gio/gio.h>

/* Gives the fabric the table's materials in place of its own, so a grain that the table leaves out
 * has the matrix permeability. After an error the fabric is unchanged. Errors begin with the name
 * of the file and, where there is one, the line. */
bool kf_materials_read(GFile *file, KfFabric *fabric, GError **error);
bool kf_materials_parse(GBytes *bytes, const char *name, KfFabric *fabric, GError **error);

/* Whether the bytes are a table whose header is that of materials, and not that of voids. */
bool kf_materials_recognise(GBytes *bytes, const char *name);

/* Whether any cell has a property, so that there is something to write. */
bool kf_fabric_has_cell_properties(const KfFabric *fabric);

/* With the fabric's voids, this reads back as the same fabric, to the last bit. */
GBytes *kf_materials_format(const KfFabric *fabric);
