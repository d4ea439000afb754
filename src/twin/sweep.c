#include "twin/sweep.h"

#include "base/cores.h"
#include "base/team.h"

enum {
    SLICES_PER_CORE = 16 /* between two reports */
};

typedef struct {
    const KfSweep *sweep;
    int32_t first;
} Batch;

static void work_on_slice(int32_t task, void *data)
{
    const Batch *batch = data;
    batch->sweep->work(batch->first + task, batch->sweep->data);
}

bool kf_sweep(KfSweep sweep, const KfProgress *progress, GError **error)
{
    const int32_t most = SLICES_PER_CORE * kf_count_cores();
    for (int32_t first = 0; first < sweep.n_slices; first += most) {
        const double done = sweep.from + (sweep.to - sweep.from) * first / sweep.n_slices;
        if (!kf_progress_step(progress, sweep.stage, done, error))
            return false;
        kf_team_run(work_on_slice, &(Batch){&sweep, first}, MIN(most, sweep.n_slices - first),
                    INT64_MAX);
    }
    return true;
}
