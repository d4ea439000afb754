/* Times the turns of the main loop: all that the main thread does between two polls for events. */
#pragma once

#include <gtk/gtk.h>

/* In milliseconds. The processor's time is the main thread's own, which other work hardly alters.
 */
typedef struct {
    double hold_processor, hold_wall;   /* of the longest turn, less its drawing */
    double frame_processor, frame_wall; /* of the longest turn, with its drawing */
    double mean_drawing;                /* wall time */
} KfWatch;

void kf_watch_install(GtkWidget *window);

/* What was seen since the last call. */
KfWatch kf_watch_take(void);
