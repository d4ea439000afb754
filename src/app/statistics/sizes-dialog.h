/* Takes sizes from the user's tables or from a lognormal, and shows them before they are used. */
#pragma once

#include "app/widgets/panel.h"
#include "statistics/statistics.h"

#define KF_TYPE_SIZES_DIALOG (kf_sizes_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfSizesDialog, kf_sizes_dialog, KF, SIZES_DIALOG, AdwWindow)

void kf_sizes_dialog_present(GtkWindow *parent, KfDocument *document,
                             const KfStatistics *statistics);

/* As when the user chooses this file. */
void kf_sizes_dialog_open_table(KfSizesDialog *self, GFile *file);
