#include "app/files/import.h"

#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/table/voids.h"

struct _KfImporter {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    GCancellable *reading;
};

G_DEFINE_FINAL_TYPE(KfImporter, kf_importer, G_TYPE_OBJECT)

static void finalize(GObject *object)
{
    g_clear_object(&KF_IMPORTER(object)->reading);
    G_OBJECT_CLASS(kf_importer_parent_class)->finalize(object);
}

static void kf_importer_class_init(KfImporterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kf_importer_init(G_GNUC_UNUSED KfImporter *self)
{
}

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

static void on_imported(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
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

void kf_importer_read_voids(KfImporter *self, GFile *file)
{
    KfDocument *document = self->document;
    if (!kf_document_has_sample(document)) {
        g_autoptr(GError) error = g_error_new_literal(
            KF_ERROR, KF_ERROR_VALUE, _("Open the tessellation first, and then import its voids."));
        report(document, error);
        return;
    }
    Import *job = g_new(Import, 1);
    *job = (Import){g_object_ref(file), kf_mesh_ref(kf_document_get_mesh(document)), NULL};
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Importing"), run_import, on_imported, job, import_free},
                  G_OBJECT(document), &self->reading);
}

static void on_chosen(GObject *owner, GFile *file)
{
    kf_importer_read_voids(KF_IMPORTER(owner), file);
}

static void on_import(KfImporter *self)
{
    kf_choose_file_for(G_OBJECT(self), self->window,
                       (KfChoice){_("Import Voids"), _("Tables"), "csv tsv txt csv.gz", NULL},
                       on_chosen);
}

KfImporter *kf_importer_new(GtkApplicationWindow *window, KfDocument *document)
{
    KfImporter *self = g_object_new(KF_TYPE_IMPORTER, NULL);
    self->window = GTK_WINDOW(window);
    self->document = document;
    g_autoptr(GSimpleAction) action = g_simple_action_new("import-voids", NULL);
    g_signal_connect_object(action, "activate", G_CALLBACK(on_import), self, G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    return self;
}
