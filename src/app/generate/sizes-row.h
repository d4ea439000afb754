/* A row in which a table of sizes is chosen, and which says how it was read. */
#pragma once

#include "app/model/jobs.h"
#include "io/table/sizes.h"

#include <adwaita.h>

#define KF_TYPE_SIZES_ROW (kf_sizes_row_get_type())
G_DECLARE_FINAL_TYPE(KfSizesRow, kf_sizes_row, KF, SIZES_ROW, AdwActionRow)

/* Call before the row is shown. It emits "changed" when it has another table, or none. */
void kf_sizes_row_set_jobs(KfSizesRow *self, KfJobs *jobs);

/* As if the user had chosen the file. */
void kf_sizes_row_load(KfSizesRow *self, GFile *file);

/* NULL where there is none. */
const KfSizeTable *kf_sizes_row_get_table(KfSizesRow *self);
