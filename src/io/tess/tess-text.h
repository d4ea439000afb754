/* What the parts of the .tess writer share. Private to this folder. */
#pragma once

#include "mesh/mesh.h"

/* Each appends a space and then its value. */
void kf_tess_append_integer(GString *text, int32_t value);
void kf_tess_append_number(GString *text, double value);
void kf_tess_append_point(GString *text, const KfMesh *mesh, KfVec3 point);

/* Appends nothing unless the mesh fills a box, a rectangle or a generated cylinder. */
void kf_tess_append_domain(GString *text, const KfMesh *mesh);
