/* Edits the condition on one boundary. */
#pragma once

#include "app/widgets/panel.h"
#include "flow/conditions.h"

#define KF_TYPE_SIDE_EDITOR (kf_side_editor_get_type())
G_DECLARE_FINAL_TYPE(KfSideEditor, kf_side_editor, KF, SIDE_EDITOR, KfPanel)

/* Its name is the boundary's. */
GtkWidget *kf_side_editor_new(KfBoundary boundary);

/* Reads a table, in the background, for the boundary to follow. It must not be sealed. */
void kf_side_editor_import(KfSideEditor *self, GFile *file);
