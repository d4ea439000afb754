/* The ways in which a file or a sample comes to a window, and the actions for them. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define KF_TYPE_OPENER (kf_opener_get_type())
G_DECLARE_FINAL_TYPE(KfOpener, kf_opener, KF, OPENER, GObject)

/* Emits "arrived" (KfIncomingSample *) for a sample that is ready to replace the document's. */
KfOpener *kf_opener_new(GtkApplicationWindow *window, KfDocument *document);

void kf_opener_open(KfOpener *self, GFile *file);

/* Opens the first of the ready examples. */
void kf_opener_open_sample(KfOpener *self);
