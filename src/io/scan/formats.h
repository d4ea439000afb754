/* The reader of each format, for scan-file.c. Their errors do not name the file. */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "io/scan/folder.h"
#include "io/scan/layout.h"
#include "io/scan/scan-file.h"

/* A file that is being opened. */
typedef struct {
    KfFolder *folder;
    const char *name;
    KfSource *source;
    const KfRawShape *shape;
    const KfProgress *progress;
} KfOpening;

KfVolume *kf_tiff_open(const KfOpening *opening, GError **error);
KfVolume *kf_png_open(const KfOpening *opening, GError **error);
KfVolume *kf_bmp_open(const KfOpening *opening, GError **error);
KfVolume *kf_raw_open(const KfOpening *opening, GError **error);
KfVolume *kf_metaimage_open(const KfOpening *opening, GError **error);
KfVolume *kf_nrrd_open(const KfOpening *opening, GError **error);
KfVolume *kf_amira_open(const KfOpening *opening, GError **error);
KfVolume *kf_tesr_open(const KfOpening *opening, GError **error);
KfVolume *kf_numpy_open(const KfOpening *opening, GError **error);

/* Opens a file of the folder in whichever format it has. */
KfVolume *kf_member_open(KfFolder *folder, const char *name, const KfRawShape *shape,
                         const KfProgress *progress, GError **error);

/* Stacks the slices among `images`, which are names in the folder. */
KfVolume *kf_stack_open(KfFolder *folder, const GPtrArray *images, GError **error);

/* Puts a file's name before an error's message. */
void kf_error_name_member(GError **error, const char *name);
