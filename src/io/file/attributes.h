#pragma once

#include <glib/gstdio.h>

/* Gives an open file the owner, group, permissions, access list and extended attributes of the one
 * at `path`, which `status` describes: as many of them as the user and the file system allow. */
void kf_attributes_copy(const char *path, const GStatBuf *status, int descriptor);
