#include "app/scan/scan-dialog.h"

#include "app/model/calibrator.h"
#include "app/model/kept-scan.h"
#include "app/model/names.h"
#include "app/scan/scan-form.h"
#include "app/scan/scan-jobs.h"
#include "app/scan/section-view.h"
#include "app/scan/twin-job.h"
#include "app/widgets/number-row.h"
#include "app/widgets/panel.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/units.h"
#include "canvas/grey-plot.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/project/scan-origin.h"
#include "twin/split.h"

struct _KfScanDialog {
    AdwWindow parent_instance;
    KfScanForm *form;
    KfSectionView *across_x, *across_y, *across_z;
    KfPlotView *histogram;
    GtkLabel *summary, *message, *doubts, *guesses;
    GtkProgressBar *progress;
    GtkWidget *cancel, *make;

    KfDocument *document;
    GFile *file; /* NULL for the synthetic sandstone, and for a kept scan */
    char *name;
    KfOpenedScan *scan;
    KfPreview *preview;    /* the last that was finished; or NULL */
    GCancellable *working; /* one job at a time */
    const KfTwinJob *twin_job;
    KfMesh *proposed; /* of the last twin */
};

G_DEFINE_FINAL_TYPE(KfScanDialog, kf_scan_dialog, ADW_TYPE_WINDOW)

/* Of what is free. A part of a scan may be more porous than the whole. */
static const double memory_to_use = 0.7;

/* A look at the scan, which is first opened where it is not yet. */
typedef struct {
    GFile *file;
    KfRawShape shape;
    KfOpenedScan *scan;
    KfScanReading reading;
    KfPreview *preview;
} Look;

static void look_free(void *data)
{
    Look *look = data;
    g_clear_object(&look->file);
    kf_opened_scan_unref(look->scan);
    kf_preview_free(look->preview);
    g_free(look);
}

static void show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

static void show_message(KfScanDialog *self, const char *text, bool is_error)
{
    show_text(self->message, text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->message),
                               (const char *[]){is_error ? "error" : NULL, NULL});
}

static void show_progress(KfScanDialog *self)
{
    double fraction = 0;
    const char *stage = self->document ? kf_jobs_get_stage_of(kf_document_get_jobs(self->document),
                                                              self->working, &fraction)
                                       : NULL;
    gtk_widget_set_opacity(GTK_WIDGET(self->progress), stage != NULL);
    gtk_progress_bar_set_text(self->progress, stage ? stage : "");
    gtk_progress_bar_set_fraction(self->progress, fraction);
}

static void start(KfScanDialog *self, KfJob job)
{
    kf_jobs_start(kf_document_get_jobs(self->document), job, G_OBJECT(self), &self->working);
}

static void show_pictures(KfScanDialog *self, const KfPoreRule *rule)
{
    const KfSurvey *whole = self->preview ? self->preview->whole : NULL;
    const KfSurvey *cropped = self->preview ? self->preview->plan->survey : NULL;
    kf_section_view_show(self->across_x, KF_AXIS_X, cropped, whole, rule);
    kf_section_view_show(self->across_y, KF_AXIS_Y, cropped, whole, rule);
    kf_section_view_show(self->across_z, KF_AXIS_Z, cropped, whole, rule);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self->histogram), cropped && rule->labels.count == 0);
    kf_plot_view_set_plot(self->histogram,
                          cropped ? kf_grey_plot_new(cropped, rule, kf_current_palette()) : NULL);
}

static void show_summary(KfScanDialog *self)
{
    const KfScanPlan *plan = self->preview->plan;
    const KfSlicing *slicing = &plan->slicing;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("Porosity %s, in %d × %d × %d voxels"),
                    kf_percent_readable(self->preview->porosity).text, kf_slicing_size(slicing, 0),
                    kf_slicing_size(slicing, 1), kf_slicing_size(slicing, 2));
    if (plan->voxel > 0)
        g_string_append_printf(text, _(" of %s"), kf_length_readable(plan->voxel).text);
    gtk_label_set_text(self->summary, text->str);
    gtk_widget_set_sensitive(GTK_WIDGET(self->summary), TRUE);
}

static void show_notes(KfScanDialog *self, const GPtrArray *notes)
{
    g_autofree char *doubts = kf_scan_notes_dup_text(notes, KF_NOTE_WARNING);
    g_autofree char *guesses = kf_scan_notes_dup_text(notes, KF_NOTE_GUESS);
    show_text(self->doubts, doubts);
    show_text(self->guesses, guesses);
}

static bool run_preview(void *data, const KfProgress *progress, GError **error)
{
    Look *look = data;
    look->preview = kf_opened_scan_preview(look->scan, &look->reading, progress, error);
    return look->preview != NULL;
}

static void on_previewed(GObject *owner, void *data, const GError *error)
{
    KfScanDialog *self = KF_SCAN_DIALOG(owner);
    Look *look = data;
    if (error) {
        if (!kf_error_is_cancellation(error))
            show_message(self, error->message, true);
        return;
    }
    kf_preview_free(self->preview);
    self->preview = g_steal_pointer(&look->preview);
    kf_scan_form_follow(self->form, self->preview->plan);
    show_pictures(self, &self->preview->plan->rule);
    show_summary(self);
    show_notes(self, self->preview->plan->notes);
    show_message(self, kf_scan_form_find_missing(self->form, false), false);
}

static void on_changed(KfScanDialog *self)
{
    if (!self->scan || self->twin_job)
        return;
    Look *look = g_new0(Look, 1);
    look->scan = kf_opened_scan_ref(self->scan);
    look->reading = kf_scan_form_get_reading(self->form);
    if (self->preview && look->reading.has_threshold) /* so that the slices follow a drag */
        show_pictures(self, &look->reading.rule);
    gtk_widget_set_sensitive(GTK_WIDGET(self->summary), FALSE); /* until it is current again */
    start(self, (KfJob){_("Looking at the scan"), run_preview, on_previewed, look, look_free});
}

static bool run_opening(void *data, const KfProgress *progress, GError **error)
{
    Look *look = data;
    look->scan = kf_opened_scan_new(look->file, &look->shape, progress, error);
    return look->scan != NULL;
}

static void on_opened(GObject *owner, void *data, const GError *error)
{
    KfScanDialog *self = KF_SCAN_DIALOG(owner);
    Look *look = data;
    if (!error) {
        self->scan = g_steal_pointer(&look->scan);
        kf_scan_form_set_scan(self->form, self->scan);
        gtk_widget_set_sensitive(self->make, TRUE);
        kf_scan_form_find_missing(self->form, true);
        on_changed(self);
    } else if (error->domain == KF_RAW_SHAPE_ERROR) {
        kf_scan_form_set_scan(self->form, NULL);
        show_message(self, error->message, true);
    } else if (kf_error_get_arrays(error) ||
               (*look->shape.array && !kf_error_is_cancellation(error))) {
        kf_scan_form_ask_for_array(self->form, kf_error_get_arrays(error));
        show_message(self, error->message, true);
    } else if (!kf_error_is_cancellation(error)) {
        g_autoptr(KfDocument) document = g_object_ref(self->document);
        gtk_window_destroy(GTK_WINDOW(self));
        kf_document_report(document, _("The scan cannot be opened"), error);
    }
}

static void open_scan(KfScanDialog *self)
{
    g_clear_pointer(&self->scan, kf_opened_scan_unref);
    g_clear_pointer(&self->preview, kf_preview_free);
    show_pictures(self, &(KfPoreRule){0});
    show_text(self->doubts, NULL);
    show_text(self->guesses, NULL);
    gtk_label_set_text(self->summary, "");
    gtk_widget_set_sensitive(self->make, FALSE);
    Look *look = g_new0(Look, 1);
    g_set_object(&look->file, self->file);
    look->shape = kf_scan_form_get_shape(self->form);
    start(self, (KfJob){_("Opening"), run_opening, on_opened, look, look_free});
}

typedef struct {
    Look look;
    KfScan *kept;
    char *name;
    bool is_synthetic;
    GPtrArray *notes;
    KfScanReduction reduction;
} Reopening;

static bool run_reopening(void *data, const KfProgress *progress, GError **error)
{
    Reopening *job = data;
    job->look.scan = kf_opened_scan_new_for_kept(job->kept, job->name, job->is_synthetic,
                                                 job->notes, progress, error);
    return job->look.scan != NULL;
}

static void on_reopened(GObject *owner, void *data, const GError *error)
{
    KfScanDialog *self = KF_SCAN_DIALOG(owner);
    Reopening *job = data;
    on_opened(owner, &job->look, error);
    if (error)
        return;
    kf_scan_form_set_depth(self->form,
                           kf_document_get_scan_number(self->document, "depth", KF_DEFAULT_DEPTH));
    const double needed =
        kf_stokes_bytes_per_voxel(KF_STOKES_WITH_FIELD) * (double)job->kept->n_pores;
    const double share = fmin(cbrt(memory_to_use * kf_memory_available() / needed), 1);
    if (job->reduction == KF_REDUCE_BY_CROPPING)
        kf_scan_form_crop_centre(self->form, share);
    if (job->reduction == KF_REDUCE_BY_BINNING)
        kf_scan_form_set_binning(self->form, (int32_t)fmin(ceil(1 / share), KF_SCAN_MAX_SIDE));
}

static void reopening_free(void *data)
{
    Reopening *job = data;
    kf_opened_scan_unref(job->look.scan);
    kf_scan_unref(job->kept);
    g_free(job->name);
    g_ptr_array_unref(job->notes);
    g_free(job);
}

static void on_histogram_dragged(KfScanDialog *self, double dx, G_GNUC_UNUSED double dy,
                                 GtkGestureDrag *drag)
{
    const KfPlotFrame *frame = kf_plot_view_get_frame(self->histogram);
    if (!self->preview || self->preview->plan->rule.labels.count > 0 || self->twin_job ||
        frame->width <= 0)
        return;
    double x = 0;
    gtk_gesture_drag_get_start_point(drag, &x, NULL);
    const double position = CLAMP((x + dx - frame->left) / frame->width, 0, 1);
    const double step = pow(10, floor(log10((frame->x.max - frame->x.min) / 100)));
    kf_scan_form_set_threshold(self->form, step * round(kf_scale_value(frame->x, position) / step));
}

static void await(KfScanDialog *self, const KfTwinJob *twin_job)
{
    if (twin_job)
        gtk_widget_grab_focus(self->cancel);
    self->twin_job = twin_job;
    gtk_widget_set_sensitive(GTK_WIDGET(self->form), !twin_job);
    gtk_widget_set_sensitive(self->make, !twin_job);
}

static void on_made(GObject *owner, void *twin_job, const GError *error)
{
    KfScanDialog *self = KF_SCAN_DIALOG(owner);
    if (twin_job != self->twin_job)
        return;
    await(self, NULL);
    if (!error) {
        g_clear_pointer(&self->proposed, kf_mesh_unref);
        self->proposed = kf_twin_job_dup_mesh(twin_job);
        kf_twin_job_propose(twin_job, self->name, self->document);
    } else if (!kf_error_is_cancellation(error)) {
        show_message(self, error->message, true);
    }
}

/* The user may decline the twin for the sake of unsaved work, and then keeps these choices. */
static void on_document_changed(KfScanDialog *self)
{
    if (!self->proposed || self->proposed != kf_document_get_mesh(self->document))
        return;
    KfCalibrator *calibrator = kf_document_get_calibrator(self->document);
    g_clear_pointer(&self->proposed, kf_mesh_unref);
    /* That page says how far the new twin can be trusted. */
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))),
                               "win.show-sample-page", NULL);
    gtk_window_destroy(GTK_WINDOW(self));
    kf_calibrator_start(calibrator, KF_PROPERTY_FLOW_FACTOR);
}

static void on_make(KfScanDialog *self)
{
    gtk_widget_grab_focus(self->make); /* which confirms what was typed */
    if (!kf_number_rows_confirm(self->make))
        return;
    const char *missing = kf_scan_form_find_missing(self->form, true);
    if (missing) {
        show_message(self, missing, true);
        return;
    }
    const KfScanReading reading = kf_scan_form_get_reading(self->form);
    KfTwinJob *twin_job = kf_twin_job_new(self->scan, &reading, kf_scan_form_get_depth(self->form));
    await(self, twin_job);
    start(self,
          (KfJob){_("Making the twin"), kf_twin_job_work, on_made, twin_job, kf_twin_job_free});
}

/* Work that is stopped leaves the dialog open, so that the user can ask for less. */
static void on_cancel(KfScanDialog *self)
{
    if (!self->twin_job) {
        gtk_window_close(GTK_WINDOW(self));
        return;
    }
    await(self, NULL);
    on_changed(self);
}

static void dispose(GObject *object)
{
    KfScanDialog *self = KF_SCAN_DIALOG(object);
    self->twin_job = NULL;
    g_cancellable_cancel(self->working);
    g_clear_object(&self->working);
    g_clear_object(&self->document);
    g_clear_object(&self->file);
    g_clear_pointer(&self->proposed, kf_mesh_unref);
    g_clear_pointer(&self->name, g_free);
    g_clear_pointer(&self->scan, kf_opened_scan_unref);
    g_clear_pointer(&self->preview, kf_preview_free);
    G_OBJECT_CLASS(kf_scan_dialog_parent_class)->dispose(object);
}

static void kf_scan_dialog_class_init(KfScanDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    g_type_ensure(KF_TYPE_SCAN_FORM);
    g_type_ensure(KF_TYPE_SECTION_VIEW);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "scan-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, form);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, across_x);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, across_y);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, across_z);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, histogram);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, message);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, doubts);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, guesses);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, cancel);
    gtk_widget_class_bind_template_child(widget_class, KfScanDialog, make);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, open_scan);
    gtk_widget_class_bind_template_callback(widget_class, on_histogram_dragged);
    gtk_widget_class_bind_template_callback(widget_class, on_make);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void kf_scan_dialog_init(KfScanDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* Takes `name`. */
static KfScanDialog *dialog_new(GtkWindow *parent, KfDocument *document, char *name)
{
    KfScanDialog *self = g_object_new(KF_TYPE_SCAN_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    self->name = name;
    gtk_window_set_title(GTK_WINDOW(self), self->name);
    g_signal_connect_object(kf_document_get_jobs(document), "changed", G_CALLBACK(show_progress),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}

GtkWindow *kf_scan_dialog_new(GtkWindow *parent, KfDocument *document, GFile *file)
{
    KfScanDialog *self = dialog_new(
        parent, document, file ? kf_file_dup_name(file) : g_strdup(_("Synthetic sandstone")));
    g_set_object(&self->file, file);
    open_scan(self);
    return GTK_WINDOW(self);
}

GtkWindow *kf_scan_dialog_new_for_kept(GtkWindow *parent, KfDocument *document,
                                       KfScanReduction reduction)
{
    KfScanDialog *self =
        dialog_new(parent, document, kf_name_dup_stem(kf_document_get_name(document)));
    gtk_widget_set_sensitive(self->make, FALSE);
    Reopening *job = g_new(Reopening, 1);
    *job = (Reopening){
        .kept = kf_scan_ref(kf_kept_scan_get_scan(kf_document_get_kept_scan(document))),
        .name = g_strdup(self->name),
        .is_synthetic = kf_sections_scan_is_synthetic(kf_document_get_sections(document)),
        .notes = kf_sections_dup_scan_notes(kf_document_get_sections(document)),
        .reduction = reduction};
    start(self, (KfJob){_("Opening"), run_reopening, on_reopened, job, reopening_free});
    return GTK_WINDOW(self);
}
