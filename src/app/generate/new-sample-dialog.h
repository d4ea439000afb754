/* Asks what a new sample should be like, makes it, and opens it in the window. */
#pragma once

#include "app/model/document.h"

#include <adwaita.h>

#define KF_TYPE_NEW_SAMPLE_DIALOG (kf_new_sample_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfNewSampleDialog, kf_new_sample_dialog, KF, NEW_SAMPLE_DIALOG, AdwWindow)

/* Closing hides it, and stops its work. */
GtkWindow *kf_new_sample_dialog_new(GtkWindow *parent, KfDocument *document);
