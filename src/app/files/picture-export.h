/* Saves the view as a PNG file of any size, or as numbered frames. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define KF_TYPE_PICTURE_EXPORTER (kf_picture_exporter_get_type())
G_DECLARE_FINAL_TYPE(KfPictureExporter, kf_picture_exporter, KF, PICTURE_EXPORTER, GObject)

/* It keeps the user's choices, so that the next picture matches the last. */
KfPictureExporter *kf_picture_exporter_new(GtkWindow *window, KfDocument *document);

/* Asks for the choices and the file, and then draws in a job. With `all_frames`, the choices start
 * at every frame of what is playing. */
void kf_picture_exporter_begin(KfPictureExporter *self, bool all_frames);
