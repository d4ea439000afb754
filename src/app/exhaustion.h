/* What the window does where memory runs out although the work was estimated to fit. */
#pragma once

#include <adwaita.h>

/* From now on, a worker that cannot allocate stops for good, where GLib would end the program. The
 * window lives on, says so, and lets the user save. */
void kf_exhaustion_watch(void);
