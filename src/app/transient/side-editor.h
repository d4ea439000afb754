/* Edits the condition on the side that the viewer has chosen. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_SIDE_EDITOR (kf_side_editor_get_type())
G_DECLARE_FINAL_TYPE(KfSideEditor, kf_side_editor, KF, SIDE_EDITOR, KfPanel)

/* Reads a table, in the background, for the side to follow. It must not be sealed. */
void kf_side_editor_import(KfSideEditor *self, GFile *file);

/* Takes the keyboard until a value has been typed for the side that is shown. */
void kf_side_editor_await_value(KfSideEditor *self);
