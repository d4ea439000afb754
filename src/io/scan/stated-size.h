/* A few kilobytes can unpack to more than a disk holds. Where a file states its size, unpacking
 * stops soon after that. */
#pragma once

#include "io/scan/layout.h"
#include "io/scan/scan-file.h"

/* The most that a raw file may hold, by its name or by `shape`. INT64_MAX for any other file. */
int64_t kf_raw_most_bytes(const char *name, const KfRawShape *shape);

/* The most that the file `name` may hold, where a header gives it this layout. */
int64_t kf_layout_most_bytes(const KfLayout *layout, const char *name);

/* Fails where `unpacked`, the beginning of the file `name`, is already far longer than that name,
 * `shape` or its own header allows. */
bool kf_check_stated_size(const char *name, const KfRawShape *shape, const KfSource *unpacked,
                          GError **error);
