/* The size of the window and the page of its side panel, kept from one start to the next. */
#pragma once

#include <gtk/gtk.h>

/* Restores them to a window that is yet to be shown, and saves them when it goes. */
void kf_window_state_attach(GtkWindow *window, GtkStack *side);
