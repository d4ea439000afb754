#include "app/files/import.h"

#include "app/files/work.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "base/units.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/project/ensemble-store.h"
#include "io/table/materials.h"
#include "io/table/runs.h"
#include "io/table/voids.h"

struct _KfImporter {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    GCancellable *reading;
    GFile *waiting; /* runs that came before any sample; or NULL */
};

G_DEFINE_FINAL_TYPE(KfImporter, kf_importer, G_TYPE_OBJECT)

static void finalize(GObject *object)
{
    g_clear_object(&KF_IMPORTER(object)->reading);
    g_clear_object(&KF_IMPORTER(object)->waiting);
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
    KfMesh *mesh; /* NULL where no sample was open */
    double unit;  /* m */
    bool needs_unit, is_runs, is_materials;
    KfFabric *fabric;
    KfRuns *runs;
    GBytes *materials; /* a table that has been found readable; or NULL */
} Import;

bool kf_file_is_table(GFile *file)
{
    g_autofree char *name = kf_file_dup_name(file);
    return kf_name_has_ending(name, ".csv") || kf_name_has_ending(name, ".csv.gz") ||
           kf_name_has_ending(name, ".tsv");
}

/* The first try finds out whether the sizes depend on the sample's unit. */
static void parse_voids(Import *job, GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GError) cause = NULL;
    job->fabric = kf_voids_parse(bytes, name, job->mesh, 0, &cause);
    job->needs_unit = g_error_matches(cause, KF_ERROR, KF_ERROR_VALUE);
    if (!job->fabric)
        job->fabric = kf_voids_parse(bytes, name, job->mesh, job->unit, error);
}

/* They are laid over the fabric as it is when the job ends, so here they are only checked. */
static void check_materials(Import *job, GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(KfFabric) trial = kf_fabric_new(job->mesh);
    if (kf_materials_parse(bytes, name, trial, error))
        job->materials = g_bytes_ref(bytes);
}

static bool run_import(void *data, const KfProgress *progress, GError **error)
{
    Import *job = data;
    g_autofree char *name = kf_file_dup_name(job->file);
    g_autoptr(GBytes) bytes = kf_file_load(job->file, progress->cancellable, error);
    if (!bytes)
        return false;
    job->is_runs = job->is_runs || kf_runs_recognise(bytes);
    job->is_materials = !job->is_runs && kf_materials_recognise(bytes, name);
    if (job->is_runs)
        job->runs = kf_runs_parse_whole(bytes, name, error);
    else if (job->mesh && job->is_materials)
        check_materials(job, bytes, name, error);
    else if (job->mesh)
        parse_voids(job, bytes, name, error);
    else
        kf_fail(error, KF_ERROR_VALUE,
                _("Open the tessellation first, and then import its voids."));
    return job->runs || job->fabric || job->materials;
}

static void add_runs(KfImporter *self, const KfRuns *runs, const char *file_name)
{
    g_autoptr(KfEnsembleSet) set = kf_document_dup_ensembles(self->document, NULL);
    const KfKeptEnsemble *kept = kf_ensemble_set_add_table(set, runs, file_name);
    g_autoptr(KfAttachments) attachments =
        kf_attachments_ref(kf_document_get_attachments(self->document));
    kf_ensemble_set_store(set, kf_document_get_source(self->document), &attachments);
    kf_document_set_attachments(self->document, attachments);
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.page", "s", "ensemble");
    kf_document_notify(self->document, _("The runs are now in “%s”."), kept->name);
}

static void take_materials(KfDocument *document, GBytes *table, const char *name)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(kf_document_get_fabric(document));
    kf_materials_parse(table, name, fabric, NULL);
    kf_document_replace_fabric(document, fabric);
    kf_document_notify(document, _("The grains now have the permeabilities of “%s”."), name);
}

static const char *heading_of_failure(const Import *job)
{
    if (job->is_runs)
        return _("The runs cannot be opened");
    return job->is_materials ? _("The materials cannot be imported")
                             : _("The voids cannot be imported");
}

static void on_imported(GObject *owner, void *data, const GError *error)
{
    KfImporter *self = KF_IMPORTER(owner);
    KfDocument *document = self->document;
    const Import *job = data;
    g_autofree char *name = kf_file_dup_name(job->file);
    if (kf_document_report(document, heading_of_failure(job), error))
        return;
    if (!kf_document_has_sample(document)) {
        g_set_object(&self->waiting, job->file);
    } else if (job->runs) {
        add_runs(self, job->runs, name);
    } else if (job->mesh == kf_document_get_mesh(document) && job->materials) {
        take_materials(document, job->materials, name);
    } else if (job->mesh == kf_document_get_mesh(document)) {
        kf_fabric_take_materials(job->fabric, kf_document_get_fabric(document));
        kf_document_replace_fabric(document, job->fabric);
        if (job->needs_unit && kf_document_unit_is_assumed(document))
            kf_document_notify(document, _("The voids of “%s” are sized for the assumed unit, %s."),
                               name, kf_length_readable(job->unit).text);
        else
            kf_document_notify(document, _("The voids are now those of “%s”."), name);
    }
}

static void import_free(void *data)
{
    Import *job = data;
    g_object_unref(job->file);
    g_clear_pointer(&job->mesh, kf_mesh_unref);
    g_clear_pointer(&job->fabric, kf_fabric_free);
    kf_runs_free(job->runs);
    g_bytes_unref(job->materials);
    g_free(job);
}

static void start(KfImporter *self, GFile *file, bool is_runs)
{
    KfDocument *document = self->document;
    Import *job = g_new(Import, 1);
    *job = (Import){.file = g_object_ref(file), .is_runs = is_runs};
    if (kf_document_has_sample(document)) {
        job->mesh = kf_mesh_ref(kf_document_get_mesh(document));
        job->unit = kf_document_get_settings(document)->unit;
    }
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Importing"), run_import, on_imported, job, import_free},
                  G_OBJECT(self), &self->reading);
}

void kf_importer_read(KfImporter *self, GFile *file)
{
    start(self, file, false);
}

static void on_changed(KfImporter *self)
{
    g_autoptr(GFile) file = g_steal_pointer(&self->waiting);
    if (file)
        start(self, file, true);
}

static void on_voids_chosen(GObject *owner, GFile *file)
{
    start(KF_IMPORTER(owner), file, false);
}

static void on_runs_chosen(GObject *owner, GFile *file)
{
    start(KF_IMPORTER(owner), file, true);
}

static void on_import(KfImporter *self, G_GNUC_UNUSED GVariant *none, GAction *action)
{
    const bool runs = g_str_equal(g_action_get_name(action), "import-runs");
    const KfFileRequest choice = {runs ? _("Open Runs") : _("Import Voids or Materials"),
                                  _("Tables"), "csv tsv txt csv.gz xlsx", NULL};
    kf_choose_file_for(G_OBJECT(self), self->window, choice,
                       runs ? on_runs_chosen : on_voids_chosen);
}

KfImporter *kf_importer_new(GtkApplicationWindow *window, KfDocument *document)
{
    KfImporter *self = g_object_new(KF_TYPE_IMPORTER, NULL);
    self->window = GTK_WINDOW(window);
    self->document = document;
    const char *const names[] = {"import-voids", "import-runs"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(names[i], NULL);
        g_signal_connect_object(action, "activate", G_CALLBACK(on_import), self, G_CONNECT_SWAPPED);
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    }
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
