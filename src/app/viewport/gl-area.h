/* An OpenGL area that is quick under Cairo too. There, GTK 4.8 takes every pixel through floating
 * point whenever the area or anything over it is redrawn, which is most of a frame's time. */
#pragma once

#include <gtk/gtk.h>

#define KF_TYPE_GL_AREA (kf_gl_area_get_type())
G_DECLARE_FINAL_TYPE(KfGlArea, kf_gl_area, KF, GL_AREA, GtkGLArea)

/* Every handler of "render" ends with this. */
void kf_gl_area_finish(KfGlArea *self);
