/* Asks the user for a file. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *title;
    const char *kind;      /* what the files are called, for the filter */
    const char *endings;   /* without dots, parted by spaces: "tess tess.gz" */
    const char *suggested; /* a name to save under; NULL asks for a file to open */
} KfChoice;

/* Calls `chosen` with `widget`, unless the user declines or the widget is gone by then. */
void kf_choose_file(void *widget, KfChoice choice, void (*chosen)(void *widget, GFile *file));
