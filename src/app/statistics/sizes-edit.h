/* One change to the sizes in some statistics, which a worker can carry out. */
#pragma once

#include "base/progress.h"
#include "io/table/sizes.h"
#include "statistics/statistics.h"

typedef enum {
    KF_SOURCE_UNCHANGED,
    KF_SOURCE_TABLE,
    KF_SOURCE_LOGNORMAL,
    KF_SOURCE_NONE,
    KF_SOURCE_FEATURES, /* replaces every kind */
} KfSizeSource;

typedef struct {
    KfSizeSource source;
    KfVoidKind kind;
    GFile *file;            /* NULL leaves a table's sizes unchanged */
    char *sheet, *column;   /* empty where they are to be found */
    KfSizeHints hints;      /* but for those two */
    double smallest_grain;  /* m, its diameter */
    double mean, deviation; /* m, of the diameter */

    KfStatistics *statistics; /* changed in place */
    char *understood;         /* for users; NULL unless a table was read */
} KfSizesEdit;

/* The `work` and `free_data` of a KfJob. */
bool kf_sizes_edit_apply(void *data, const KfProgress *progress, GError **error);
void kf_sizes_edit_free(void *data);
