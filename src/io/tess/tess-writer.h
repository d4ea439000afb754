/* Writes a mesh as a .tess file of Neper's format 3.5. */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

/* The text reads back as the same mesh, to the last bit unless it is a tilted 2D one. It has a
 * **domain section where the mesh fills a box, a rectangle or a generated cylinder. Fails only when
 * it is cancelled. */
GBytes *kf_tess_format(const KfMesh *mesh, const KfProgress *progress, GError **error);
