#include "app/files/import.h"

#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/table/voids.h"

/* The window owns it. */
typedef struct {
    KfDocument *document;
    GCancellable *reading;
} Importer;

typedef struct {
    GFile *file;
    KfMesh *mesh;
    KfFabric *fabric;
} Import;

bool kf_file_is_table(GFile *file)
{
    g_autofree char *name = kf_file_dup_name(file);
    return kf_name_has_ending(name, ".csv") || kf_name_has_ending(name, ".csv.gz") ||
           kf_name_has_ending(name, ".tsv");
}

static bool run_import(void *data, G_GNUC_UNUSED const KfProgress *progress, GError **error)
{
    Import *job = data;
    job->fabric = kf_voids_read(job->file, job->mesh, error);
    return job->fabric != NULL;
}

static bool report(KfDocument *document, const GError *error)
{
    return kf_document_report(document, _("The voids cannot be imported"), error);
}

static void on_imported(void *document, void *data, const GError *error)
{
    const Import *job = data;
    if (report(document, error) || job->mesh != kf_document_get_mesh(document))
        return;
    g_autofree char *name = kf_file_dup_name(job->file);
    kf_document_replace_fabric(document, job->fabric);
    kf_document_tell(document, _("The voids are now those of “%s”."), name);
}

static void import_free(void *data)
{
    Import *job = data;
    g_object_unref(job->file);
    kf_mesh_unref(job->mesh);
    g_clear_pointer(&job->fabric, kf_fabric_free);
    g_free(job);
}

void kf_import_voids(void *window, GFile *file)
{
    Importer *importer = g_object_get_data(window, "importer");
    KfDocument *document = importer->document;
    if (!kf_document_has_sample(document)) {
        g_autoptr(GError) error = g_error_new_literal(
            KF_ERROR, KF_ERROR_VALUE, _("Open the tessellation first, and then import its voids."));
        report(document, error);
        return;
    }
    Import *job = g_new(Import, 1);
    *job = (Import){g_object_ref(file), kf_mesh_ref(kf_document_get_mesh(document)), NULL};
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Importing"), run_import, on_imported, job, import_free}, document,
                  &importer->reading);
}

static void on_import(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                      void *window)
{
    kf_choose_file(window, (KfChoice){_("Import Voids"), _("Tables"), "csv tsv txt csv.gz", NULL},
                   kf_import_voids);
}

static void importer_free(void *data)
{
    Importer *importer = data;
    g_clear_object(&importer->reading);
    g_free(importer);
}

void kf_import_install(GtkApplicationWindow *window, KfDocument *document)
{
    const GActionEntry entry = {.name = "import-voids", .activate = on_import};
    Importer *importer = g_new(Importer, 1);
    *importer = (Importer){document, NULL};
    g_object_set_data_full(G_OBJECT(window), "importer", importer, importer_free);
    g_action_map_add_action_entries(G_ACTION_MAP(window), &entry, 1, window);
}
