#include "twin/sweep.h"

bool kf_sweep(KfSweep sweep, const KfProgress *progress, GError **error)
{
    for (int32_t slice = 0; slice < sweep.n_slices; slice++) {
        const double done = sweep.from + (sweep.to - sweep.from) * slice / sweep.n_slices;
        if (!kf_progress_step(progress, sweep.stage, done, error))
            return false;
        sweep.work(slice, sweep.data);
    }
    return true;
}
