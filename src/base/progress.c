#include "base/progress.h"

bool kf_progress_step(const KfProgress *progress, const char *stage, double fraction,
                      GError **error)
{
    if (!progress)
        return true;
    if (progress->report)
        progress->report(stage, fraction, progress->data);
    return !g_cancellable_set_error_if_cancelled(progress->cancellable, error);
}
