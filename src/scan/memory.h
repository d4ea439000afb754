/* Work on voxels can need more memory than any machine has, so it checks before it allocates. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Fails with KF_ERROR_LIMIT where `bytes` are not available, and suggests the crop and the binning
 * of a scan of `size` voxels that would fit. `work` begins the message: _("The twin"). */
bool kf_memory_check(const char *work, double bytes, const int32_t size[3], GError **error);
