#include "app/files/picture-export.h"

#include "app/files/naming.h"
#include "app/files/work.h"
#include "app/model/conditions.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "render/picture.h"
#include "render/snapshot.h"

#include <adwaita.h>

struct _KfPictureExporter {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    int width, height;
    bool dark, begun;
};

G_DEFINE_FINAL_TYPE(KfPictureExporter, kf_picture_exporter, G_TYPE_OBJECT)

static void kf_picture_exporter_class_init(G_GNUC_UNUSED KfPictureExporterClass *class)
{
}

static void kf_picture_exporter_init(G_GNUC_UNUSED KfPictureExporter *self)
{
}

typedef struct {
    KfSnapshot snapshot;
    GFile *file;
    KfProject *project;
    KfSubdivision *subdivision;
    KfSolution *known;    /* may be NULL */
    KfFlowSeries *series; /* may be NULL */
    guint frame;
} Job;

static bool run_job(void *data, const KfProgress *progress, GError **error)
{
    const Job *job = data;
    const KfProject *project = job->project;
    const bool with_flow = !job->series &&
                           job->subdivision->mesh->axis_kind[project->axis] != KF_AXIS_UNUSABLE &&
                           (job->known || kf_view_needs_solution(&job->snapshot.view));
    g_autoptr(KfSolution) solution =
        with_flow ? kf_project_solve(project, job->subdivision, project->axis, job->known, progress,
                                     error)
                  : NULL;
    KfSubject subject = {.fabric = project->fabric,
                         .subdivision = job->subdivision,
                         .settings = &project->settings,
                         .axis = project->axis,
                         .solution = solution};
    if (job->series)
        kf_subject_show_frame(&subject, job->series, job->frame);
    return (solution || !with_flow) &&
           kf_snapshot_save(&job->snapshot, &subject, job->file, progress, error);
}

static void on_drawn(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    g_autofree char *name = kf_file_dup_name(((Job *)data)->file);
    if (!kf_document_report(document, _("The picture cannot be exported"), error))
        kf_document_tell(document, _("Exported %s"), name);
}

static void job_free(void *data)
{
    Job *job = data;
    g_object_unref(job->file);
    kf_project_free(job->project);
    kf_subdivision_unref(job->subdivision);
    g_clear_pointer(&job->known, kf_solution_unref);
    g_clear_pointer(&job->series, kf_flow_series_unref);
    g_free(job);
}

static void on_chosen(GObject *owner, GFile *chosen)
{
    KfPictureExporter *self = KF_PICTURE_EXPORTER(owner);
    KfDocument *document = self->document;
    g_autoptr(GError) error = NULL;
    kf_document_check_flow_in_sight(document, &error);
    if (kf_document_report(document, _("There is no flow to export"), error))
        return;
    GFile *file = kf_file_dup_with_ending(chosen, ".png", document);
    if (!file)
        return;
    const KfSubject subject = kf_document_get_subject(document);
    Job *job = g_new(Job, 1);
    *job = (Job){
        .snapshot = {*kf_viewer_get_view(kf_document_get_viewer(document)), self->width,
                     self->height, self->dark},
        .file = file,
        .project = kf_document_dup_project(document),
        .subdivision = kf_subdivision_ref(subject.subdivision),
        .known = subject.solution ? kf_solution_ref(subject.solution) : NULL,
        .series = subject.series ? kf_flow_series_ref(subject.series) : NULL,
        .frame = subject.frame,
    };
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Drawing"), run_job, on_drawn, job, job_free},
                         G_OBJECT(document));
}

static void on_confirmed(KfPictureExporter *self)
{
    g_autofree char *name = kf_name_dup_suggestion(kf_document_get_name(self->document), ".png");
    kf_choose_file_for(G_OBJECT(self), self->window,
                       (KfChoice){_("Export the Picture"), _("PNG images"), "png", name},
                       on_chosen);
}

static void on_side_changed(GtkSpinButton *button, int *side)
{
    *side = gtk_spin_button_get_value_as_int(button);
}

static void on_dark_changed(GtkSwitch *toggle, G_GNUC_UNUSED GParamSpec *spec, bool *dark)
{
    *dark = gtk_switch_get_active(toggle);
}

static void follow_side(GObject *button, GObject *dialog, int *side)
{
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(button), KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(button), *side);
    g_signal_connect(button, "value-changed", G_CALLBACK(on_side_changed), side);
    gtk_text_set_activates_default(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(button))), TRUE);
    /* What is typed counts, even while the field still has the focus. */
    g_signal_connect_object(dialog, "response", G_CALLBACK(gtk_spin_button_update), button,
                            G_CONNECT_SWAPPED);
}

KfPictureExporter *kf_picture_exporter_new(GtkWindow *window, KfDocument *document)
{
    KfPictureExporter *self = g_object_new(KF_TYPE_PICTURE_EXPORTER, NULL);
    self->window = window;
    self->document = document;
    self->width = KF_SNAPSHOT_WIDTH;
    self->height = KF_SNAPSHOT_HEIGHT;
    return self;
}

void kf_picture_exporter_begin(KfPictureExporter *self)
{
    if (!self->begun)
        self->dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    self->begun = true;
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/kiteflow/Kiteflow/ui/picture-dialog.ui");
    GObject *dialog = gtk_builder_get_object(builder, "dialog");
    GObject *dark = gtk_builder_get_object(builder, "picture_dark");
    follow_side(gtk_builder_get_object(builder, "picture_width"), dialog, &self->width);
    follow_side(gtk_builder_get_object(builder, "picture_height"), dialog, &self->height);
    gtk_switch_set_active(GTK_SWITCH(dark), self->dark);
    g_signal_connect(dark, "notify::active", G_CALLBACK(on_dark_changed), &self->dark);
    g_signal_connect_swapped(dialog, "response::export", G_CALLBACK(on_confirmed), self);
    gtk_window_set_transient_for(GTK_WINDOW(dialog), self->window);
    gtk_window_present(GTK_WINDOW(dialog));
}
