#include "scan/memory.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"

#include <math.h>

bool kf_memory_check(const char *work, double bytes, const int32_t size[3], GError **error)
{
    const double negligible_bytes = 1e6;
    const double usable_share = 0.9; /* of the free memory, for the size that is suggested */
    if (bytes < negligible_bytes)
        return true;
    const double available = kf_memory_available();
    if (bytes <= available)
        return true;

    const double shrink = cbrt(usable_share * fmax(available, negligible_bytes) / bytes);
    g_autofree char *needed = g_format_size((guint64)bytes);
    g_autofree char *left = g_format_size((guint64)available);
    return kf_fail(error, KF_ERROR_LIMIT,
                   _("%s needs %s of memory, and %s is free. Crop the scan to %d × %d × %d voxels, "
                     "or bin it by %d."),
                   work, needed, left, (int)fmax(1, size[0] * shrink),
                   (int)fmax(1, size[1] * shrink), (int)fmax(1, size[2] * shrink),
                   (int)ceil(1 / shrink));
}
