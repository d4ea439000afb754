/* What users call elements and voids. */
#pragma once

#include "base/number.h"
#include "fabric/fabric.h"

/* "Cell 17", "Face 204" or "Edge 9", by the file's own ids. */
KfText kf_element_title(const KfMesh *mesh, int32_t element);

/* "Pore", "Crack" or "Channel". */
const char *kf_void_title(KfVoidKind kind);

/* A share from 0 to 1, as "21.4 %". */
KfText kf_percent_readable(double share);
