/* Zip archives of a few named members, held in memory. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    GBytes *bytes;
} KfZipMember;

bool kf_zip_recognise(GBytes *bytes);

/* The first member is left uncompressed, so that it can show the type of the file. */
bool kf_zip_write(GOutputStream *stream, const KfZipMember *members, int n_members,
                  GCancellable *cancellable, GError **error);

/* Fills in the bytes of those members that the archive has, for the caller to release even after a
 * failure. The limit is that of kf_archive_load(). */
bool kf_zip_read(GBytes *bytes, KfZipMember *members, int n_members, GCancellable *cancellable,
                 GError **error);
