/* Bytes that can be read at any place: a file, or a part of one. Whatever is packed is unpacked to
 * a nameless scratch file first, so that neither its size nor the order of reading matters. */
#pragma once

#include "base/progress.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct KfSource KfSource;

/* Fails for anything but a regular file. */
KfSource *kf_source_open(const char *path, GError **error);

/* Empty, for kf_source_append(). It lies in TMPDIR, or else in /var/tmp. */
KfSource *kf_source_new_scratch(GError **error);
bool kf_source_append(KfSource *scratch, const void *bytes, size_t size, GError **error);

/* Fails unless the disk has room to append that many bytes. */
bool kf_source_check_disk_space(const KfSource *scratch, int64_t size, GError **error);

bool kf_source_append_part(KfSource *scratch, const KfSource *source, int64_t offset, int64_t size,
                           const KfProgress *progress, GError **error);

/* The same bytes as a file of their own, for another program. A part of a file is copied. */
KfSource *kf_source_new_whole_file(KfSource *source, const KfProgress *progress, GError **error);

/* A new descriptor of the file in which the source lies. */
int kf_source_dup_descriptor(const KfSource *source);

/* A scratch file that holds `bytes`. */
KfSource *kf_source_new_from_bytes(GBytes *bytes, GError **error);

/* The part must lie within the whole. */
KfSource *kf_source_new_part(KfSource *whole, int64_t offset, int64_t size);

KfSource *kf_source_ref(KfSource *source);
void kf_source_unref(KfSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSource, kf_source_unref)

int64_t kf_source_get_size(const KfSource *source);

/* Reads exactly `size` bytes, or fails. */
bool kf_source_read(const KfSource *source, int64_t offset, void *bytes, size_t size,
                    GError **error);

/* Reads as many of `size` bytes as there are, and returns their number. */
size_t kf_source_read_some(const KfSource *source, int64_t offset, void *bytes, size_t size);

bool kf_source_starts_with(const KfSource *source, const char *magic);

/* Sets the error for a file that ends too early, and returns false. */
bool kf_fail_truncated(GError **error);

/* Reads a source in order. Start with `KfCursor cursor = {.source = source}`. */
typedef struct {
    const KfSource *source;
    int64_t offset; /* of the next byte */
    size_t at, filled;
    uint8_t buffer[1 << 14];
} KfCursor;

/* The next byte, or −1 at the end. */
int kf_cursor_next(KfCursor *cursor);

/* The next line, stripped and as valid UTF-8, however it ends; or NULL at the end of the text. */
char *kf_cursor_dup_line(KfCursor *cursor);
