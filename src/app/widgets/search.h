/* Finds widgets by their type. */
#pragma once

#include <gtk/gtk.h>

/* The descendants of a type that are visible, those nearest the root first. It holds references. */
GPtrArray *kf_widget_dup_shown(GtkWidget *root, GType type);
