/* A window's dealings with files, and the actions for them. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define KF_TYPE_FILES (kf_files_get_type())
G_DECLARE_FINAL_TYPE(KfFiles, kf_files, KF, FILES, GObject)

/* The window owns it, and releases it when it is disposed of. */
KfFiles *kf_files_new(GtkApplicationWindow *window, KfDocument *document);

void kf_files_open(KfFiles *self, GFile *file);

/* Opens the rock that is built into the program. */
void kf_files_open_sample(KfFiles *self);

/* The menu of recent files. */
GMenuModel *kf_files_get_recent(KfFiles *self);
