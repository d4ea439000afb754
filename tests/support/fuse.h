/* Cancels long work at a chosen report of its progress. */
#pragma once

#include "base/progress.h"

typedef struct {
    GCancellable *cancellable;
    int reports_left;
} KfFuse;

/* The `report` of a KfProgress whose `data` is a fuse. */
static inline void kf_fuse_burn(G_GNUC_UNUSED const char *stage, double fraction, void *data)
{
    KfFuse *fuse = data;
    g_assert_true(fraction >= 0 && fraction <= 1);
    if (fuse->reports_left-- == 0)
        g_cancellable_cancel(fuse->cancellable);
}
