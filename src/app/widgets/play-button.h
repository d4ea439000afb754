/* The button that plays and pauses a film. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Gives it the icon, the tooltip and the accessible name of what pressing it will do. */
void kf_play_button_show(GtkButton *button, bool is_playing);
