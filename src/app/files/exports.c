#include "app/files/exports.h"

#include "app/files/naming.h"
#include "app/files/picture-export.h"
#include "app/files/series-files.h"
#include "app/files/work.h"
#include "app/model/conditions.h"
#include "app/model/conductor.h"
#include "app/model/runner.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/export/export.h"

#include <string.h>

typedef struct {
    const char *action, *title, *files;
    const char *ending; /* of the suggested name */
    KfExportKind kind;
} Format;

static const Format formats[] = {
    {"export-tessellation", N_("Export the Tessellation"), N_("VTK files"), ".vtu",
     KF_EXPORT_TESSELLATION},
    {"export-subdivision", N_("Export the Subdivision"), N_("VTK files"), "-subdivision.vtu",
     KF_EXPORT_SUBDIVISION},
    {"export-voids", N_("Export the Voids"), N_("Tables"), "-voids.csv", KF_EXPORT_VOIDS},
    {"export-results", N_("Export the Results"), N_("Tables"), "-results.csv", KF_EXPORT_RESULTS},
    {"export-tess", N_("Export the Tessellation"), N_("Tessellations"), ".tess", KF_EXPORT_TESS},
};

struct _KfExporter {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    KfPictureExporter *pictures;
    const Format *format; /* for which a file is being chosen */
};

G_DEFINE_FINAL_TYPE(KfExporter, kf_exporter, G_TYPE_OBJECT)

static void finalize(GObject *object)
{
    g_object_unref(KF_EXPORTER(object)->pictures);
    G_OBJECT_CLASS(kf_exporter_parent_class)->finalize(object);
}

static void kf_exporter_class_init(KfExporterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kf_exporter_init(G_GNUC_UNUSED KfExporter *self)
{
}

typedef struct {
    KfExport export; /* owns what it points to */
    GFile *file;
    GStrv written;
} Job;

static bool run_job(void *data, const KfProgress *progress, GError **error)
{
    Job *job = data;
    job->written = kf_export_save(&job->export, job->file, progress, error);
    return job->written != NULL;
}

static void on_exported(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    if (kf_document_report(document, _("The export has failed"), error))
        return;
    g_autofree char *names = g_strjoinv(", ", ((Job *)data)->written);
    kf_document_notify(document, _("Exported %s"), names);
}

static void job_free(void *data)
{
    Job *job = data;
    g_free((char *)job->export.name);
    kf_project_free((KfProject *)job->export.project);
    kf_subdivision_unref((KfSubdivision *)job->export.subdivision);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        g_clear_pointer(&job->export.known[axis], kf_solution_unref);
    kf_field_values_unref(job->export.supplied);
    g_clear_pointer(&job->export.flow, kf_solution_unref);
    g_object_unref(job->file);
    g_strfreev(job->written);
    g_free(job);
}

KfProject *kf_document_dup_displayed_project(KfDocument *document)
{
    KfProject *project = kf_document_dup_project(document);
    const KfSubject subject = kf_document_get_subject(document);
    if (subject.state) {
        kf_fabric_free(project->fabric);
        project->fabric = kf_fabric_copy(subject.fabric);
    }
    project->settings = *subject.settings;
    project->axis = subject.axis;
    return project;
}

static bool holds_flow(KfExportKind kind)
{
    return kind == KF_EXPORT_TESSELLATION || kind == KF_EXPORT_SUBDIVISION ||
           kind == KF_EXPORT_RESULTS;
}

static bool can_export(KfExporter *self)
{
    g_autoptr(GError) error = NULL;
    return !holds_flow(self->format->kind) ||
           kf_document_check_displayed_flow(self->document, &error) ||
           !kf_document_report(self->document, _("There is no flow to export"), error);
}

static void on_chosen(GObject *owner, GFile *chosen)
{
    KfExporter *self = KF_EXPORTER(owner);
    KfDocument *document = self->document;
    GFile *file = can_export(self)
                      ? kf_file_dup_with_ending(chosen, strchr(self->format->ending, '.'), document)
                      : NULL;
    if (!file)
        return;
    const KfSubject subject = kf_document_get_subject(document);
    if (subject.series && self->format->kind == KF_EXPORT_RESULTS) {
        kf_flow_series_files_save(document, subject.series, KF_SERIES_RATES, file);
        g_object_unref(file);
        return;
    }
    Job *job = g_new(Job, 1);
    *job =
        (Job){.file = file,
              .export = {.kind = self->format->kind,
                         .name = g_strdup(kf_document_get_name(document)),
                         .project = kf_document_dup_displayed_project(document),
                         .subdivision = kf_subdivision_ref(kf_document_get_subdivision(document))}};
    g_autoptr(GVariant) in_metres =
        g_action_group_get_action_state(G_ACTION_GROUP(self->window), "export-in-metres");
    job->export.in_metres = g_variant_get_boolean(in_metres);
    job->export.supplied = kf_field_values_ref(subject.supplied);
    job->export.flow = subject.series ? kf_solution_ref(subject.solution) : NULL;
    KfLiveFlow *conduction = kf_conductor_get_flow(kf_document_get_conductor(document));
    KfLiveFlow *flow = conduction ? conduction : kf_document_get_flow(document);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfSolution *known =
            subject.state ? subject.solution : kf_live_flow_get_current(flow, axis);
        job->export.known[axis] = known ? kf_solution_ref(known) : NULL;
    }
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Exporting"), run_job, on_exported, job, job_free},
                         G_OBJECT(document));
}

static void on_export(GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *data)
{
    KfExporter *self = KF_EXPORTER(data);
    const Format *format = formats;
    while (!g_str_equal(format->action, g_action_get_name(G_ACTION(action))))
        format++;
    self->format = format;
    if (!can_export(self))
        return;
    kf_simulation_hold_frame(kf_document_get_simulation(self->document));
    kf_runner_pause(kf_document_get_runner(self->document));
    g_autofree char *name =
        kf_name_dup_suggestion(kf_document_get_name(self->document), format->ending);
    kf_choose_file_for(
        G_OBJECT(self), self->window,
        (KfFileRequest){_(format->title), _(format->files), strchr(format->ending, '.') + 1, name},
        on_chosen);
}

static void on_export_picture(GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *data)
{
    kf_picture_exporter_begin(KF_EXPORTER(data)->pictures,
                              g_str_equal(g_action_get_name(G_ACTION(action)), "export-frames"));
}

KfExporter *kf_exporter_new(GtkApplicationWindow *window, KfDocument *document)
{
    KfExporter *self = g_object_new(KF_TYPE_EXPORTER, NULL);
    self->window = GTK_WINDOW(window);
    self->document = document;
    self->pictures = kf_picture_exporter_new(self->window, document);
    const GActionEntry entries[] = {{.name = "export-picture", .activate = on_export_picture},
                                    {.name = "export-frames", .activate = on_export_picture},
                                    {.name = "export-in-metres", .state = "true"}};
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), self);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        const GActionEntry entry = {.name = formats[i].action, .activate = on_export};
        g_action_map_add_action_entries(G_ACTION_MAP(window), &entry, 1, self);
    }
    return self;
}
