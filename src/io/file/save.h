/* Saves a file whole or not at all: a full disk, an error or a kill leaves the old one as it was.
 */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* Writes the contents to `stream`, which is buffered, and leaves it open. */
typedef bool (*KfWriteFunc)(GOutputStream *stream, void *data, GCancellable *cancellable,
                            GError **error);

/* Errors begin with the name of the file. A symbolic link is followed, and permissions are kept.
 * A device or a pipe, such as /dev/stdout, is written to directly. */
bool kf_save_stream(GFile *file, KfWriteFunc write, void *data, GCancellable *cancellable,
                    GError **error);
bool kf_save_bytes(GFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);
