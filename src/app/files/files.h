/* Keeps a window's work: saves it, and asks before another sample or closing would lose it. */
#pragma once

#include "app/files/opener.h"

#define KF_TYPE_FILES (kf_files_get_type())
G_DECLARE_FINAL_TYPE(KfFiles, kf_files, KF, FILES, GObject)

/* The window owns it, and releases it when it is disposed of. */
KfFiles *kf_files_new(GtkApplicationWindow *window, KfDocument *document, KfOpener *opener);
