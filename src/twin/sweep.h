/* Work on each slice of a scan, on all cores, with progress. Private to this folder. */
#pragma once

#include "base/progress.h"

#include <stdint.h>

typedef struct {
    void (*work)(int32_t slice, void *data); /* in any order, and at the same time */
    void *data;
    int32_t n_slices;
    const char *stage;
    double from, to; /* the fractions of the stage that it begins and ends with */
} KfSweep;

/* False only when it is cancelled. Reports on the calling thread. */
bool kf_sweep(KfSweep sweep, const KfProgress *progress, GError **error);
