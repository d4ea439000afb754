/* The keys of a lecture, and the full screen with its large text. */
#pragma once

#include <gtk/gtk.h>

/* While `page` is shown, keys anywhere in its window activate its actions "learn.next",
 * "learn.back", "learn.step" and "learn.present". On a full screen it has the style "presenting",
 * and one that suits the screen's height. */
void kf_presenter_attach(GtkWidget *page);

/* In pixels. */
double kf_presenter_get_text_size(GtkWidget *widget);

/* Enters or leaves the full screen. */
void kf_presenter_toggle(GtkWidget *page);
