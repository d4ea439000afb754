/* Asks what to do with a twin that there is too little memory to calibrate. */
#pragma once

#include <gtk/gtk.h>

/* A dialog to present. Its answers crop or bin the scan, through the window's action "remake-twin",
 * or keep the plain twin. `shortage` says how much memory is needed. */
GtkWindow *kf_memory_question_new(GtkWindow *window, const char *shortage);
