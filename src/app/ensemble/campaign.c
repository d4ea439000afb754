#include "app/ensemble/campaign.h"

#include "base/i18n.h"
#include "ensemble/batch.h"
#include "io/file/text.h"
#include "io/project/project.h"
#include "io/tess/tess-writer.h"

struct KfCampaign {
    KfRequest request;
    KfRuns *earlier;

    /* These no longer change once it has begun. */
    KfEnsemble *ensemble;
    GPtrArray *names, *sources; /* of its specimens */

    GMutex lock; /* of all below */
    KfRuns *runs;
    GString *warnings;
};

/* Opening a dot may have made one of the further tessellations the open sample. The ensemble then
 * still means the sample that it began with. */
static void restore_first_sample(const KfCampaign *earlier, KfRequest *request)
{
    guint index = 0;
    if (request->files->len == 0 || !g_ptr_array_find(earlier->sources, request->source, &index) ||
        index == 0)
        return;
    kf_subdivision_unref(request->specimen.subdivision);
    g_bytes_unref(request->source);
    g_free(request->name);
    request->specimen.subdivision = kf_subdivision_ref(earlier->request.specimen.subdivision);
    request->source = g_bytes_ref(earlier->request.source);
    request->name = g_strdup(earlier->request.name);
}

KfCampaign *kf_campaign_new(const KfRequest *request, KfCampaign *earlier)
{
    KfCampaign *campaign = g_atomic_rc_box_new(KfCampaign);
    *campaign = (KfCampaign){
        .request = *request,
        .earlier = earlier ? kf_campaign_dup_runs(earlier) : NULL,
        .ensemble = kf_ensemble_new(request->statistics, request->seed),
        .names = g_ptr_array_new_with_free_func(g_free),
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
        .warnings = g_string_new(NULL),
    };
    g_mutex_init(&campaign->lock);
    if (earlier) {
        g_autofree char *warnings = kf_campaign_dup_warnings(earlier);
        g_string_assign(campaign->warnings, warnings);
        restore_first_sample(earlier, &campaign->request);
    }
    return campaign;
}

KfCampaign *kf_campaign_ref(KfCampaign *campaign)
{
    return g_atomic_rc_box_acquire(campaign);
}

static void clear(void *data)
{
    KfCampaign *campaign = data;
    KfRequest *request = &campaign->request;
    kf_statistics_free(request->statistics);
    kf_subdivision_unref(request->specimen.subdivision);
    g_free(request->name);
    g_bytes_unref(request->source);
    g_ptr_array_unref(request->files);
    kf_runs_free(campaign->earlier);
    kf_ensemble_free(campaign->ensemble);
    g_ptr_array_unref(campaign->names);
    g_ptr_array_unref(campaign->sources);
    g_mutex_clear(&campaign->lock);
    kf_runs_free(campaign->runs);
    g_string_free(campaign->warnings, TRUE);
}

void kf_campaign_unref(void *campaign)
{
    g_atomic_rc_box_release_full(campaign, clear);
}

static bool add_specimen(KfCampaign *campaign, const KfSubdivision *subdivision, const char *name,
                         GBytes *source, GError **error)
{
    g_ptr_array_add(campaign->names, g_strdup(name));
    g_ptr_array_add(campaign->sources, g_bytes_ref(source));
    if (kf_ensemble_add_specimen(campaign->ensemble, subdivision,
                                 &campaign->request.specimen.settings, error))
        return true;
    kf_error_locate(error, name, 0);
    return false;
}

static bool add_file(KfCampaign *campaign, GFile *file, const KfProgress *progress, GError **error)
{
    const KfWeights weights = campaign->request.specimen.subdivision->weights;
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(KfProject) project = kf_project_read(file, progress, error);
    g_autoptr(KfSubdivision) subdivision =
        project ? kf_subdivision_new(project->fabric->mesh, weights, progress, error) : NULL;
    return subdivision && add_specimen(campaign, subdivision, name, project->source, error);
}

static bool set_recipe(const KfRequest *request, KfEnsemble *ensemble, GError **error)
{
    const KfSubdivision *subdivision = request->specimen.subdivision;
    const KfMesh *mesh = subdivision->mesh;
    KfMeshRecipe recipe = kf_mesh_recipe_default(request->n_cells, 0);
    recipe.diameter_spread = request->diameter_spread;
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        recipe.size.at[axis] = mesh->axis_kind[axis] == KF_AXIS_PERIODIC
                                   ? mesh->length.at[axis]
                                   : kf_box_size(mesh->bounds).at[axis];
    return kf_ensemble_set_recipe(ensemble, &recipe, &request->specimen.settings,
                                  subdivision->weights, error);
}

static bool prepare(KfCampaign *campaign, const KfProgress *progress, GError **error)
{
    const KfRequest *request = &campaign->request;
    if (request->sweep_steps > 0 &&
        !kf_ensemble_set_sweep(campaign->ensemble, request->sweep_from, request->sweep_to,
                               request->sweep_steps, error))
        return false;
    if (request->generates)
        return set_recipe(request, campaign->ensemble, error);
    bool prepared = add_specimen(campaign, request->specimen.subdivision, request->name,
                                 request->source, error);
    for (guint i = 0; prepared && i < request->files->len; i++)
        prepared = add_file(campaign, request->files->pdata[i], progress, error);
    return prepared;
}

/* Returns the runs to go on from. */
static KfRuns *begin(KfCampaign *campaign)
{
    const KfRunLabel label = kf_ensemble_label(campaign->ensemble);
    const KfRuns *earlier = campaign->earlier;
    const bool resumes = earlier && g_str_equal(earlier->label.fingerprint, label.fingerprint);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&campaign->lock);
    campaign->runs =
        resumes ? kf_runs_copy_range(earlier, 1, campaign->request.count) : kf_runs_new(&label);
    if (!resumes)
        g_string_truncate(campaign->warnings, 0);
    return kf_runs_copy(campaign->runs);
}

static void note_warning(const char *text, void *data)
{
    KfCampaign *campaign = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&campaign->lock);
    g_string_append_printf(campaign->warnings, campaign->warnings->len > 0 ? "\n%s" : "%s", text);
}

static bool note_run(G_GNUC_UNUSED const KfRuns *runs, const KfEnsembleRun *run, void *data,
                     G_GNUC_UNUSED GError **error)
{
    KfCampaign *campaign = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&campaign->lock);
    kf_runs_add(campaign->runs, run);
    return true;
}

bool kf_campaign_run(void *data, const KfProgress *progress, GError **error)
{
    KfCampaign *campaign = data;
    if (!prepare(campaign, progress, error))
        return false;
    g_autoptr(KfRuns) runs = begin(campaign);
    const KfBatch batch = {1, campaign->request.count, 0, note_warning, note_run, campaign};
    return kf_batch_run(&batch, campaign->ensemble, progress, runs, error);
}

KfCampaignState kf_campaign_get_state(KfCampaign *campaign)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&campaign->lock);
    if (!campaign->runs)
        return (KfCampaignState){0};
    return (KfCampaignState){true, campaign->runs->list->len,
                             (int64_t)campaign->request.count *
                                 kf_ensemble_runs_per_realisation(campaign->ensemble)};
}

KfRuns *kf_campaign_dup_runs(KfCampaign *campaign)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&campaign->lock);
    return kf_runs_copy(campaign->runs);
}

char *kf_campaign_dup_warnings(KfCampaign *campaign)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&campaign->lock);
    return g_strdup(campaign->warnings->str);
}

KfRevival *kf_revival_new(KfCampaign *campaign, const KfEnsembleRun *run)
{
    KfRevival *revival = g_new(KfRevival, 1);
    *revival = (KfRevival){.campaign = kf_campaign_ref(campaign), .run = *run};
    return revival;
}

bool kf_revival_run(void *data, const KfProgress *progress, GError **error)
{
    KfRevival *revival = data;
    const KfCampaign *campaign = revival->campaign;
    const KfEnsembleRun *run = &revival->run;
    if (!kf_ensemble_dup_specimen(campaign->ensemble, run->realisation, progress,
                                  &revival->specimen, error))
        return false;
    revival->realisation = kf_ensemble_realise(campaign->ensemble, &revival->specimen,
                                               run->realisation, run->target_porosity);
    if (run->tessellation > 0) {
        revival->name = g_strdup(campaign->names->pdata[run->tessellation - 1]);
        revival->source = g_bytes_ref(campaign->sources->pdata[run->tessellation - 1]);
    } else {
        revival->name = g_strdup_printf(_("Realisation %d"), run->realisation);
        revival->source = kf_tess_format(revival->specimen.subdivision->mesh, progress, error);
    }
    return revival->source != NULL;
}

void kf_revival_free(void *data)
{
    KfRevival *revival = data;
    kf_campaign_unref(revival->campaign);
    g_clear_pointer(&revival->specimen.subdivision, kf_subdivision_unref);
    kf_realisation_free(revival->realisation);
    g_free(revival->name);
    g_bytes_unref(revival->source);
    g_free(revival);
}
