/* Saves the view as a PNG file of any size. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

/* Asks for the size, the background and the file, and then draws in a job. */
void kf_picture_export_begin(GtkWindow *window, KfDocument *document);
