#include "app/model/checker.h"

#include "base/i18n.h"
#include "base/units.h"
#include "io/file/text.h"
#include "io/json/check-json.h"
#include "io/json/stokes-json.h"
#include "io/scan/packed.h"
#include "io/scan/tiff-writer.h"
#include "io/vtk/vti.h"

#include <stdatomic.h>

/* From one voxel size to the next. A step takes 3.4 times the memory. */
static const double voxel_step = 1.5;

/* A check or an export. The worker owns all but the atomic member, until it is done. */
typedef struct {
    KfCheckSubject subject; /* owns what it points to */
    KfFlowSettings settings;
    KfStokesRequest request;
    GFile *file; /* of an export */
    const KfProgress *of_job;
    _Atomic double estimate;

    KfFabricCheck check;
    KfStokesField *field;
    KfVoxelPicture *picture;
    KfVec3 corner; /* of the voxels, in metres */
} Work;

struct _KfChecker {
    GObject parent_instance;
    KfDocument *document; /* the owner */
    GCancellable *working;
    const Work *awaited; /* or NULL */

    /* Of the last check; `field` is NULL where there has been none. */
    KfFabricCheck check;
    KfStokesField *field;
    KfVoxelPicture *picture;
    KfVec3 corner;

    /* The last fingerprint that was taken, and of what. */
    uint64_t fingerprint, revision;
    KfFlowSettings settings;
};

G_DEFINE_FINAL_TYPE(KfChecker, kf_checker, G_TYPE_OBJECT)

static guint changed_signal;

static void announce(KfChecker *self)
{
    g_signal_emit(self, changed_signal, 0);
}

bool kf_checker_is_current(KfChecker *self, const KfFabricCheck *check)
{
    const KfFabricState *state = kf_document_get_displayed(self->document);
    const KfFabric *fabric = kf_document_get_displayed_fabric(self->document);
    const KfFlowSettings *settings = state && state->solution
                                         ? &state->solution->settings
                                         : kf_document_get_settings(self->document);
    if (fabric->revision != self->revision || !kf_flow_settings_equal(settings, &self->settings)) {
        self->fingerprint = kf_check_fingerprint(fabric, settings);
        self->revision = fabric->revision;
        self->settings = *settings;
    }
    return check->fingerprint == self->fingerprint;
}

const KfStokesField *kf_checker_get_field(KfChecker *self)
{
    return self->field && kf_checker_is_current(self, &self->check) ? self->field : NULL;
}

const KfVoxelPicture *kf_checker_get_picture(KfChecker *self)
{
    return kf_checker_get_field(self) ? self->picture : NULL;
}

static JsonObject *get_section(KfChecker *self)
{
    return kf_json_get_object(kf_document_get_sections(self->document), KF_CHECK_SECTION);
}

bool kf_checker_get_result(KfChecker *self, KfFabricCheck *check)
{
    return kf_check_section_read(get_section(self),
                                 kf_document_get_fluid_subject(self->document).axis, check);
}

static const KfScan *get_scan(KfChecker *self)
{
    return kf_kept_scan_get_scan(kf_document_get_kept_scan(self->document));
}

bool kf_checker_can_start(KfChecker *self, KfVoxelChoice choice)
{
    const KfSubject subject = kf_document_get_fluid_subject(self->document);
    const bool is_twin =
        kf_attachments_get(kf_document_get_attachments(self->document), KF_SCAN_ATTACHMENT) != NULL;
    if ((is_twin && !get_scan(self)) ||
        subject.fabric->mesh->axis_kind[subject.axis] == KF_AXIS_UNUSABLE)
        return false;
    KfFabricCheck last;
    if (choice == KF_VOXELS_AUTOMATIC || !kf_checker_get_result(self, &last))
        return choice == KF_VOXELS_AUTOMATIC;
    return !is_twin ||
           last.stokes.refine != (choice == KF_VOXELS_SMALLER ? KF_STOKES_MAX_REFINE : 1);
}

static void note_estimate(double permeability, void *work)
{
    ((Work *)work)->estimate = permeability;
}

static Work *work_new(KfChecker *self)
{
    const KfSubject subject = kf_document_get_fluid_subject(self->document);
    Work *work = g_new0(Work, 1);
    work->settings = *subject.settings;
    work->subject = (KfCheckSubject){kf_fabric_copy(subject.fabric),
                                     kf_subdivision_ref(subject.subdivision),
                                     &work->settings,
                                     get_scan(self) ? kf_scan_ref(get_scan(self)) : NULL,
                                     0,
                                     KF_STOKES_WITH_FIELD};
    work->request = (KfStokesRequest){.axis = subject.axis, .estimate = note_estimate};
    work->estimate = NAN;
    return work;
}

static void work_free(void *data)
{
    Work *work = data;
    kf_fabric_free((KfFabric *)work->subject.fabric);
    kf_subdivision_unref((KfSubdivision *)work->subject.subdivision);
    kf_scan_unref((KfScan *)work->subject.scan);
    g_clear_object(&work->file);
    kf_stokes_field_unref(work->field);
    kf_voxel_picture_unref(work->picture);
    g_free(work);
}

static void pass_on_progress(const char *stage, double fraction, void *data)
{
    const Work *work = data;
    work->of_job->report(stage, fraction, work->of_job->data);
}

static bool run_check(void *data, const KfProgress *of_job, GError **error)
{
    Work *work = data;
    work->of_job = of_job;
    const KfProgress progress = {of_job->cancellable, pass_on_progress, work};
    g_autoptr(KfFabricVoxels) voxels =
        kf_check_make_voxels(&work->subject, work->request.axis, &progress, error);
    if (!voxels || !kf_check_fabric(&work->subject, voxels, &work->request, &work->check,
                                    &work->field, &progress, error))
        return false;
    work->corner = kf_fabric_voxels_corner(voxels, work->subject.fabric->mesh, work->settings.unit);
    /* If there is no memory for the picture, the result is still kept. */
    work->picture = kf_voxel_picture_new_for_fabric(voxels, work->field, NULL);
    return true;
}

static void forget_flow(KfChecker *self)
{
    g_clear_pointer(&self->field, kf_stokes_field_unref);
    g_clear_pointer(&self->picture, kf_voxel_picture_unref);
}

static void keep_result(KfChecker *self, const KfFabricCheck *check)
{
    g_autoptr(JsonObject) checks = kf_check_section_with(get_section(self), check);
    kf_document_set_section(self->document, KF_CHECK_SECTION, checks);
    g_autoptr(JsonObject) of_scan =
        kf_stokes_section_with_check(kf_document_get_sections(self->document), check);
    if (of_scan)
        kf_document_set_section(self->document, KF_STOKES_SECTION, of_scan);
}

static void on_checked(GObject *owner, void *data, const GError *error)
{
    KfChecker *self = KF_CHECKER(owner);
    Work *work = data;
    if (work != self->awaited)
        return;
    self->awaited = NULL;
    if (!kf_document_report(self->document, _("The Stokes check failed"), error)) {
        forget_flow(self);
        self->check = work->check;
        self->field = g_steal_pointer(&work->field);
        self->picture = g_steal_pointer(&work->picture);
        self->corner = work->corner;
        keep_result(self, &work->check);
        kf_document_notify(self->document, _("Stokes flow along %s gives %s"),
                           kf_axis_name(work->request.axis),
                           kf_darcy_readable(work->check.stokes.permeability).text);
    }
    announce(self);
}

void kf_checker_start(KfChecker *self, KfVoxelChoice choice)
{
    if (!kf_checker_can_start(self, choice))
        return;
    Work *work = work_new(self);
    KfFabricCheck last;
    if (choice != KF_VOXELS_AUTOMATIC && kf_checker_get_result(self, &last)) {
        const int32_t finer = choice == KF_VOXELS_SMALLER ? 1 : -1;
        if (work->subject.scan)
            work->request.refine = last.stokes.refine + finer;
        else
            work->subject.voxel = last.voxel / last.stokes.refine / pow(voxel_step, finer);
    }
    self->awaited = work;
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Checking by Stokes flow"), run_check, on_checked, work, work_free},
                  G_OBJECT(self), &self->working);
    announce(self);
}

void kf_checker_cancel(KfChecker *self)
{
    g_cancellable_cancel(self->working);
    self->awaited = NULL;
    announce(self);
}

bool kf_checker_get_state(KfChecker *self, KfCheckState *state)
{
    if (!self->awaited)
        return false;
    *state =
        (KfCheckState){.axis = self->awaited->request.axis, .estimate = self->awaited->estimate};
    const char *stage =
        kf_jobs_get_stage_of(kf_document_get_jobs(self->document), self->working, &state->fraction);
    state->stage = stage ? stage : _("Checking by Stokes flow");
    return true;
}

static bool save_voxels(void *data, const KfProgress *progress, GError **error)
{
    const Work *work = data;
    if (work->field)
        return kf_tiff_save(work->field->scan, work->file, progress, error);
    g_autoptr(KfFabricVoxels) voxels =
        kf_check_make_voxels(&work->subject, work->request.axis, progress, error);
    return voxels && kf_tiff_save(voxels->scan, work->file, progress, error);
}

static bool save_flow(void *data, const KfProgress *progress, GError **error)
{
    const Work *work = data;
    return kf_vti_save_all(&work->field, 1, work->corner, work->file, progress, error);
}

static void on_exported(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    if (kf_document_report(document, _("The export has failed"), error))
        return;
    g_autofree char *name = kf_file_dup_name(((const Work *)data)->file);
    kf_document_notify(document, _("Exported %s"), name);
}

static void start_export(KfChecker *self, KfJob job, GFile *file)
{
    Work *work = work_new(self);
    work->file = g_object_ref(file);
    work->field = kf_stokes_field_ref(kf_checker_get_field(self));
    work->corner = self->corner;
    KfFabricCheck saved;
    if (kf_checker_get_result(self, &saved) && kf_checker_is_current(self, &saved))
        work->subject.voxel = saved.voxel;
    job.title = _("Exporting");
    job.done = on_exported;
    job.data = work;
    job.free_data = work_free;
    kf_jobs_start_export(kf_document_get_jobs(self->document), job, G_OBJECT(self->document));
}

void kf_checker_export_voxels(KfChecker *self, GFile *file)
{
    start_export(self, (KfJob){.work = save_voxels}, file);
}

void kf_checker_export_flow(KfChecker *self, GFile *file)
{
    g_return_if_fail(kf_checker_get_field(self));
    start_export(self, (KfJob){.work = save_flow}, file);
}

static void follow_sample(KfChecker *self, KfChanges changes)
{
    if (!(changes & KF_CHANGED_SAMPLE))
        return;
    g_cancellable_cancel(self->working);
    self->awaited = NULL;
    forget_flow(self);
}

static void finalize(GObject *object)
{
    KfChecker *self = KF_CHECKER(object);
    follow_sample(self, KF_CHANGED_SAMPLE);
    g_clear_object(&self->working);
    G_OBJECT_CLASS(kf_checker_parent_class)->finalize(object);
}

static void kf_checker_class_init(KfCheckerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_CHECKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void kf_checker_init(G_GNUC_UNUSED KfChecker *self)
{
}

KfChecker *kf_checker_new(KfDocument *document)
{
    KfChecker *self = g_object_new(KF_TYPE_CHECKER, NULL);
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_sample), self,
                            G_CONNECT_SWAPPED);
    return self;
}
