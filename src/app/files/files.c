#include "app/files/files.h"

#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "base/units.h"
#include "io/tess.h"
#include "io/text.h"
#include "io/voids.h"

#define SAMPLES "resource:///org/kiteflow/Kiteflow/data/samples/"

struct _KfFiles {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(KfFiles, kf_files, G_TYPE_OBJECT)

typedef struct {
    GFile *file, *voids; /* there may be no voids */
    GBytes *source;
    KfSubdivision *subdivision;
    KfFabric *fabric;
} Load;

static bool run_load(void *data, const KfProgress *progress, GError **error)
{
    Load *load = data;
    g_autofree char *name = kf_file_dup_name(load->file);
    load->source = kf_file_load(load->file, progress->cancellable, error);
    g_autoptr(KfMesh) mesh =
        load->source ? kf_tess_parse(load->source, name, progress, error) : NULL;
    if (!mesh)
        return false;
    load->fabric = load->voids ? kf_voids_read(load->voids, mesh, error) : kf_fabric_new(mesh);
    if (load->fabric)
        load->subdivision = kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, progress, error);
    return load->subdivision != NULL;
}

static void on_loaded(void *owner, void *data, const GError *error)
{
    KfFiles *self = owner;
    const Load *load = data;
    if (kf_document_report(self->document, _("The file cannot be opened"), error))
        return;
    g_autofree char *base = g_file_get_basename(load->file);
    g_autofree char *name = g_filename_display_name(base);
    kf_document_open(self->document, &(KfOpening){.name = name,
                                                  .source = load->source,
                                                  .subdivision = load->subdivision,
                                                  .fabric = load->fabric});
    gtk_window_set_title(self->window, name);
    if (!load->voids)
        kf_document_tell(self->document, _("One unit of the file is assumed to be %s."),
                         kf_length_readable(kf_document_get_settings(self->document)->unit).text);
}

static void load_free(void *data)
{
    Load *load = data;
    g_object_unref(load->file);
    g_clear_object(&load->voids);
    g_clear_pointer(&load->source, g_bytes_unref);
    g_clear_pointer(&load->subdivision, kf_subdivision_unref);
    g_clear_pointer(&load->fabric, kf_fabric_free);
    g_free(load);
}

static void start_load(KfFiles *self, Load load)
{
    kf_jobs_start(
        kf_document_get_jobs(self->document),
        (KfJob){_("Opening"), run_load, on_loaded, g_memdup2(&load, sizeof load), load_free}, self,
        &self->loading);
}

void kf_files_open(KfFiles *self, GFile *file)
{
    start_load(self, (Load){.file = g_object_ref(file)});
}

void kf_files_open_sample(KfFiles *self)
{
    start_load(self, (Load){.file = g_file_new_for_uri(SAMPLES "sandstone-500.tess"),
                            .voids = g_file_new_for_uri(SAMPLES "sandstone-500-voids.csv")});
}

static void on_file_chosen(void *window, GFile *file)
{
    kf_files_open(g_object_get_data(window, "files"), file);
}

static void on_open(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *data)
{
    KfFiles *self = data;
    kf_choose_file(self->window, (KfChoice){_("Open"), _("Tessellations"), "tess tess.gz", NULL},
                   on_file_chosen);
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_FILES(object)->loading);
    G_OBJECT_CLASS(kf_files_parent_class)->finalize(object);
}

static void kf_files_class_init(KfFilesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kf_files_init(G_GNUC_UNUSED KfFiles *self)
{
}

KfFiles *kf_files_new(GtkApplicationWindow *window, KfDocument *document)
{
    static const GActionEntry entries[] = {{.name = "open", .activate = on_open}};
    KfFiles *self = g_object_new(KF_TYPE_FILES, NULL);
    self->window = GTK_WINDOW(window);
    self->document = document;
    g_object_set_data(G_OBJECT(window), "files", self);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), self);
    return self;
}

void kf_files_replace_sample(void *widget, const KfOpening *opening)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
    while (gtk_window_get_transient_for(window))
        window = gtk_window_get_transient_for(window);
    KfFiles *self = g_object_get_data(G_OBJECT(window), "files");
    kf_document_open(self->document, opening);
    gtk_window_set_title(self->window, opening->name);
}

GMenuModel *kf_files_get_recent(G_GNUC_UNUSED KfFiles *self)
{
    return NULL;
}
