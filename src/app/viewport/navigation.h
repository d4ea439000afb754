/* Moves the camera by wheel, pinch and keys. */
#pragma once

#include "app/viewport/viewport.h"

typedef struct KfNavigation KfNavigation;

/* Adds its controllers to the viewport, which must not outlive it. */
KfNavigation *kf_navigation_new(KfViewport *viewport);
void kf_navigation_free(KfNavigation *navigation);

/* Orbits or pans by a drag. A flat sample always pans. */
void kf_navigation_drag(KfViewport *viewport, KfPixel drag, bool pan);

/* Turns about what is drawn at a pixel from now on; where nothing is, fits the whole sample. */
void kf_navigation_recentre(KfViewport *viewport, KfPixel pixel);
