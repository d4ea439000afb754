/* An OpenGL context that needs no display, through EGL. */
#pragma once

#include <glib.h>

typedef struct KfOffscreen KfOffscreen;

/* Makes the new context current on this thread, until it is freed. */
KfOffscreen *kf_offscreen_new(GError **error);
void kf_offscreen_free(KfOffscreen *offscreen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfOffscreen, kf_offscreen_free)
