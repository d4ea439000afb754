/* Voids as CSV: dimension, id, volume. */
#pragma once

#include "fabric/fabric.h"

#include <gio/gio.h>

/* Errors begin with the name of the file and, where there is one, the line: "name:12: …". */
KfFabric *kf_voids_read(GFile *file, const KfMesh *mesh, GError **error);
KfFabric *kf_voids_parse(GBytes *bytes, const char *name, const KfMesh *mesh, GError **error);

/* Reads back as the same fabric, to the last bit. */
GBytes *kf_voids_format(const KfFabric *fabric);
