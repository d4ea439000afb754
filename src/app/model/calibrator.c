#include "app/model/calibrator.h"

#include "app/model/kept-scan.h"
#include "base/error.h"
#include "base/i18n.h"
#include "io/project/twin-calibration.h"
#include "io/scan/packed.h"

typedef struct {
    GBytes *packed;
    double voxel;
    KfSubdivision *subdivision;
    KfStokesResult known[KF_N_AXES];
    KfCalibrationRequest request;
    KfCalibration *result;
    KfVoxelPicture *speed;
} Job;

struct _KfCalibrator {
    GObject parent_instance;
    KfDocument *document; /* the owner */
    GCancellable *working;
    const Job *job; /* NULL unless one is awaited */
};

G_DEFINE_FINAL_TYPE(KfCalibrator, kf_calibrator, G_TYPE_OBJECT)

static guint changed_signal, out_of_memory_signal;

/* Borrows what a twin's status depends on. */
KfTwinStatus kf_document_get_twin_status(KfDocument *document, const KfFabric *fabric)
{
    KfProject project = kf_document_view_as_project(document);
    project.fabric = (KfFabric *)fabric;
    return kf_twin_status_find(&project);
}

static bool check_document(KfDocument *document, GError **error)
{
    const KfProject project = kf_document_view_as_project(document);
    return kf_project_check_calibration(&project, error);
}

static bool calibrate(void *data, const KfProgress *progress, GError **error)
{
    Job *job = data;
    g_autoptr(KfScan) scan =
        kf_scan_unpack_for_mesh(job->packed, job->subdivision->mesh, job->voxel, error);
    if (scan)
        job->result = kf_calibration_new(scan, job->subdivision, &job->request, progress, error);
    /* If there is no memory for the picture, the result is still kept. */
    if (job->result && job->result->field)
        job->speed = kf_voxel_picture_new_for_flow(job->result->field, NULL);
    return job->result != NULL;
}

static void job_free(void *data)
{
    Job *job = data;
    g_bytes_unref(job->packed);
    kf_subdivision_unref(job->subdivision);
    kf_calibration_free(job->result);
    kf_voxel_picture_unref(job->speed);
    g_free(job);
}

typedef struct {
    const KfCalibration *calibration;
    int32_t n_cracks;
} Revision;

/* A step that changed most of the cracks, such as a realisation, did not derive its own from the
 * twin's, so the twin's factors would mean nothing on them. */
static void revise_state(int32_t element, KfElementState *state, guint step_size, void *data)
{
    const Revision *revision = data;
    if (2 * (int64_t)step_size <= revision->n_cracks ||
        state->volume == revision->calibration->twin->volume[element])
        kf_calibration_apply_to_state(revision->calibration, element, state);
}

static void take_records(KfDocument *document, const KfCalibration *calibration)
{
    g_autoptr(JsonObject) sections =
        kf_sections_dup_calibrated(kf_document_get_sections(document), calibration);
    g_autoptr(GList) names = json_object_get_members(sections);
    for (const GList *name = names; name; name = name->next) {
        JsonObject *section = kf_json_get_object(sections, name->data);
        if (section != kf_json_get_object(kf_document_get_sections(document), name->data))
            kf_document_set_section(document, name->data, section);
    }
    g_autoptr(KfAttachments) attachments =
        kf_attachments_ref(kf_document_get_attachments(document));
    kf_attachments_add_calibration(&attachments, calibration);
    kf_document_set_attachments(document, attachments);
}

/* An edit would take the scan off the picture, but the voids look the same as before. */
static void take_factors(KfDocument *document, const KfCalibration *calibration)
{
    KfViewer *viewer = kf_document_get_viewer(document);
    const KfView view = *kf_viewer_get_view(viewer);
    Revision revision = {calibration, kf_fabric_porosity(calibration->twin).count[KF_CRACK]};
    kf_editor_revise(kf_document_get_editor(document), revise_state, &revision);
    KfFlowSettings settings = *kf_document_get_settings(document);
    kf_calibration_limit_matrix(calibration, &settings);
    kf_document_set_settings(document, &settings);
    kf_viewer_set_view(viewer, &view);
}

static void take_result(KfDocument *document, const Job *job)
{
    const KfCalibration *calibration = job->result;
    const bool is_still_the_twin = check_document(document, NULL);
    if (is_still_the_twin)
        take_factors(document, calibration);
    take_records(document, calibration);
    if (calibration->field)
        kf_kept_scan_offer_flow(kf_document_get_kept_scan(document), calibration->field,
                                job->speed);
    if (!is_still_the_twin)
        kf_document_notify(document, _("Only the twin’s statistics were calibrated, because its "
                                       "cracks have been replaced."));
    else if (calibration->factor == KF_PROPERTY_FLOW_FACTOR)
        kf_document_notify(document, _("The twin is now calibrated to Stokes flow."));
    else
        kf_document_notify(document, _("The twin is now calibrated to conduction on its scan."));
}

static void on_calibrated(GObject *owner, void *data, const GError *error)
{
    KfCalibrator *self = KF_CALIBRATOR(owner);
    if (data != self->job)
        return;
    self->job = NULL;
    if (!error)
        take_result(self->document, data);
    g_signal_emit(self, changed_signal, 0);
    if (error && g_error_matches(error, KF_ERROR, KF_ERROR_LIMIT))
        g_signal_emit(self, out_of_memory_signal, 0, error->message);
    else
        kf_document_report(self->document, _("The twin could not be calibrated"), error);
}

void kf_calibrator_start(KfCalibrator *self, KfProperty factor)
{
    KfDocument *document = self->document;
    g_autoptr(GError) error = NULL;
    if (!check_document(document, &error)) {
        kf_document_report(document, _("The twin could not be calibrated"), error);
        return;
    }
    KfKeptScan *kept = kf_document_get_kept_scan(document);
    kf_kept_scan_cancel_check(kept); /* there may be room for only one flow on the voxels */
    Job *job = g_new(Job, 1);
    *job = (Job){.packed = g_bytes_ref(
                     kf_attachments_get(kf_document_get_attachments(document), KF_SCAN_ATTACHMENT)),
                 .voxel = kf_document_get_settings(document)->unit,
                 .subdivision = kf_subdivision_ref(kf_document_get_subdivision(document)),
                 .request = {.factor = factor,
                             .known = job->known,
                             .last_axis = kf_document_get_axis(document),
                             .keeps_field = factor == KF_PROPERTY_FLOW_FACTOR}};
    kf_kept_scan_get_results(kept, job->known);
    self->job = job;
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Calibrating"), calibrate, on_calibrated, job, job_free},
                  G_OBJECT(self), &self->working);
    g_signal_emit(self, changed_signal, 0);
}

static void stop(KfCalibrator *self)
{
    g_cancellable_cancel(self->working);
    self->job = NULL;
}

void kf_calibrator_cancel(KfCalibrator *self)
{
    if (!self->job)
        return;
    stop(self);
    g_signal_emit(self, changed_signal, 0);
}

bool kf_calibrator_is_running(KfCalibrator *self)
{
    return self->job != NULL;
}

bool kf_calibrator_is_fitting(KfCalibrator *self, KfProperty factor)
{
    return self->job && self->job->request.factor == factor;
}

const char *kf_calibrator_get_stage(KfCalibrator *self, double *fraction)
{
    *fraction = 0;
    const char *stage =
        kf_jobs_get_stage_of(kf_document_get_jobs(self->document), self->working, fraction);
    return stage ? stage : _("Calibrating");
}

static void follow_sample(KfCalibrator *self, KfChanges changes)
{
    if (changes & KF_CHANGED_SAMPLE)
        stop(self);
}

static void finalize(GObject *object)
{
    KfCalibrator *self = KF_CALIBRATOR(object);
    stop(self);
    g_clear_object(&self->working);
    G_OBJECT_CLASS(kf_calibrator_parent_class)->finalize(object);
}

static void kf_calibrator_class_init(KfCalibratorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_CALIBRATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    out_of_memory_signal = g_signal_new("out-of-memory", KF_TYPE_CALIBRATOR, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void kf_calibrator_init(G_GNUC_UNUSED KfCalibrator *self)
{
}

KfCalibrator *kf_calibrator_new(KfDocument *document)
{
    KfCalibrator *self = g_object_new(KF_TYPE_CALIBRATOR, NULL);
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_sample), self,
                            G_CONNECT_SWAPPED);
    return self;
}
