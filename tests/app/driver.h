/* Drives the real window from outside, with the X server's own pointer and keyboard, while the
 * test looks at it from inside. Every wait is for a condition, and only a hang runs out. */
#pragma once

#include "app/viewport/viewport.h"
#include "app/window.h"
#include "render/picture.h"
#include "support/support.h"

/* In place of g_test_init(). */
void kf_drive_init(int *argc, char ***argv);

/* A new window, once it is at rest. `name` is a path, a file of tests/data, or NULL for the
 * bundled sample. */
KfWindow *kf_drive_open(const char *name);
void kf_drive_close(KfWindow *window);

/* Runs the main loop once, and fails where the wait that began at `started` has hung. */
void kf_drive_turn(gint64 started, const char *what);

#define kf_drive_until(condition)                                       \
    for (const gint64 started_ = g_get_monotonic_time(); !(condition);) \
    kf_drive_turn(started_, #condition)

/* Waits until no job runs and the screen shows the document as it is. */
void kf_drive_settle(KfWindow *window);

/* The descendant with an id from a .ui file; one that is on the screen, if there are several. */
void *kf_drive_find(void *root, const char *id);

/* Waits for another window to be shown over this one, and to have the focus. */
GtkWindow *kf_drive_dialog(void *window);

/* Input. Each returns when the program has handled it. Points are in the widget's coordinates. */
void kf_drive_move(void *widget, KfPixel point);
void kf_drive_button(int button, bool down);
void kf_drive_click_at(void *widget, KfPixel point);
void kf_drive_drag(void *widget, KfPixel from, KfPixel to);
void kf_drive_click(void *widget);   /* scrolls to it first */
void kf_drive_key(const char *keys); /* as xdotool names them: "ctrl+z" */
void kf_drive_type(const char *text);
void kf_drive_enter(void *row, const char *text); /* replaces the text of a row's entry */

/* Types a path into the file chooser that is about to be shown, and waits until it has gone. */
void kf_drive_choose_file(KfWindow *window, const char *path);

/* GTK 4.8 leaks in its file chooser and its drags, with stacks that no suppression can tell from
 * ours. So a program's one check for leaks comes before it first uses either. */
void kf_drive_check_leaks(void);

/* Shows a page of the side panel: "sample", "voids", "flow" or "view". */
void kf_drive_side(KfWindow *window, const char *name);

/* Where a point of the mesh is in the viewport. */
KfPixel kf_drive_locate(KfWindow *window, KfVec3 point);

/* What the X server shows of a widget, in device pixels. */
cairo_surface_t *kf_drive_capture(void *widget);
KfColour kf_drive_colour_at(void *widget, KfPixel point);

/* Saves NAME.png in the folder that KITEFLOW_SHOTS names, where that is set. */
void kf_drive_shot(void *widget, const char *name);
