/* The options that say what a picture shows, and from where. */
#pragma once

#include "render/view.h"

extern const GOptionEntry kf_view_options[];

/* Changes what the call named, and leaves the rest of the view. A failure is a wrong call. */
bool kf_view_options_apply(const KfMesh *mesh, double unit, KfView *view, GError **error);

/* Reads a number within bounds. A NULL `value` leaves it as it is. */
bool kf_option_bounded(const char *option, const char *value, double least, double most,
                       double *number, GError **error);
