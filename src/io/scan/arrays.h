/* Files that may hold several named arrays, of which one is the scan. */
#pragma once

#include "io/scan/formats.h"

typedef struct {
    char *name;      /* in UTF-8 */
    KfLayout layout; /* its size is 0 where that is not known */
    char *obstacle;  /* a sentence on why it cannot be read; or NULL */
    int64_t detail;  /* for the format's own use */
} KfArray;

/* An empty list of KfArray. */
GArray *kf_arrays_new(void);

/* Adds an array whose `rank` lengths are given from the fastest index to the slowest, or are not
 * known for a rank of −1. Returns it, or NULL where it is a mere number or list. */
KfArray *kf_arrays_add(GArray *arrays, const char *name, const int64_t *lengths, int rank);

/* The array that `wanted` names, or where that is empty, the only one that can be the scan. Fails
 * too where it has an obstacle, or is beyond the limits of a scan. */
const KfArray *kf_arrays_choose(const GArray *arrays, const char *wanted, GError **error);

/* Notes which array was read, where the user did not say. Returns `volume`, which may be NULL. */
KfVolume *kf_arrays_note_choice(const GArray *arrays, const KfArray *chosen, const char *wanted,
                                KfVolume *volume);
