/* Opens a scan in any of its forms; docs/scan-formats.md lists them. */
#pragma once

#include "io/scan/values.h"
#include "scan/segment.h"

/* For choosing a file. */
#define KF_SCAN_ENDINGS                                               \
    "tif tiff btf raw ubc vol img mhd mha nrrd nhdr am tesr npy npz " \
    "h5 hdf5 he5 nxs nc nc4 mat vti vtk dat zip tar tgz gz xz bz2 zst"

/* What a file does not say itself. Zero leaves it to the file's name, size and contents. */
typedef struct {
    int32_t size[3];
    KfValueType type;
    int64_t skip;    /* bytes of a header. Where there are any, the file is raw whatever they say */
    char array[256]; /* the name of the one to read, in a file that holds several */
} KfRawShape;

/* Whether this is a folder, or a file that is named or begins like a scan, or an archive of one. */
bool kf_scan_file_recognise(GFile *file);

/* The domain of errors that another KfRawShape may mend. */
#define KF_RAW_SHAPE_ERROR (kf_raw_shape_error_quark())
GQuark kf_raw_shape_error_quark(void);

/* The names to choose from, where `error` asks which array is the scan; else NULL. */
const char *const *kf_error_get_arrays(const GError *error);

/* Errors begin with the name of the file. */
KfVolume *kf_scan_file_open(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                            GError **error);

/* Reads "400x400x300". */
bool kf_raw_shape_parse(const char *text, int32_t size[3]);
