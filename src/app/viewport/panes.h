/* Adds further pictures to the left of a viewport, whenever its scene is the last of a row. They
 * can be turned and zoomed, which moves all, but only the viewport itself is painted on. */
#pragma once

#include "app/viewport/viewport.h"

/* The viewport is the only child of a horizontal box. */
void kf_panes_attach(KfViewport *viewport);
