/* Finds the fabric that an option names: a variant of the project, its unedited twin, or a file. */
#pragma once

#include "cli/sample.h"
#include "io/project/variants.h"

/* `name` is that of a variant or, where none has it, "twin". The error lists the variants. */
KfVariant *kf_sample_dup_variant(const KfSample *sample, const char *name,
                                 const KfProgress *progress, GError **error);

/* The same, but a name that no variant has may be that of a project or a tessellation. */
KfVariant *kf_sample_dup_variant_or_file(const KfSample *sample, const char *name,
                                         const KfProgress *progress, GError **error);
