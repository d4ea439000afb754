#include "app/files/picture-export.h"

#include "app/files/naming.h"
#include "app/files/picture-dialog.h"
#include "app/files/picture-job.h"
#include "app/model/conditions.h"
#include "app/model/runner.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/file/text.h"

#include <string.h>

#define FIRST_FRAME "-0001.png"

struct _KfPictureExporter {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    KfPictureChoices choices;
    char *title; /* that the choices point to */
    bool has_chosen;
};

G_DEFINE_FINAL_TYPE(KfPictureExporter, kf_picture_exporter, G_TYPE_OBJECT)

static void set_title(KfPictureExporter *self, const char *title)
{
    g_free(self->title);
    self->choices.snapshot.style.title = self->title = g_strdup(title);
}

static bool has_flow(const KfPictureExporter *self)
{
    g_autoptr(GError) error = NULL;
    kf_document_check_displayed_flow(self->document, &error);
    return !kf_document_report(self->document, _("There is no flow to export"), error);
}

static void on_drawn(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    const KfPictureJob *job = data;
    if (kf_document_report(document, _("The picture cannot be exported"), error))
        return;
    const bool is_one = job->snapshot.motion == KF_MOTION_NONE;
    g_autoptr(GFile) first =
        is_one ? g_object_ref(job->file) : kf_snapshot_dup_frame_file(job->file, 0);
    g_autofree char *name = kf_file_dup_name(first);
    g_autofree char *warning =
        kf_snapshot_dup_leftover_warning(&job->snapshot, &job->subject, job->file);
    if (warning)
        kf_document_notify(document, "%s", warning);
    else
        kf_document_notify(
            document, is_one ? _("Exported %s") : _("Exported %s and the frames after it"), name);
}

/* Frames are chosen by the first, so that the user is asked before it is replaced. */
static GFile *dup_frames_file(const KfPictureExporter *self, GFile *chosen)
{
    g_autofree char *uri = g_file_get_uri(chosen);
    g_autofree char *lower = g_ascii_strdown(uri, -1);
    if (g_str_has_suffix(lower, ".png") && !g_str_has_suffix(lower, FIRST_FRAME))
        uri[strlen(uri) - strlen(".png")] = '\0';
    g_autoptr(GFile) stem = g_file_new_for_uri(uri);
    g_autoptr(GFile) first = kf_file_dup_with_ending(stem, FIRST_FRAME, self->document);
    if (!first)
        return NULL;
    g_autofree char *numbered = g_file_get_uri(first);
    g_autofree char *plain =
        g_strdup_printf("%.*s.png", (int)(strlen(numbered) - strlen(FIRST_FRAME)), numbered);
    return g_file_new_for_uri(plain);
}

static void on_file_chosen(GObject *owner, GFile *chosen)
{
    KfPictureExporter *self = KF_PICTURE_EXPORTER(owner);
    const KfSnapshot *snapshot = &self->choices.snapshot;
    if (!has_flow(self))
        return;
    g_autoptr(GFile) file = snapshot->motion == KF_MOTION_NONE
                                ? kf_file_dup_with_ending(chosen, ".png", self->document)
                                : dup_frames_file(self, chosen);
    if (file)
        kf_jobs_start_export(kf_document_get_jobs(self->document),
                             (KfJob){_("Drawing"), kf_picture_job_work, on_drawn,
                                     kf_picture_job_new(self->document, snapshot, file),
                                     kf_picture_job_free},
                             G_OBJECT(self->document));
}

static void on_chosen(KfPictureExporter *self, const KfPictureChoices *choices)
{
    self->choices = *choices;
    self->has_chosen = true;
    kf_picture_choices_remember(choices);
    set_title(self, choices->snapshot.style.title);
    g_autofree char *name =
        kf_name_dup_suggestion(kf_document_get_name(self->document),
                               choices->snapshot.motion == KF_MOTION_NONE ? ".png" : FIRST_FRAME);
    kf_choose_file_for(G_OBJECT(self), self->window,
                       (KfFileRequest){_("Export the Picture"), _("PNG images"), "png", name},
                       on_file_chosen);
}

void kf_picture_exporter_begin(KfPictureExporter *self, bool all_frames)
{
    if (!has_flow(self))
        return;
    kf_simulation_hold_frame(kf_document_get_simulation(self->document));
    kf_runner_pause(kf_document_get_runner(self->document));
    if (!self->has_chosen) {
        self->choices.snapshot.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
        kf_picture_choices_recall(&self->choices);
    }
    if (all_frames)
        self->choices.snapshot.motion = KF_MOTION_FLOW;
    KfPictureDialog *dialog = kf_picture_dialog_new(self->window, self->document, &self->choices);
    g_signal_connect_object(dialog, "chosen", G_CALLBACK(on_chosen), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_changed(KfPictureExporter *self, KfChanges changes)
{
    if (changes & KF_CHANGED_SAMPLE)
        set_title(self, NULL);
}

static void finalize(GObject *object)
{
    g_free(KF_PICTURE_EXPORTER(object)->title);
    G_OBJECT_CLASS(kf_picture_exporter_parent_class)->finalize(object);
}

static void kf_picture_exporter_class_init(KfPictureExporterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kf_picture_exporter_init(KfPictureExporter *self)
{
    self->choices.snapshot = kf_snapshot_default();
}

KfPictureExporter *kf_picture_exporter_new(GtkWindow *window, KfDocument *document)
{
    KfPictureExporter *self = g_object_new(KF_TYPE_PICTURE_EXPORTER, NULL);
    self->window = window;
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
