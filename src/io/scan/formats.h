/* The reader of each format, for scan-file.c. Their errors do not name the file. */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "io/scan/folder.h"
#include "io/scan/layout.h"
#include "io/scan/scan-file.h"

/* What a reader is given: the file to open, and its folder. */
typedef struct {
    KfFolder *folder;
    const char *name;
    KfSource *source;
    const KfRawShape *shape;
    const KfProgress *progress;
} KfScanInput;

KfVolume *kf_tiff_open(const KfScanInput *input, GError **error);
KfVolume *kf_png_open(const KfScanInput *input, GError **error);
KfVolume *kf_bmp_open(const KfScanInput *input, GError **error);
KfVolume *kf_raw_open(const KfScanInput *input, GError **error);
KfVolume *kf_metaimage_open(const KfScanInput *input, GError **error);
KfVolume *kf_nrrd_open(const KfScanInput *input, GError **error);
KfVolume *kf_amira_open(const KfScanInput *input, GError **error);
KfVolume *kf_tesr_open(const KfScanInput *input, GError **error);
KfVolume *kf_numpy_open(const KfScanInput *input, GError **error);
KfVolume *kf_jpeg_open(const KfScanInput *input, GError **error);
KfVolume *kf_hdf5_open(const KfScanInput *input, GError **error);
KfVolume *kf_matlab_open(const KfScanInput *input, GError **error);
KfVolume *kf_netcdf_open(const KfScanInput *input, GError **error);
KfVolume *kf_vtk_legacy_open(const KfScanInput *input, GError **error);
KfVolume *kf_vtk_xml_open(const KfScanInput *input, GError **error);
KfVolume *kf_text_voxels_open(const KfScanInput *input, GError **error);

/* Whether a file that begins with these bytes holds nothing but numbers as text. */
bool kf_text_voxels_recognise(const char *head, size_t size);

/* Reads the header of a .npy file, and hands over its text unless `header` is NULL. */
bool kf_numpy_read_layout(const KfSource *source, KfLayout *layout, char **header, GError **error);

/* For an array of NumPy's booleans. Also says so in a note. */
void kf_volume_take_true_as_pore(KfVolume *volume);

/* Opens a file of the folder in whichever format it has. */
KfVolume *kf_member_open(KfFolder *folder, const char *name, const KfRawShape *shape,
                         const KfProgress *progress, GError **error);

/* Stacks the slices among `images`, which are names in the folder. */
KfVolume *kf_stack_open(KfFolder *folder, const GPtrArray *images, GError **error);

/* Puts a file's name before an error's message. */
void kf_error_name_member(GError **error, const char *name);
