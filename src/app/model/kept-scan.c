#include "app/model/kept-scan.h"

#include "app/model/checker.h"
#include "base/i18n.h"
#include "base/units.h"
#include "io/json/stokes-json.h"
#include "io/project/twin-project.h"
#include "io/scan/packed.h"

#include <stdatomic.h>

typedef struct {
    GBytes *packed;
    KfMesh *mesh;
    double voxel;
    bool is_new; /* the sample, and not only its unit */
    KfScan *scan;
    KfVoxelPicture *picture;
} Unpacking;

/* The worker owns all but the atomic members, until it is done. */
typedef struct {
    KfScan *scan;
    KfStokesRequest request;
    KfAxis last_axis; /* the axes follow in turn, up to this one */
    KfStokesResult result;
    KfStokesField *field;
    KfVoxelPicture *speed;
    const KfProgress *of_job;
    _Atomic(const char *) stage;
    _Atomic double fraction, estimate;
} Check;

struct _KfKeptScan {
    GObject parent_instance;
    KfDocument *document; /* the owner */
    GBytes *packed;       /* from which, with `voxel`, the scan is or will be unpacked */
    double voxel;
    KfScan *scan;
    KfStokesField *field;
    GCancellable *working;
    const Check *check;  /* NULL unless one is awaited */
    KfFieldKind watched; /* the view's field, as last seen */
};

G_DEFINE_FINAL_TYPE(KfKeptScan, kf_kept_scan, G_TYPE_OBJECT)

static guint changed_signal;

static void announce(KfKeptScan *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static bool unpack(void *data, G_GNUC_UNUSED const KfProgress *progress, GError **error)
{
    Unpacking *job = data;
    job->scan = kf_scan_unpack_for_mesh(job->packed, job->mesh, job->voxel, error);
    job->picture = job->scan ? kf_voxel_picture_new(job->scan) : NULL;
    return job->scan != NULL;
}

static void on_unpacked(GObject *owner, void *data, const GError *error)
{
    KfKeptScan *self = KF_KEPT_SCAN(owner);
    Unpacking *job = data;
    if (kf_error_is_cancellation(error) && !g_cancellable_is_cancelled(self->working))
        return; /* another has taken its place */
    if (kf_error_is_cancellation(error))
        g_clear_pointer(&self->packed, g_bytes_unref); /* so that the next change tries again */
    if (kf_document_report(self->document, _("The scan cannot be opened"), error))
        return;
    self->scan = g_steal_pointer(&job->scan);
    kf_document_set_voxels(self->document, job->picture, NULL);
    g_auto(GStrv) warnings = kf_twin_section_dup_warnings(kf_document_get_sections(self->document));
    if (warnings[0] && job->is_new)
        kf_document_notify(self->document, "%s", warnings[0]);
    announce(self);
}

static void unpacking_free(void *data)
{
    Unpacking *job = data;
    g_bytes_unref(job->packed);
    kf_mesh_unref(job->mesh);
    kf_scan_unref(job->scan);
    kf_voxel_picture_unref(job->picture);
    g_free(job);
}

static void forget(KfKeptScan *self)
{
    g_cancellable_cancel(self->working);
    self->check = NULL;
    g_clear_pointer(&self->packed, g_bytes_unref);
    g_clear_pointer(&self->scan, kf_scan_unref);
    g_clear_pointer(&self->field, kf_stokes_field_unref);
}

static void follow_sample(KfKeptScan *self, KfChanges changes)
{
    KfDocument *document = self->document;
    if (!kf_document_has_sample(document))
        return;
    const bool is_new = changes & KF_CHANGED_SAMPLE;
    GBytes *packed = kf_attachments_get(kf_document_get_attachments(document), KF_SCAN_ATTACHMENT);
    const double voxel = kf_document_get_settings(document)->unit;
    if (!is_new && packed == self->packed && (!packed || voxel == self->voxel))
        return;
    forget(self);
    if (packed) {
        self->packed = g_bytes_ref(packed);
        self->voxel = voxel;
        Unpacking *job = g_new(Unpacking, 1);
        *job = (Unpacking){.packed = g_bytes_ref(packed),
                           .mesh = kf_mesh_ref(kf_document_get_mesh(document)),
                           .voxel = voxel,
                           .is_new = is_new};
        kf_jobs_start(kf_document_get_jobs(document),
                      (KfJob){_("Unpacking the scan"), unpack, on_unpacked, job, unpacking_free},
                      G_OBJECT(self), &self->working);
    }
    if (!is_new)
        announce(self);
}

/* Voxels hide the voids, so the view returns to the fabric when the voids change or there are no
 * voxels. If a Stokes flow is neither known nor being solved, the view shows the scan instead. */
static void follow_view(KfKeptScan *self, KfChanges changes)
{
    if (!kf_document_has_sample(self->document))
        return;
    KfViewer *viewer = kf_document_get_viewer(self->document);
    KfView view = *kf_viewer_get_view(viewer);
    const bool is_new = changes & KF_CHANGED_SAMPLE;
    const bool is_chosen = view.field != self->watched && !is_new;
    self->watched = view.field;
    if (!kf_field_shows_voxels(view.field))
        return;
    KfCheckState state;
    const bool is_awaited =
        self->check || kf_checker_get_state(kf_document_get_checker(self->document), &state);
    const bool has_voxels =
        self->packed || is_awaited || kf_document_get_voxels(self->document, false);
    const bool lacks_speed = kf_field_needs_stokes(view.field) && !is_awaited &&
                             !kf_document_get_voxels(self->document, true);
    if (is_chosen && (lacks_speed || !has_voxels))
        kf_document_notify(self->document, _("This field needs a Stokes check along the flow axis. "
                                             "Start one on the Flow page."));
    const bool hides_voxels = !has_voxels || (changes & KF_CHANGED_FABRIC && !is_new);
    if (hides_voxels || lacks_speed) {
        view.field = hides_voxels ? KF_FIELD_FABRIC : KF_FIELD_SCAN;
        kf_viewer_set_view(viewer, &view);
    }
}

/* KfJobs reports only the progress of its oldest job, which may not be this one. */
static void note_progress(const char *stage, double fraction, void *data)
{
    Check *check = data;
    check->stage = stage;
    check->fraction = fraction;
    check->of_job->report(stage, fraction, check->of_job->data);
}

static void note_estimate(double permeability, void *data)
{
    Check *check = data;
    check->estimate = permeability;
}

static bool run_check(void *data, const KfProgress *of_job, GError **error)
{
    Check *check = data;
    check->of_job = of_job;
    const KfProgress progress = {of_job->cancellable, note_progress, check};
    if (!kf_stokes_solve(check->scan, &check->request, &check->result, &check->field, &progress,
                         error))
        return false;
    /* If there is no memory for the picture, the result is still kept. */
    check->speed = check->field ? kf_voxel_picture_new_for_flow(check->field, NULL) : NULL;
    return true;
}

static void take_result(KfKeptScan *self, Check *check)
{
    KfDocument *document = self->document;
    kf_stokes_field_unref(self->field);
    self->field = g_steal_pointer(&check->field);
    g_autoptr(JsonObject) section = kf_stokes_section_with(
        kf_json_get_object(kf_document_get_sections(document), KF_STOKES_SECTION),
        check->scan->voxel, &check->result);
    kf_document_set_section(document, KF_STOKES_SECTION, section);
    kf_document_set_voxels(document, NULL, check->speed);
    kf_document_notify(document, _("Stokes flow along %s gives %s"),
                       kf_axis_name(check->result.axis),
                       kf_darcy_readable(check->result.permeability).text);
}

static KfAxis axis_after(KfAxis axis)
{
    return (KfAxis)((axis + 1) % KF_N_AXES);
}

static void start_check(KfKeptScan *self, KfAxis axis, KfAxis last_axis, int32_t refine);

static void on_checked(GObject *owner, void *data, const GError *error)
{
    KfKeptScan *self = KF_KEPT_SCAN(owner);
    if (data != self->check)
        return;
    Check *check = data;
    const bool has_result =
        !kf_document_report(self->document, _("The Stokes check failed"), error);
    if (has_result)
        take_result(self, check);
    self->check = NULL;
    if (has_result && check->request.axis != check->last_axis)
        start_check(self, axis_after(check->request.axis), check->last_axis, check->request.refine);
    follow_view(self, 0);
    announce(self);
}

static void check_free(void *data)
{
    Check *check = data;
    kf_scan_unref(check->scan);
    kf_stokes_field_unref(check->field);
    kf_voxel_picture_unref(check->speed);
    g_free(check);
}

static void start_check(KfKeptScan *self, KfAxis axis, KfAxis last_axis, int32_t refine)
{
    Check *check = g_new0(Check, 1);
    check->scan = kf_scan_ref(self->scan);
    check->request = (KfStokesRequest){.axis = axis, .refine = refine, .estimate = note_estimate};
    check->last_axis = last_axis;
    check->stage = _("Checking by Stokes flow");
    check->estimate = NAN;
    self->check = check;
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){check->stage, run_check, on_checked, check, check_free}, G_OBJECT(self),
                  &self->working);
}

void kf_kept_scan_start_check(KfKeptScan *self, int32_t refine, bool all_axes)
{
    g_return_if_fail(self->scan);
    const KfAxis axis = kf_document_get_axis(self->document);
    start_check(self, all_axes ? axis_after(axis) : axis, axis, refine);
    announce(self);
}

void kf_kept_scan_cancel_check(KfKeptScan *self)
{
    if (!self->check)
        return;
    g_cancellable_cancel(self->working);
    self->check = NULL;
    follow_view(self, 0);
    announce(self);
}

bool kf_kept_scan_get_check(KfKeptScan *self, KfCheckState *state)
{
    const Check *check = self->check;
    if (check)
        *state =
            (KfCheckState){check->request.axis, check->stage, check->fraction, check->estimate};
    return check != NULL;
}

const KfScan *kf_kept_scan_get_scan(KfKeptScan *self)
{
    return self->scan;
}

void kf_kept_scan_get_results(KfKeptScan *self, KfStokesResult results[KF_N_AXES])
{
    JsonObject *sections = kf_document_get_sections(self->document);
    kf_stokes_section_read(self->packed ? kf_json_get_object(sections, KF_STOKES_SECTION) : NULL,
                           self->voxel, results);
}

void kf_kept_scan_offer_flow(KfKeptScan *self, const KfStokesField *field,
                             const KfVoxelPicture *speed)
{
    if (!self->scan || field->scan->voxel != self->voxel)
        return;
    kf_stokes_field_unref(self->field);
    self->field = kf_stokes_field_ref(field);
    kf_document_set_voxels(self->document, NULL, speed);
    announce(self);
}

const KfStokesField *kf_kept_scan_get_field(KfKeptScan *self)
{
    return self->field;
}

static void finalize(GObject *object)
{
    KfKeptScan *self = KF_KEPT_SCAN(object);
    forget(self);
    g_clear_object(&self->working);
    G_OBJECT_CLASS(kf_kept_scan_parent_class)->finalize(object);
}

static void kf_kept_scan_class_init(KfKeptScanClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_KEPT_SCAN, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void kf_kept_scan_init(G_GNUC_UNUSED KfKeptScan *self)
{
}

KfKeptScan *kf_kept_scan_new(KfDocument *document)
{
    KfKeptScan *self = g_object_new(KF_TYPE_KEPT_SCAN, NULL);
    self->document = document;
    /* Others never see a new sample with the old scan, nor a changed view before its cause. */
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_sample), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_view), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return self;
}
