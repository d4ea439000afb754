/* A few kilobytes can unpack to more than a disk holds. Where a file states its size, unpacking
 * stops soon after that. */
#pragma once

#include "io/scan/scan-file.h"
#include "io/scan/source.h"

/* Fails where `unpacked`, the beginning of the file `name`, is already far longer than that name,
 * `shape` or its own header allows. */
bool kf_check_stated_size(const char *name, const KfRawShape *shape, const KfSource *unpacked,
                          GError **error);
