/* The questions that keep work from being lost. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* A dialog to present, whose "response" signal gives "save", "discard" or "close". */
GtkWindow *kf_question_new(GtkWindow *window, const char *name, bool has_file);

/* About a file that has changed meanwhile. It gives "replace", "save-as" or "close". */
GtkWindow *kf_conflict_question_new(GtkWindow *window, const char *text);
