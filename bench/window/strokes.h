#pragma once

#include "app/window.h"

/* Paints on the window's sample, and prints the time from a stroke until a frame has been drawn
 * that shows the new figure and the new picture in full. */
void kf_measure_strokes(KfWindow *window);
