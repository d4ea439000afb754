/* The ensembles that a project keeps, each with its name and its runs. */
#pragma once

#include "io/project/ensemble-plan.h"

typedef struct {
    char *name;
    int32_t colour; /* a number from 0, which it keeps as others come and go */
    bool shown;
    KfEnsemblePlan *plan; /* NULL for runs that came from a table */
    KfRuns *runs;
    GBytes *table;     /* the runs as CSV; NULL since they last changed */
    GString *warnings; /* one a line */
} KfKeptEnsemble;

typedef struct {
    GPtrArray *list; /* of KfKeptEnsemble, no two with one fingerprint */
    double measured; /* m²: the user's own value; or 0 */
} KfEnsembleSet;

KfEnsembleSet *kf_ensemble_set_new(void);
void kf_ensemble_set_free(KfEnsembleSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfEnsembleSet, kf_ensemble_set_free)

/* Or NULL. */
KfKeptEnsemble *kf_ensemble_set_find(const KfEnsembleSet *set, const char *fingerprint);

/* Shows the ensemble with that label, which is added if it is new. `plan` may be NULL. Without a
 * `name`, a new one is named by what tells it from the others. */
KfKeptEnsemble *kf_ensemble_set_keep(KfEnsembleSet *set, const KfRunLabel *label,
                                     const KfEnsemblePlan *plan, const char *name);

/* The same for the runs of a file, after which a new ensemble is named. Shards join up. */
KfKeptEnsemble *kf_ensemble_set_add_table(KfEnsembleSet *set, const KfRuns *runs,
                                          const char *file_name);

/* Each adds what is not there yet. */
void kf_kept_ensemble_add_run(KfKeptEnsemble *kept, const KfEnsembleRun *run);
void kf_kept_ensemble_add_runs(KfKeptEnsemble *kept, const GArray *runs);
void kf_kept_ensemble_warn(KfKeptEnsemble *kept, const char *warning);
