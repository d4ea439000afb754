/* Neper's .tess files. */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

/* Errors begin with the name of the file and, where there is one, the line: "name:12: …". */
KfMesh *kf_tess_read(GFile *file, const KfProgress *progress, GError **error);
KfMesh *kf_tess_parse(GBytes *bytes, const char *name, const KfProgress *progress, GError **error);
