#include "app/files/opener.h"

#include "app/files/import.h"
#include "app/files/incoming.h"
#include "app/files/recovery.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/scan/scan-file.h"

struct _KfOpener {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    KfImporter *importer;
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(KfOpener, kf_opener, G_TYPE_OBJECT)

static guint arrived_signal;

static void start_load(KfOpener *self, KfIncomingSample *incoming);

static void recover(GObject *owner, KfDraft *draft)
{
    start_load(KF_OPENER(owner), kf_incoming_sample_new_for_draft(draft));
}

/* A new window is never left empty. */
static void on_loaded(GObject *owner, void *data, const GError *error)
{
    KfOpener *self = KF_OPENER(owner);
    KfIncomingSample *incoming = data;
    const bool is_first = !kf_document_has_sample(self->document);
    if (!kf_document_report(self->document, _("The file cannot be opened"), error)) {
        g_signal_emit(self, arrived_signal, 0, incoming);
        if (is_first)
            kf_recovery_offer(self->window, recover, G_OBJECT(self));
    } else if (is_first && incoming->source_kind != KF_FROM_EXAMPLE &&
               (!kf_error_is_cancellation(error) || g_cancellable_is_cancelled(self->loading))) {
        kf_opener_open_sample(self);
    }
}

/* Takes `incoming`. */
static void start_load(KfOpener *self, KfIncomingSample *incoming)
{
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Opening"), kf_incoming_sample_load, on_loaded, incoming,
                          (GDestroyNotify)kf_incoming_sample_unref},
                  G_OBJECT(self), &self->loading);
}

void kf_opener_open(KfOpener *self, GFile *file)
{
    if (kf_file_is_table(file)) {
        kf_importer_read(self->importer, file);
    } else if (kf_scan_file_recognise(file)) {
        g_autofree char *uri = g_file_get_uri(file);
        g_action_group_activate_action(G_ACTION_GROUP(self->window), "open-scan",
                                       g_variant_new_string(uri));
    } else {
        start_load(self, kf_incoming_sample_new_for_file(file));
    }
    if (!kf_document_has_sample(self->document) && !self->loading)
        kf_opener_open_sample(self);
}

void kf_opener_open_sample(KfOpener *self)
{
    start_load(self, kf_incoming_sample_new_for_example(&kf_ready_examples[0]));
}

static void on_example(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, void *self)
{
    const KfReadyExample *example = kf_ready_example_find(g_variant_get_string(name, NULL));
    g_return_if_fail(example);
    start_load(self, kf_incoming_sample_new_for_example(example));
}

static void on_proposed(KfOpener *self, const KfSampleOpening *opening)
{
    g_cancellable_cancel(self->loading);
    KfIncomingSample *incoming = kf_incoming_sample_new_for_opening(opening);
    g_signal_emit(self, arrived_signal, 0, incoming);
    kf_incoming_sample_unref(incoming);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    kf_opener_open(KF_OPENER(owner), file);
}

static void on_open(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *self)
{
    kf_choose_file_for(G_OBJECT(self), KF_OPENER(self)->window,
                       (KfFileRequest){_("Open"), _("Projects, tessellations, voids and scans"),
                                       "kiteflow tess csv " KF_SCAN_ENDINGS, NULL},
                       on_file_chosen);
}

static void on_open_recent(G_GNUC_UNUSED GSimpleAction *action, GVariant *uri, void *self)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    kf_opener_open(self, file);
}

static void finalize(GObject *object)
{
    KfOpener *self = KF_OPENER(object);
    g_clear_object(&self->loading);
    g_clear_object(&self->importer);
    G_OBJECT_CLASS(kf_opener_parent_class)->finalize(object);
}

static void kf_opener_class_init(KfOpenerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    arrived_signal = g_signal_new("arrived", KF_TYPE_OPENER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void kf_opener_init(G_GNUC_UNUSED KfOpener *self)
{
}

KfOpener *kf_opener_new(GtkApplicationWindow *window, KfDocument *document)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = on_open},
        {.name = "example", .activate = on_example, .parameter_type = "s"},
        {.name = "open-recent", .activate = on_open_recent, .parameter_type = "s"},
    };
    KfOpener *self = g_object_new(KF_TYPE_OPENER, NULL);
    self->window = GTK_WINDOW(window);
    self->document = document;
    self->importer = kf_importer_new(window, document);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect_object(document, "proposed", G_CALLBACK(on_proposed), self, G_CONNECT_SWAPPED);
    return self;
}
