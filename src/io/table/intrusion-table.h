/* A user's own curve of mercury intrusion, as a porosimeter or a spreadsheet saves it. */
#pragma once

#include "structure/size-curve.h"

#include <gio/gio.h>

typedef struct {
    char *name;    /* of the file, without its folder */
    char *reading; /* sentences for users, on how the table was understood */
    GArray *curve; /* a size curve, which is shared and never changes */
} KfMeasuredIntrusion;

KfMeasuredIntrusion *kf_measured_intrusion_new(const char *name, const char *reading,
                                               GArray *curve);

/* Both take NULL. */
KfMeasuredIntrusion *kf_measured_intrusion_copy(const KfMeasuredIntrusion *measured);
void kf_measured_intrusion_free(KfMeasuredIntrusion *measured);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMeasuredIntrusion, kf_measured_intrusion_free)

/* The table needs a column of pressures, diameters or radii, and one of saturations or of intruded
 * volumes. Errors begin with the name of the file and, where there is one, the line. */
KfMeasuredIntrusion *kf_measured_intrusion_read(GFile *file, GError **error);
KfMeasuredIntrusion *kf_measured_intrusion_parse(GBytes *bytes, const char *name, GError **error);
