/* Moves the camera by wheel, pinch and keys. */
#pragma once

#include "app/viewport/viewport.h"

/* Adds the controllers to `surface`, which covers the viewport. */
void kf_navigation_attach(KfViewport *viewport, GtkWidget *surface);

/* Orbits or pans by a drag. A flat sample always pans. */
void kf_navigation_drag(KfViewport *viewport, KfPixel drag, bool pan);

/* Turns about what is drawn at a pixel from now on; where nothing is, fits the whole sample. */
void kf_navigation_recentre(KfViewport *viewport, KfPixel pixel);
