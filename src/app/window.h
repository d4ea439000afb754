/* The main window. Its "document" property is how its panels and dialogs find the document. */
#pragma once

#include "app/model/document.h"

#include <adwaita.h>

#define KF_TYPE_WINDOW (kf_window_get_type())
G_DECLARE_FINAL_TYPE(KfWindow, kf_window, KF, WINDOW, AdwApplicationWindow)

KfWindow *kf_window_new(GtkApplication *application);
KfDocument *kf_window_get_document(KfWindow *self);

/* Before it is shown: takes the size and the panel of the last window closed, and passes on its
 * own. */
void kf_window_remember_layout(KfWindow *self);

/* NULL opens the bundled sample. */
void kf_window_open(KfWindow *self, GFile *file);
