/* A page of Markdown, laid out with widgets. */
#pragma once

#include <gtk/gtk.h>

/* A vertical box of its blocks. Text is in labels, which emit "activate-link". The name of a
 * heading is its anchor. Pictures come from `folder`, and never from the network. */
GtkWidget *kf_markdown_lay_out(const char *text, const char *folder);
