/* The question about unsaved work. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* A dialog to present, whose "response" signal gives "save", "discard" or "close". */
GtkWindow *kf_question_new(GtkWindow *window, const char *name, bool has_file);
