/* Shows notes. */
#pragma once

#include "app/learn/notes.h"

#include <gtk/gtk.h>

/* Replaces all that is in the grid. */
void kf_notes_show(const GArray *notes, GtkGrid *grid);
