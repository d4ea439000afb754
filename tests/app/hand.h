/* Input from inside the program. Unlike the driver's, it never runs the main loop, so that one
 * action can follow another before any frame is drawn or any job ends. */
#pragma once

#include "app/driver.h"

/* A drag in the viewport with the current tool. Offsets are from where it began. */
void kf_hand_press(KfWindow *window, KfPixel point);
void kf_hand_drag(KfWindow *window, KfPixel offset);
void kf_hand_release(KfWindow *window, KfPixel offset);

/* A point of the viewport, from shares of its width and height. */
KfPixel kf_hand_aim(KfWindow *window, double across, double down);

void kf_hand_click(KfWindow *window, const char *id);

/* Chooses the entry of a drop-down that has this title. */
void kf_hand_choose(KfWindow *window, const char *id, const char *title);

/* Activates an action such as "win.undo". `target` may be NULL. */
void kf_hand_act(KfWindow *window, const char *action, const char *target);

/* A path, or a file of tests/data. */
void kf_hand_open(KfWindow *window, const char *path);

/* Gives a message that is shown this response, or "close" where it has no such one. Returns whether
 * any was shown. */
bool kf_hand_answer(const char *response);
