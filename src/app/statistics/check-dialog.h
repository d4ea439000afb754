/* Sets the document's voids beside its statistics, to be judged by eye. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_CHECK_DIALOG (kf_check_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfCheckDialog, kf_check_dialog, KF, CHECK_DIALOG, AdwWindow)

void kf_check_dialog_present(GtkWindow *parent, KfDocument *document);
