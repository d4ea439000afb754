/* The files that a scan may be made of: those of a folder, those of an archive, or a single one. */
#pragma once

#include "base/progress.h"
#include "io/scan/scan-file.h"
#include "io/scan/source.h"

typedef struct KfFolder KfFolder;

/* Unpacks an archive, or a single file that is packed. `shape` limits how far raw values are. */
KfFolder *kf_folder_open(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                         GError **error);

KfFolder *kf_folder_ref(KfFolder *folder);
void kf_folder_unref(KfFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFolder, kf_folder_unref)

/* In natural order, "2" before "10", and without hidden files. */
const GPtrArray *kf_folder_get_names(const KfFolder *folder);

/* The paths of the folders within a folder on the disk, in the same order. */
const GPtrArray *kf_folder_get_subfolders(const KfFolder *folder);

/* Whether it was a file that is neither zip nor tar. */
bool kf_folder_is_single(const KfFolder *folder);

bool kf_folder_is_archive(const KfFolder *folder);

/* Unpacks a file whose name ends in .gz, and stops soon after `most` bytes. Files that lie beside a
 * single one can be read too, but none outside its folder. */
KfSource *kf_folder_read(const KfFolder *folder, const char *name, int64_t most,
                         const KfProgress *progress, GError **error);

/* Whether that is one of `extensions`, given as "|tif|tiff|". */
bool kf_name_has_extension(const char *name, const char *extensions);
