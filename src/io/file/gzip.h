/* Unpacks gzip as it is read. Unlike libarchive's filter, this verifies the checksums. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct KfGzip KfGzip;

bool kf_gzip_recognise(const void *data, size_t size);

KfGzip *kf_gzip_new(GInputStream *packed);
void kf_gzip_free(KfGzip *gzip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfGzip, kf_gzip_free)

/* As g_input_stream_read(). Members that follow one another are joined, as by gunzip. */
gssize kf_gzip_read(KfGzip *gzip, void *buffer, size_t size, GCancellable *cancellable,
                    GError **error);
