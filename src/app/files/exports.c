#include "app/files/exports.h"

#include "app/files/naming.h"
#include "app/files/picture-export.h"
#include "app/files/work.h"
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

/* The window owns it. */
typedef struct {
    GtkWindow *window;
    KfDocument *document;
    const Format *format; /* for which a file is being chosen */
} Exports;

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

static void on_exported(void *document, void *data, const GError *error)
{
    if (kf_document_report(document, _("The export has failed"), error))
        return;
    g_autofree char *names = g_strjoinv(", ", ((Job *)data)->written);
    kf_document_tell(document, _("Exported %s"), names);
}

static void job_free(void *data)
{
    Job *job = data;
    g_free((char *)job->export.name);
    kf_project_free((KfProject *)job->export.project);
    kf_subdivision_unref((KfSubdivision *)job->export.subdivision);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        g_clear_pointer(&job->export.known[axis], kf_solution_unref);
    g_object_unref(job->file);
    g_strfreev(job->written);
    g_free(job);
}

static void on_chosen(void *window, GFile *chosen)
{
    const Exports *exports = g_object_get_data(window, "exports");
    KfDocument *document = exports->document;
    GFile *file = kf_file_dup_with_ending(chosen, strchr(exports->format->ending, '.'), document);
    if (!file)
        return;
    Job *job = g_new(Job, 1);
    *job =
        (Job){.file = file,
              .export = {.kind = exports->format->kind,
                         .name = g_strdup(kf_document_get_name(document)),
                         .project = kf_document_dup_project(document),
                         .subdivision = kf_subdivision_ref(kf_document_get_subdivision(document))}};
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfSolution *known = kf_live_flow_get_current(kf_document_get_flow(document), axis);
        job->export.known[axis] = known ? kf_solution_ref(known) : NULL;
    }
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Exporting"), run_job, on_exported, job, job_free}, document);
}

static void on_export(GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *data)
{
    Exports *exports = data;
    const Format *format = formats;
    while (!g_str_equal(format->action, g_action_get_name(G_ACTION(action))))
        format++;
    exports->format = format;
    g_autofree char *name =
        kf_name_dup_suggestion(kf_document_get_name(exports->document), format->ending);
    kf_choose_file(
        exports->window,
        (KfChoice){_(format->title), _(format->files), strchr(format->ending, '.') + 1, name},
        on_chosen);
}

static void on_export_picture(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                              void *data)
{
    const Exports *exports = data;
    kf_picture_export_begin(exports->window, exports->document);
}

void kf_exports_install(GtkApplicationWindow *window, KfDocument *document)
{
    Exports *exports = g_new(Exports, 1);
    *exports = (Exports){GTK_WINDOW(window), document, NULL};
    g_object_set_data_full(G_OBJECT(window), "exports", exports, g_free);
    const GActionEntry picture = {.name = "export-picture", .activate = on_export_picture};
    g_action_map_add_action_entries(G_ACTION_MAP(window), &picture, 1, exports);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        const GActionEntry entry = {.name = formats[i].action, .activate = on_export};
        g_action_map_add_action_entries(G_ACTION_MAP(window), &entry, 1, exports);
    }
}
