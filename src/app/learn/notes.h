/* The key to the figure: rows of a colour, a name and a value, all plain text. */
#pragma once

#include "canvas/colour.h"

#include <gtk/gtk.h>

#define KF_TYPE_NOTES (kf_notes_get_type())
G_DECLARE_FINAL_TYPE(KfNotes, kf_notes, KF, NOTES, GtkGrid)

void kf_notes_clear(KfNotes *self);

/* `colour` may be NULL. */
void kf_notes_add(KfNotes *self, const KfColour *colour, const char *name, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* A line of working across the whole width, under the last row. */
void kf_notes_add_working(KfNotes *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
