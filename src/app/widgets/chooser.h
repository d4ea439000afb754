/* Asks the user for a file. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *title;
    const char *kind;    /* what the files are called, for the filter */
    const char *endings; /* without dots, separated by spaces: "tess tess.gz"; NULL for a folder */
    const char *suggested; /* a name to save under; NULL asks for a file to open */
} KfFileRequest;

typedef void (*KfFileChosen)(GObject *owner, GFile *file);

/* Asks over `window`. Calls `chosen`, unless the user declines or the owner is gone by then. */
void kf_choose_file_for(GObject *owner, GtkWindow *window, KfFileRequest choice,
                        KfFileChosen chosen);

/* The same, with a widget for the owner, over its own window. */
void kf_choose_file(GtkWidget *widget, KfFileRequest choice, KfFileChosen chosen);

/* Dialogs start in the folder of the file that was last chosen, or given here, in any session. */
void kf_chooser_remember(GFile *file);
