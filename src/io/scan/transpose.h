/* Values that are stored with z fastest, as by Fortran's order in NumPy and by Palabos. */
#pragma once

#include "io/scan/layout.h"

/* A scratch file with the same values, x fastest. The layout's coding must be raw. */
KfSource *kf_source_transpose(const KfSource *source, const KfLayout *layout,
                              const KfProgress *progress, GError **error);
