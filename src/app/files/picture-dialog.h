/* Asks how a picture is to be exported, and shows it as it will be. */
#pragma once

#include "app/files/picture-choices.h"
#include "app/model/document.h"

#include <adwaita.h>

#define KF_TYPE_PICTURE_DIALOG (kf_picture_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfPictureDialog, kf_picture_dialog, KF, PICTURE_DIALOG, AdwWindow)

/* It starts from `choices`, and emits "chosen" (const KfPictureChoices *) as the user confirms. */
KfPictureDialog *kf_picture_dialog_new(GtkWindow *window, KfDocument *document,
                                       const KfPictureChoices *choices);

/* NULL until it has been drawn for the present choices. */
cairo_surface_t *kf_picture_dialog_get_preview(KfPictureDialog *self);
