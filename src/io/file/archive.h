/* The one reader of archives: zip and tar, bare or packed with gzip, xz, bzip2 or zstd. Any other
 * file, packed or not, counts as an archive of one member. Errors do not name the file. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct KfArchive KfArchive;

typedef struct {
    const char *name; /* its path, in UTF-8; NULL where the file is neither zip nor tar */
    int64_t size;     /* unpacked, as the file states it; -1 where it does not */
    const char *link; /* the path of the member that this one is a link to; or NULL */
} KfMember;

/* Both start before the first member. A file is read as it is needed, and cannot be a pipe. */
KfArchive *kf_archive_open(GFile *file, GCancellable *cancellable, GError **error);
KfArchive *kf_archive_open_bytes(GBytes *bytes, GCancellable *cancellable, GError **error);
void kf_archive_free(KfArchive *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfArchive, kf_archive_free)

/* Moves to the next member that is a regular file. `*member` lasts until the next move, and is
 * NULL after the last. */
bool kf_archive_next(KfArchive *archive, const KfMember **member, GError **error);

/* The same, but it also stops at hard and symbolic links, which have no contents of their own. */
bool kf_archive_next_with_links(KfArchive *archive, const KfMember **member, GError **error);

/* Moves to the first member of that name, whatever its case; `*member` is NULL if there is none. */
bool kf_archive_find(KfArchive *archive, const char *name, const KfMember **member, GError **error);

/* Reads on in the member, and returns how many bytes came: fewer than `size` only at its end, which
 * is where a wrong checksum shows. -1 is a failure. */
gssize kf_archive_read(KfArchive *archive, void *buffer, size_t size, GError **error);

/* The rest of the member. All that is loaded from one archive is held to kf_check_expansion(). */
GBytes *kf_archive_load(KfArchive *archive, GError **error);

/* How far into the file the reading has come, from 0 to 1. */
double kf_archive_get_fraction(const KfArchive *archive);
