/* An ensemble that a worker prepares and solves while the window watches. Shared by reference
 * count. */
#pragma once

#include "ensemble/ensemble.h"

/* What the user asked for. It owns all that it points to. */
typedef struct {
    KfStatistics *statistics;
    uint64_t seed;
    int32_t count;

    KfSpecimen specimen; /* the open sample, whose settings hold for every other too */
    char *name;
    GBytes *source;
    GPtrArray *files; /* of GFile: further tessellations */

    bool generates; /* a tessellation for each realisation, in the box of the open sample */
    int32_t n_cells;
    double diameter_spread;

    int32_t sweep_steps; /* 0 for no sweep */
    double sweep_from, sweep_to;
} KfRequest;

typedef struct KfCampaign KfCampaign;

/* Takes over the request. Where `earlier`, which may be NULL, is of the same ensemble, its runs are
 * not solved again. */
KfCampaign *kf_campaign_new(const KfRequest *request, KfCampaign *earlier);
KfCampaign *kf_campaign_ref(KfCampaign *campaign);

/* These have the forms that a KfJob needs. */
bool kf_campaign_run(void *data, const KfProgress *progress, GError **error);
void kf_campaign_unref(void *campaign);

typedef struct {
    bool has_begun;
    int64_t n_done, n_runs;
} KfCampaignState;

KfCampaignState kf_campaign_get_state(KfCampaign *campaign);

/* All below are for a campaign that has begun. */
KfRuns *kf_campaign_dup_runs(KfCampaign *campaign);
char *kf_campaign_dup_warnings(KfCampaign *campaign);

/* One run, made again so that it can be looked at. */
typedef struct {
    KfCampaign *campaign;
    KfEnsembleRun run;
    KfSpecimen specimen;
    KfRealisation *realisation;
    char *name;
    GBytes *source;
} KfRevival;

KfRevival *kf_revival_new(KfCampaign *campaign, const KfEnsembleRun *run);
bool kf_revival_run(void *data, const KfProgress *progress, GError **error);
void kf_revival_free(void *data);
