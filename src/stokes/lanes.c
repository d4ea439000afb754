#define _DEFAULT_SOURCE /* for madvise() */

#include "stokes/lanes.h"

#include <glib.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20
};

KfLanes *kf_lanes_new(int64_t count)
{
    KfLanes *lanes = g_new0(KfLanes, count);
#ifdef MADV_HUGEPAGE
    /* Gigabytes in small pages take as long to fault in as several iterations. */
    const size_t size = (size_t)count * sizeof *lanes;
    const size_t skipped = -(uintptr_t)lanes % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        madvise((char *)lanes + skipped, size - skipped, MADV_HUGEPAGE);
#endif
    return lanes;
}
