/* The About window: version, licence and credits. */
#pragma once

#include <gtk/gtk.h>

void kf_about_show(GtkWindow *parent);
