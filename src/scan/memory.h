/* Work on voxels can outgrow any machine, so it asks before it allocates. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* The bytes that this process can still take: the least of what the system has free, and of what
 * its control groups, its limit of address space and KITEFLOW_MEMORY (in MB) allow. */
double kf_memory_available(void);

/* Fails with KF_ERROR_LIMIT where `bytes` are not available, and suggests the crop and the binning
 * of a scan of `size` voxels that would fit. `work` begins the message: _("The twin"). */
bool kf_memory_check(const char *work, double bytes, const int32_t size[3], GError **error);
