#include "app/ensemble/ensemble-results.h"

#include "app/files/work.h"
#include "app/model/comparison.h"
#include "app/model/conditions.h"
#include "app/model/sections.h"
#include "app/statistics/section.h"
#include "base/i18n.h"
#include "io/json/json-parse.h"
#include "io/project/ensemble-store.h"
#include "io/table/voids.h"

#include <string.h>

enum {
    REST_PER_STORE = 20 /* so that storing a growing ensemble takes a twentieth of the time */
};

struct _KfEnsembleResults {
    GObject parent_instance;
    KfDocument *document;
    KfEnsembleSet *set;
    GBytes *index; /* the attachment that the set came from or went to; or NULL */
    KfRunLabel selected;

    KfEnsembleJob *job; /* or NULL */
    gint64 store_due;
    GCancellable *solving, *opening;
};

G_DEFINE_FINAL_TYPE(KfEnsembleResults, kf_ensemble_results, G_TYPE_OBJECT)

static guint changed_signal, opened_signal;

static void note_index(KfEnsembleResults *self, const KfAttachments *attachments)
{
    GBytes *index = kf_attachments_get(attachments, KF_ENSEMBLE_INDEX);
    g_bytes_unref(self->index);
    self->index = index ? g_bytes_ref(index) : NULL;
}

static void store(KfEnsembleResults *self)
{
    const gint64 started = g_get_monotonic_time();
    g_autoptr(KfAttachments) attachments =
        kf_attachments_ref(kf_document_get_attachments(self->document));
    kf_ensemble_set_store(self->set, kf_document_get_source(self->document), &attachments);
    note_index(self, attachments);
    kf_document_set_attachments(self->document, attachments);
    self->store_due = started + REST_PER_STORE * (g_get_monotonic_time() - started);
}

void kf_ensemble_results_commit(KfEnsembleResults *self)
{
    store(self);
    g_signal_emit(self, changed_signal, 0);
}

void kf_ensemble_results_follow(KfEnsembleResults *self, KfChanges changes)
{
    const KfAttachments *attachments = kf_document_get_attachments(self->document);
    if (changes & KF_CHANGED_SAMPLE)
        g_cancellable_cancel(self->opening);
    else if (kf_attachments_get(attachments, KF_ENSEMBLE_INDEX) == self->index)
        return;
    g_autoptr(KfEnsembleSet) before = self->set;
    g_autoptr(GError) error = NULL;
    self->set = kf_document_dup_ensembles(self->document, &error);
    note_index(self, attachments);
    if (self->set->list->len > before->list->len)
        self->selected = (KfRunLabel){0};
    if (self->job && !kf_ensemble_job_deliver(self->job, self->set, true))
        kf_ensemble_results_stop(self);
    g_signal_emit(self, changed_signal, 0);
    kf_document_report(self->document, _("Not all of the project’s ensembles can be read"), error);
}

KfEnsembleSet *kf_ensemble_results_get_set(KfEnsembleResults *self)
{
    return self->set;
}

KfKeptEnsemble *kf_ensemble_results_get_selected(KfEnsembleResults *self)
{
    const GPtrArray *list = self->set->list;
    KfKeptEnsemble *kept = kf_ensemble_set_find(self->set, self->selected.fingerprint);
    return kept || list->len == 0 ? kept : list->pdata[list->len - 1];
}

void kf_ensemble_results_select(KfEnsembleResults *self, const KfKeptEnsemble *kept)
{
    self->selected = kept->runs->label;
    g_signal_emit(self, changed_signal, 0);
}

static void on_progress(KfEnsembleResults *self)
{
    if (!self->job)
        return;
    const KfRunCount before = kf_ensemble_job_count_runs(self->job);
    const KfKeptEnsemble *kept = kf_ensemble_job_deliver(self->job, self->set, false);
    if (!kept && before.all > 0) /* the user has removed it */
        kf_ensemble_results_stop(self);
    if (kept && kept->runs->list->len > 0 && !kept->table &&
        g_get_monotonic_time() >= self->store_due)
        store(self);
    if (kf_ensemble_job_count_runs(self->job).done != before.done)
        g_signal_emit(self, changed_signal, 0);
}

static void on_solved(GObject *owner, G_GNUC_UNUSED void *job, const GError *error)
{
    KfEnsembleResults *self = KF_ENSEMBLE_RESULTS(owner);
    KfKeptEnsemble *kept = kf_ensemble_job_deliver(self->job, self->set, false);
    g_clear_pointer(&self->job, kf_ensemble_job_unref);
    if (kept && kept->runs->list->len == 0)
        g_ptr_array_remove(self->set->list, kept);
    if (kept)
        store(self);
    g_signal_emit(self, changed_signal, 0);
    kf_document_report(self->document, _("The ensemble could not be solved"), error);
}

static void start(KfEnsembleResults *self, KfJob job)
{
    job.title = _("Solving the ensemble");
    job.data = kf_ensemble_job_ref(self->job);
    job.free_data = kf_ensemble_job_unref;
    kf_jobs_start(kf_document_get_jobs(self->document), job, G_OBJECT(self), &self->solving);
    g_signal_emit(self, changed_signal, 0);
}

static void on_prepared(GObject *owner, void *job, const GError *error)
{
    KfEnsembleResults *self = KF_ENSEMBLE_RESULTS(owner);
    if (error) {
        on_solved(owner, job, error);
        return;
    }
    self->selected = kf_ensemble_job_join(self->job, self->set)->runs->label;
    start(self, (KfJob){.work = kf_ensemble_job_solve, .done = on_solved});
}

void kf_ensemble_results_solve(KfEnsembleResults *self, const KfEnsemblePlan *plan, int32_t count,
                               KfRunDetail detail)
{
    g_return_if_fail(!self->job);
    self->job = kf_ensemble_job_new(plan, count, detail);
    start(self, (KfJob){.work = kf_ensemble_job_prepare, .done = on_prepared});
}

void kf_ensemble_results_stop(KfEnsembleResults *self)
{
    g_cancellable_cancel(self->solving);
}

const KfEnsembleJob *kf_ensemble_results_get_job(KfEnsembleResults *self)
{
    return self->job;
}

static void note_opened(const KfRemadeRun *remade, KfAttachments **attachments)
{
    g_autoptr(GBytes) title = g_bytes_new(remade->title, strlen(remade->title));
    g_autoptr(GBytes) voids = kf_voids_format(remade->realisation->fabric);
    kf_attachments_put(attachments, KF_OPENED_NAME, title);
    kf_attachments_put(attachments, KF_OPENED_VOIDS, voids);

    g_autoptr(JsonObject) run = json_object_new();
    json_object_set_string_member(run, "fingerprint", remade->label.fingerprint);
    json_object_set_int_member(run, "realisation", remade->run.realisation);
    json_object_set_double_member(run, "target_porosity", remade->run.target_porosity);
    char *text = kf_json_format(run);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    kf_attachments_put(attachments, KF_OPENED_RUN, bytes);
}

/* The Sides tool would label the sides with conditions that are not those of the run. */
static void put_down_sides_tool(KfViewer *viewer)
{
    KfBrush brush = *kf_viewer_get_brush(viewer);
    if (brush.tool != KF_TOOL_SIDES)
        return;
    brush.tool = KF_TOOL_LOOK;
    kf_viewer_set_brush(viewer, &brush);
}

/* It comes with the settings that it was solved with, so that it gives the dot's permeability. */
static void open_in_place(KfDocument *document, const KfRemadeRun *remade)
{
    const KfSpecimen *specimen = &remade->specimen;
    if (kf_document_get_subdivision(document)->weights != specimen->subdivision->weights)
        kf_document_set_weights(document, specimen->subdivision->weights);
    if (!kf_flow_settings_equal(kf_document_get_settings(document), &specimen->settings))
        kf_document_set_settings(document, &specimen->settings);
    kf_document_show_flow(document, KF_FLOW_PERMEABILITY);
    kf_document_set_axis(document, remade->run.axis);
    const KfFabric *fabric = remade->realisation->fabric;
    g_autoptr(KfAttachments) opened = NULL;
    note_opened(remade, &opened);
    kf_document_replace_drawn(document, fabric,
                              kf_drawn_find(fabric, NULL, kf_document_get_seed(document)), opened);
}

/* The ensembles go along to the other cells, where a scan would not belong. */
static void propose(KfEnsembleResults *self, const KfRemadeRun *remade)
{
    g_autoptr(KfAttachments) attachments = NULL;
    kf_ensemble_set_store(self->set, remade->source, &attachments);
    note_opened(remade, &attachments);
    kf_document_carry_variants(self->document, remade->source, &attachments);
    g_autoptr(JsonObject) sections = /* so that the permeability's flow is displayed */
        kf_sections_dup_with(kf_document_get_sections(self->document), KF_DISPLAYED_FLOW_SECTION,
                             NULL);
    kf_document_propose(self->document,
                        &(KfSampleOpening){.name = remade->name,
                                           .source = remade->source,
                                           .subdivision = remade->specimen.subdivision,
                                           .fabric = remade->realisation->fabric,
                                           .settings = &remade->specimen.settings,
                                           .axis = remade->run.axis,
                                           .sections = sections,
                                           .attachments = attachments,
                                           .is_drawn = true,
                                           .continues = true});
}

static void on_remade(GObject *owner, void *data, const GError *error)
{
    KfEnsembleResults *self = KF_ENSEMBLE_RESULTS(owner);
    const KfRemadeRun *remade = data;
    if (kf_document_report(self->document, _("The realisation could not be opened"), error))
        return;
    const KfFabric *fabric = remade->realisation->fabric;
    put_down_sides_tool(kf_document_get_viewer(self->document));
    if (kf_document_get_mesh(self->document) == fabric->mesh)
        open_in_place(self->document, remade);
    else
        propose(self, remade);
    g_signal_emit(self, opened_signal, 0);
}

void kf_ensemble_results_open(KfEnsembleResults *self, KfRemadeRun *remade)
{
    kf_jobs_start(
        kf_document_get_jobs(self->document),
        (KfJob){_("Realising"), kf_remade_run_work, on_remade, remade, kf_remade_run_free},
        G_OBJECT(self), &self->opening);
}

static void on_remade_to_compare(GObject *owner, void *data, const GError *error)
{
    KfEnsembleResults *self = KF_ENSEMBLE_RESULTS(owner);
    const KfRemadeRun *remade = data;
    if (kf_document_report(self->document, _("The realisation could not be opened"), error))
        return;
    const KfFabric *fabric = remade->realisation->fabric;
    g_autofree char *name = g_strdup_printf(_("Realisation %d"), remade->run.realisation);
    g_autoptr(KfVariant) variant = kf_variant_new(name, fabric);
    if (fabric->mesh != kf_document_get_mesh(self->document)) {
        variant->source = g_bytes_ref(remade->source);
        variant->unit = remade->specimen.settings.unit;
    }
    kf_document_set_axis(self->document, kf_mesh_usable_axis(kf_document_get_mesh(self->document),
                                                             remade->run.axis));
    kf_comparison_add(kf_document_get_comparison(self->document), variant);
    KfViewer *viewer = kf_document_get_viewer(self->document);
    KfView view = *kf_viewer_get_view(viewer);
    view.side_by_side = true;
    kf_viewer_set_view(viewer, &view);
    g_signal_emit(self, opened_signal, 0);
}

void kf_ensemble_results_compare(KfEnsembleResults *self, KfRemadeRun *remade)
{
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Realising"), kf_remade_run_work, on_remade_to_compare, remade,
                          kf_remade_run_free},
                  G_OBJECT(self), &self->opening);
}

/* The run of the nearest realisation after or before that of `from`, at the same porosity, and by
 * preference along the same axis. NULL where there is none. */
static const KfEnsembleRun *find_neighbour(const KfRuns *runs, const KfEnsembleRun *from,
                                           int direction)
{
    const KfEnsembleRun *nearest = NULL;
    int64_t least = INT64_MAX;
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        const int64_t gap = direction * ((int64_t)run->realisation - from->realisation);
        if (gap > 0 && fabs(run->target_porosity - from->target_porosity) < 1e-9 &&
            (gap < least || (gap == least && run->axis == from->axis))) {
            nearest = run;
            least = gap;
        }
    }
    return nearest;
}

bool kf_ensemble_results_find_next(KfEnsembleResults *self, int direction,
                                   const KfEnsembleRun **next)
{
    GBytes *bytes = kf_attachments_get(kf_document_get_attachments(self->document), KF_OPENED_RUN);
    g_autoptr(JsonObject) opened = bytes ? kf_json_parse(bytes, KF_OPENED_RUN, NULL) : NULL;
    const KfKeptEnsemble *kept =
        kf_ensemble_set_find(self->set, kf_json_get_string(opened, "fingerprint", ""));
    if (!opened || !kept)
        return false;
    const double number = kf_json_get_number(opened, "realisation", 1);
    const KfEnsembleRun from = {.realisation = (int32_t)CLAMP(number, 1, KF_MAX_REALISATIONS),
                                .target_porosity = kf_json_get_number(opened, "target_porosity", 0),
                                .axis = kf_document_get_axis(self->document)};
    kf_ensemble_results_select(self, kept);
    *next = find_neighbour(kept->runs, &from, direction);
    return true;
}

static void finalize(GObject *object)
{
    KfEnsembleResults *self = KF_ENSEMBLE_RESULTS(object);
    kf_ensemble_set_free(self->set);
    g_bytes_unref(self->index);
    g_clear_pointer(&self->job, kf_ensemble_job_unref);
    g_clear_object(&self->solving);
    g_clear_object(&self->opening);
    G_OBJECT_CLASS(kf_ensemble_results_parent_class)->finalize(object);
}

static void kf_ensemble_results_class_init(KfEnsembleResultsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_ENSEMBLE_RESULTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    opened_signal = g_signal_new("opened", KF_TYPE_ENSEMBLE_RESULTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void kf_ensemble_results_init(KfEnsembleResults *self)
{
    self->set = kf_ensemble_set_new();
}

KfEnsembleResults *kf_ensemble_results_new(KfDocument *document)
{
    KfEnsembleResults *self = g_object_new(KF_TYPE_ENSEMBLE_RESULTS, NULL);
    self->document = document;
    g_signal_connect_object(kf_document_get_jobs(document), "changed", G_CALLBACK(on_progress),
                            self, G_CONNECT_SWAPPED);
    return self;
}
