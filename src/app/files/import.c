#include "app/files/import.h"

#include "base/i18n.h"
#include "io/export.h"
#include "io/text.h"
#include "io/voids.h"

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

static void on_imported(void *document, void *data, const GError *error)
{
    const Import *job = data;
    if (kf_document_report(document, _("The voids cannot be imported"), error) ||
        job->mesh != kf_document_get_mesh(document))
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

void kf_import_voids(KfDocument *document, GFile *file, GCancellable **slot)
{
    Import *job = g_new(Import, 1);
    *job = (Import){g_object_ref(file), kf_mesh_ref(kf_document_get_mesh(document)), NULL};
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Importing"), run_import, on_imported, job, import_free}, document,
                  slot);
}
