#include "app/report/reporter.h"

#include "app/files/exports.h"
#include "app/files/naming.h"
#include "app/model/calibrator.h"
#include "app/model/kept-scan.h"
#include "base/i18n.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/json/stokes-json.h"
#include "render/report-export.h"
#include "report/saved-report.h"

typedef enum {
    IDLE,
    AWAITS_CALIBRATION, /* that someone else began */
    CALIBRATING,
    STEPPING,
} Activity;

struct _KfReporter {
    GObject parent_instance;
    KfDocument *document;
    KfReport *report;
    GCancellable *refreshing, *stepping, *loading;
    Activity activity;
    GFile *output; /* to export to once all is computed; or NULL */
};

G_DEFINE_FINAL_TYPE(KfReporter, kf_reporter, G_TYPE_OBJECT)

static guint reported_signal, changed_signal;

/* The document as it was, and the report that a worker makes of it. */
typedef struct {
    char *name, *history;
    KfScan *scan;
    KfProject *project;
    KfSubdivision *subdivision;
    KfSolution *flows[KF_N_AXES + 1];
    bool solves_flows; /* no live flow will bring them */
    bool takes_step;
    KfReport *earlier, *report;
} Measuring;

static void measuring_free(void *data)
{
    Measuring *job = data;
    g_free(job->name);
    g_free(job->history);
    kf_scan_unref(job->scan);
    kf_project_free(job->project);
    kf_subdivision_unref(job->subdivision);
    for (size_t i = 0; i < G_N_ELEMENTS(job->flows); i++)
        g_clear_pointer(&job->flows[i], kf_solution_unref);
    kf_report_free(job->earlier);
    kf_report_free(job->report);
    g_free(job);
}

static char *dup_history(KfDocument *document)
{
    const KfFabricState *state = kf_document_get_displayed(document);
    if (state)
        return g_strdup_printf(_("The voids are those of the displayed state: %s."), state->title);
    KfEditor *editor = kf_document_get_editor(document);
    const KfDrawn *drawn = kf_editor_get_drawn(editor);
    const KfFabric *fabric = kf_editor_get_fabric(editor);
    if (!drawn->voids || drawn->voids->mesh != fabric->mesh)
        return g_strdup(kf_editor_can_undo(editor)
                            ? _("The sample has been edited since it was opened.")
                            : _("The voids are those that the file holds."));
    int32_t n_edited = 0;
    for (int32_t element = 0; element < fabric->mesh->n_elements; element++)
        n_edited += fabric->volume[element] != drawn->voids->volume[element];
    return g_strdup_printf(
        _("The voids were drawn from statistics. Voids added, resized or removed otherwise: %d."),
        n_edited);
}

static Measuring *measuring_new(KfDocument *document, const KfReport *earlier)
{
    const KfScan *scan = kf_kept_scan_get_scan(kf_document_get_kept_scan(document));
    const KfFabricState *state = kf_document_get_displayed(document);
    const char *name = kf_document_get_name(document);
    Measuring *job = g_new(Measuring, 1);
    *job = (Measuring){.name = state ? g_strjoin(" · ", name, state->title, NULL) : g_strdup(name),
                       .history = dup_history(document),
                       .scan = scan ? kf_scan_ref(scan) : NULL,
                       .project = kf_document_dup_displayed_project(document),
                       .subdivision = kf_subdivision_ref(kf_document_get_subdivision(document)),
                       .solves_flows = state != NULL,
                       .earlier = earlier ? kf_report_copy(earlier) : NULL};
    if (job->project->settings.law != KF_LAW_DARCY)
        job->project->settings = *kf_document_get_settings(document);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const KfSolution *flow = kf_live_flow_get_current(kf_document_get_flow(document), axis);
        job->flows[axis] = flow ? kf_solution_ref(flow) : NULL;
    }
    job->flows[KF_N_AXES] = state && state->solution ? kf_solution_ref(state->solution) : NULL;
    return job;
}

static bool measure(void *data, const KfProgress *progress, GError **error)
{
    Measuring *job = data;
    const KfReportSubject subject = {job->name,        job->scan, job->project,
                                     job->subdivision, 0,         job->history};
    job->report = kf_report_new(&subject, job->earlier, progress, error);
    if (!job->report)
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(job->flows); i++)
        kf_report_offer_flow(job->report, job->flows[i]);
    job->takes_step = job->takes_step && kf_report_count_steps(job->report) > 0;
    if (job->takes_step)
        return kf_report_take_step(job->report, progress, error);
    return !job->solves_flows || kf_report_solve_flows(job->report, progress, error);
}

static void take_report(KfReporter *self, KfReport *report)
{
    kf_report_free(self->report);
    self->report = report;
    g_signal_emit(self, reported_signal, 0);
}

static bool has_failed(KfReporter *self, const GError *error)
{
    return kf_document_report(self->document, _("The report could not be computed"), error);
}

static void on_refreshed(GObject *owner, void *data, const GError *error)
{
    if (!has_failed(KF_REPORTER(owner), error))
        take_report(KF_REPORTER(owner), g_steal_pointer(&((Measuring *)data)->report));
}

void kf_reporter_refresh(KfReporter *self)
{
    const KfJob job = {_("Measuring the sample"), measure, on_refreshed,
                       measuring_new(self->document, self->report), measuring_free};
    kf_jobs_start(kf_document_get_jobs(self->document), job, G_OBJECT(self), &self->refreshing);
}

char *kf_reporter_dup_command(KfReporter *self, GFile *output)
{
    g_autofree char *project =
        kf_name_dup_suggestion(kf_document_get_name(self->document), ".kiteflow");
    g_autofree char *file = output ? g_file_get_basename(output) : NULL;
    g_autofree char *line = kf_command_dup_line(
        (const char *const[]){"kiteflow-cli", "report", project, file ? "-o" : NULL, file, NULL});
    return g_strconcat(line, "  # ", _("with this fabric saved under that name"), NULL);
}

typedef struct {
    KfReport *report;
    char *command, *name;
    KfReportFormat format;
    GFile *file;
} Export;

static void export_free(void *data)
{
    Export *export = data;
    kf_report_free(export->report);
    g_free(export->command);
    g_free(export->name);
    g_object_unref(export->file);
    g_free(export);
}

static bool save(void *data, const KfProgress *progress, GError **error)
{
    const Export *export = data;
    g_autoptr(GBytes) bytes =
        kf_report_encode(export->report, export->command, export->format, error);
    return bytes && kf_save_bytes(export->file, bytes, progress->cancellable, error);
}

static void on_saved(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    if (!kf_document_report(document, _("The file could not be saved"), error))
        kf_document_notify(document, _("Saved %s"), ((Export *)data)->name);
}

static void start_export(KfReporter *self, const KfReport *report)
{
    Export *export = g_new(Export, 1);
    *export = (Export){.report = kf_report_copy(report),
                       .command = kf_reporter_dup_command(self, self->output),
                       .name = kf_file_dup_name(self->output),
                       .file = g_object_ref(self->output)};
    kf_report_format_of(export->name, &export->format, NULL);
    kf_jobs_start_export(kf_document_get_jobs(self->document),
                         (KfJob){_("Saving"), save, on_saved, export, export_free},
                         G_OBJECT(self->document));
}

static void set_activity(KfReporter *self, Activity activity)
{
    self->activity = activity;
    if (activity == IDLE)
        g_clear_object(&self->output);
    g_signal_emit(self, changed_signal, 0);
}

static void keep_results(KfDocument *document, const KfReport *report)
{
    KfStokesResult kept[KF_N_AXES];
    kf_kept_scan_get_results(kf_document_get_kept_scan(document), kept);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (report->stokes[axis].refine <= kept[axis].refine)
            continue;
        g_autoptr(JsonObject) stokes = kf_stokes_section_with(
            kf_json_get_object(kf_document_get_sections(document), KF_STOKES_SECTION),
            report->scan->voxel, &report->stokes[axis]);
        kf_document_set_section(document, KF_STOKES_SECTION, stokes);
    }
    g_autoptr(JsonObject) section = kf_report_dup_section(report);
    kf_document_set_section(document, KF_REPORT_SECTION, section);
}

static void on_stepped(GObject *owner, void *data, const GError *error);

static void start_step(KfReporter *self, const KfReport *earlier)
{
    Measuring *measuring = measuring_new(self->document, earlier);
    measuring->takes_step = true;
    self->activity = STEPPING;
    kf_jobs_start(
        kf_document_get_jobs(self->document),
        (KfJob){_("Measuring the sample"), measure, on_stepped, measuring, measuring_free},
        G_OBJECT(self), &self->stepping);
    g_signal_emit(self, changed_signal, 0);
}

/* The last job finds no step to take, in a report that is up to date with the document. */
static void on_stepped(GObject *owner, void *data, const GError *error)
{
    KfReporter *self = KF_REPORTER(owner);
    const Measuring *job = data;
    if (has_failed(self, error)) {
        if (!kf_error_is_cancellation(error) || g_cancellable_is_cancelled(self->stepping))
            set_activity(self, IDLE); /* unless another step has taken its place */
        return;
    }
    if (job->takes_step) {
        take_report(self, kf_report_copy(job->report));
        keep_results(self->document, job->report);
        start_step(self, job->report);
        return;
    }
    if (self->output)
        start_export(self, job->report);
    set_activity(self, IDLE);
}

static bool needs_electrical_factors(KfDocument *document)
{
    const KfFabric *fabric = kf_document_get_fabric(document);
    const KfTwinStatus status = kf_document_get_twin_status(document, fabric);
    return status.is_twin && !status.is_replaced && !kf_document_get_displayed(document) &&
           !kf_fabric_has(fabric, KF_PROPERTY_ELECTRICAL_FACTOR);
}

/* The twin itself gets its electrical factors, so that they are fitted only once. */
static void begin(KfReporter *self)
{
    KfCalibrator *calibrator = kf_document_get_calibrator(self->document);
    const bool has_scan = kf_kept_scan_get_scan(kf_document_get_kept_scan(self->document)) != NULL;
    if (kf_calibrator_is_running(calibrator)) {
        set_activity(self, AWAITS_CALIBRATION);
    } else if (has_scan && needs_electrical_factors(self->document)) {
        self->activity = IDLE; /* the start announces a change */
        kf_calibrator_start(calibrator, KF_PROPERTY_ELECTRICAL_FACTOR);
        set_activity(self, kf_calibrator_is_running(calibrator) ? CALIBRATING : IDLE);
    } else {
        start_step(self, self->report);
    }
}

void kf_reporter_compute(KfReporter *self, GFile *file)
{
    if (file)
        g_set_object(&self->output, file);
    if (self->activity == IDLE)
        begin(self);
}

void kf_reporter_stop(KfReporter *self)
{
    const bool calibrates = self->activity == CALIBRATING;
    g_cancellable_cancel(self->stepping);
    set_activity(self, IDLE);
    if (calibrates)
        kf_calibrator_cancel(kf_document_get_calibrator(self->document));
}

void kf_reporter_follow(KfReporter *self, KfChanges changes)
{
    if (changes & KF_CHANGED_SAMPLE) {
        g_cancellable_cancel(self->refreshing);
        g_cancellable_cancel(self->stepping);
        g_cancellable_cancel(self->loading);
        set_activity(self, IDLE);
        take_report(self, NULL);
    }
    const bool waits = self->activity == AWAITS_CALIBRATION || self->activity == CALIBRATING;
    if (!waits || !(changes & KF_CHANGED_SCAN) ||
        kf_calibrator_is_running(kf_document_get_calibrator(self->document)))
        return;
    if (self->activity == CALIBRATING && needs_electrical_factors(self->document))
        set_activity(self, IDLE); /* it was stopped, or has failed */
    else
        begin(self);
}

const KfReport *kf_reporter_get_report(KfReporter *self)
{
    return self->report;
}

const char *kf_reporter_get_stage(KfReporter *self, double *fraction)
{
    *fraction = 0;
    if (self->activity == IDLE)
        return NULL;
    const char *stage =
        self->activity == STEPPING
            ? kf_jobs_get_stage_of(kf_document_get_jobs(self->document), self->stepping, fraction)
            : kf_calibrator_get_stage(kf_document_get_calibrator(self->document), fraction);
    return stage ? stage : _("Measuring the sample");
}

typedef struct {
    GFile *file;
    KfMeasuredIntrusion *measured;
} Loading;

static void loading_free(void *data)
{
    Loading *job = data;
    g_object_unref(job->file);
    kf_measured_intrusion_free(job->measured);
    g_free(job);
}

static bool load(void *data, G_GNUC_UNUSED const KfProgress *progress, GError **error)
{
    Loading *job = data;
    job->measured = kf_measured_intrusion_read(job->file, error);
    return job->measured != NULL;
}

static void on_loaded(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_REPORTER(owner)->document;
    if (kf_document_report(document, _("This table cannot be used"), error))
        return;
    g_autoptr(JsonObject) section = kf_measured_intrusion_dup_section(((Loading *)data)->measured);
    kf_document_set_section(document, KF_INTRUSION_SECTION, section);
}

void kf_reporter_load_intrusion(KfReporter *self, GFile *file)
{
    Loading *job = g_new(Loading, 1);
    *job = (Loading){g_object_ref(file), NULL};
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Reading"), load, on_loaded, job, loading_free}, G_OBJECT(self),
                  &self->loading);
}

static void finalize(GObject *object)
{
    KfReporter *self = KF_REPORTER(object);
    g_object_unref(self->document);
    kf_report_free(self->report);
    g_clear_object(&self->refreshing);
    g_clear_object(&self->stepping);
    g_clear_object(&self->loading);
    g_clear_object(&self->output);
    G_OBJECT_CLASS(kf_reporter_parent_class)->finalize(object);
}

static void kf_reporter_class_init(KfReporterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    reported_signal = g_signal_new("reported", KF_TYPE_REPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    changed_signal = g_signal_new("changed", KF_TYPE_REPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void kf_reporter_init(G_GNUC_UNUSED KfReporter *self)
{
}

KfReporter *kf_reporter_new(KfDocument *document)
{
    KfReporter *self = g_object_new(KF_TYPE_REPORTER, NULL);
    self->document = g_object_ref(document);
    return self;
}
