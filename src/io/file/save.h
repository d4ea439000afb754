/* Saves a file whole or not at all: a full disk, an error or a kill leaves the old one as it was.
 */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* Writes the contents to `stream`, which is buffered, and leaves it open. */
typedef bool (*KfWriteFunc)(GOutputStream *stream, void *data, GCancellable *cancellable,
                            GError **error);

/* Whether it is a device, a pipe or an open descriptor, such as /dev/stdout. Saving adds to those.
 */
bool kf_file_is_stream(GFile *file);

/* Errors begin with the name of the file. One of the inputs (io/file/inputs.h) is refused. A
 * symbolic link is followed, and the file keeps its owner, permissions and other attributes. */
bool kf_save_stream(GFile *file, KfWriteFunc write, void *data, GCancellable *cancellable,
                    GError **error);
bool kf_save_bytes(GFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);
