/* The options that say what a picture shows, and from where. */
#pragma once

#include "render/view.h"

extern const GOptionEntry kf_view_options[];

/* Changes what the call named, and leaves the rest of the view. A failure is a wrong call. */
bool kf_view_options_apply(const KfMesh *mesh, double unit, KfView *view, GError **error);

/* Read a plane such as "x=0.5", "x=1.2mm" or "1,1,0=0.5", and the value of --box, which becomes
 * fractions of the bounding box. `unit` is in m. */
bool kf_option_plane(const char *option, const char *value, const KfMesh *mesh, double unit,
                     KfPlane *plane, GError **error);
bool kf_option_box(const char *value, const KfMesh *mesh, double unit, KfBox *box, GError **error);

/* Reads a number within bounds. A NULL `value` leaves it as it is. */
bool kf_option_bounded(const char *option, const char *value, double least, double most,
                       double *number, GError **error);
