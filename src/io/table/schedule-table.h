/* Reads a boundary's pressure or flow rate against time from a table. */
#pragma once

#include "flow/conditions.h"

#include <gio/gio.h>

/* The table has two columns, time and value, or a header that tells which they are: the value's is
 * headed by the boundary's name or else by the quantity's. A header may give units; otherwise they
 * are SI. `kind` is not KF_SEALED. Errors begin with the name of the file. */
KfSchedule *kf_schedule_parse(GBytes *bytes, const char *name, KfBoundary boundary,
                              KfConditionKind kind, GError **error);
KfSchedule *kf_schedule_read(GFile *file, KfBoundary boundary, KfConditionKind kind,
                             GError **error);
