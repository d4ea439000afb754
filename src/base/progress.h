/* How long work reports and is cancelled. Every function takes NULL for "nobody is watching". */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
    GCancellable *cancellable; /* may be NULL */
    /* Called on the working thread. `stage` is a static, translated text. May be NULL. */
    void (*report)(const char *stage, double fraction, void *data);
    void *data;
} KfProgress;

/* Reports that `fraction` of `stage` is done. False, with G_IO_ERROR_CANCELLED, means stop. */
bool kf_progress_step(const KfProgress *progress, const char *stage, double fraction,
                      GError **error);
