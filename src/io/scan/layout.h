/* Values that follow each other in a file, x fastest: what most formats hold after their header. */
#pragma once

#include "io/scan/source.h"
#include "io/scan/values.h"
#include "scan/volume.h"

typedef enum {
    KF_CODING_RAW,
    KF_CODING_DEFLATE, /* zlib or gzip */
    KF_CODING_BZIP2,
    KF_CODING_RUNS, /* Amira's HxByteRLE */
    KF_CODING_TEXT,
} KfCoding;

typedef struct {
    int64_t size[3];
    KfValueType type;
    KfCoding coding;
    int64_t offset; /* of the data in the file */
    int64_t skip;   /* bytes before the values, once decoded; −1 where the values end the file */
    bool ends_file; /* so that raw data to spare show the header to be wrong */
} KfLayout;

KfVolume *kf_layout_open(KfSource *source, const KfLayout *layout, const KfProgress *progress,
                         GError **error);

/* Decodes what follows `offset` until there are `wanted` bytes, or no more. Text gives floats. */
KfSource *kf_source_decode(const KfSource *source, int64_t offset, KfCoding coding, int64_t wanted,
                           const KfProgress *progress, GError **error);
