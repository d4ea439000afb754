/* Loads a user's file and decodes it, for every reader, and says where in it an error lies. */
#pragma once

#include "base/error.h"

#include <gio/gio.h>
#include <stdint.h>

/* The name by which messages call a file. */
char *kf_file_dup_name(GFile *file);

/* The file's bytes as they are. It then counts as an input. Errors begin with its name. */
GBytes *kf_file_load(GFile *file, GCancellable *cancellable, GError **error);

/* Unpacks gzip, within kf_check_expansion(). Anything else is returned as it is. */
GBytes *kf_bytes_unpack(GBytes *bytes, const char *name, GCancellable *cancellable, GError **error);

/* Turns gzip, a byte-order mark, UTF-16, UTF-32, Windows-1252, CRLF and CR into plain UTF-8 with
 * line feeds and no NUL, not even at the end. Text that is plain already is not copied. */
GBytes *kf_text_decode(GBytes *bytes, const char *name, GCancellable *cancellable, GError **error);

/* Puts "name:line: " before an error's message, or "name: " for line 0. Cancellation stays bare. */
void kf_error_locate(GError **error, const char *name, int64_t line);

/* Sets a located KF_ERROR_FORMAT and returns false. */
bool kf_fail_at(GError **error, const char *name, int64_t line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* The beginning of [start, end), short and clean enough to quote in a message. */
char *kf_text_dup_excerpt(const char *start, const char *end);
