#include "app/files/files.h"

#include "app/files/autosave.h"
#include "app/files/exports.h"
#include "app/files/incoming.h"
#include "app/files/naming.h"
#include "app/files/question.h"
#include "app/files/recent.h"
#include "app/files/work.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "base/units.h"
#include "io/file/text.h"

struct _KfFiles {
    GObject parent_instance;
    GtkWindow *window;
    KfDocument *document;
    KfExporter *exporter;

    char *name;
    GFile *file;             /* the project that Save writes; or NULL */
    char *stamp;             /* of that file, as it was opened or saved; or NULL */
    KfSavePoint *save_point; /* the work as it was opened or saved; NULL for recovered work */
    bool in_no_file, unsaved;
    KfAutosave *autosave; /* while there is unsaved work */

    bool saving;
    GFile *next_save; /* waits for the save under way, so that the later one wins */

    /* An action that would close this sample. It waits until the changes are saved or discarded. */
    bool closing, awaits_exports;
    KfIncomingSample *incoming;
    GtkWindow *question; /* weak */
};

G_DEFINE_FINAL_TYPE(KfFiles, kf_files, G_TYPE_OBJECT)

static void start_save(KfFiles *self, GFile *file);
static void save(KfFiles *self);
static void save_as(KfFiles *self);

static bool is_edited(KfFiles *self)
{
    return self->name &&
           !(self->save_point && kf_save_point_matches(self->save_point, self->document));
}

static void show_state(KfFiles *self)
{
    self->unsaved = self->in_no_file || is_edited(self);
    g_autofree char *title = g_strconcat(self->unsaved ? "• " : "", self->name, NULL);
    gtk_window_set_title(self->window, title);
    if (!self->unsaved) {
        g_clear_object(&self->autosave);
    } else if (!self->autosave && gtk_widget_get_realized(GTK_WIDGET(self->window))) {
        g_autoptr(KfDraft) draft = kf_draft_new(self->name);
        self->autosave = kf_autosave_new(self->document, draft);
    }
}

static void on_changed(KfFiles *self, KfChanges changes)
{
    const KfChanges work =
        KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS | KF_CHANGED_ATTACHMENTS;
    if (self->name && (changes & work))
        show_state(self);
    if (self->autosave && (changes & (work | KF_CHANGED_VIEW | KF_CHANGED_CAMERA)))
        kf_autosave_schedule(self->autosave);
}

/* Takes `name` and `save_point`. */
static void set_identity(KfFiles *self, char *name, GFile *file, const char *stamp,
                         KfSavePoint *save_point)
{
    g_free(self->stamp);
    g_free(self->name);
    g_clear_pointer(&self->save_point, kf_save_point_free);
    g_set_object(&self->file, file);
    self->name = name;
    self->stamp = g_strdup(stamp);
    self->save_point = save_point;
    on_changed(self, KF_CHANGED_ALL);
}

static void enable_actions(KfFiles *self, bool enabled)
{
    g_auto(GStrv) names = g_action_group_list_actions(G_ACTION_GROUP(self->window));
    for (char **name = names; *name; name++)
        if (g_str_has_prefix(*name, "save") || g_str_has_prefix(*name, "import-") ||
            g_str_has_prefix(*name, "export-"))
            g_simple_action_set_enabled(
                G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->window), *name)),
                enabled);
}

/* Recovered work has no file, since the one that it came from may have changed since. */
static void accept_sample(KfFiles *self, const KfIncomingSample *incoming)
{
    const bool from_file = incoming->source_kind == KF_FROM_FILE;
    const bool is_project = from_file && incoming->sample->sections;
    g_clear_pointer(&self->name, g_free);
    g_clear_object(&self->autosave);
    kf_incoming_sample_open(incoming, self->document);
    if (incoming->draft)
        self->autosave = kf_autosave_new(self->document, incoming->draft);
    self->in_no_file = incoming->source_kind == KF_FROM_PROGRAM;
    set_identity(self, g_strdup(incoming->name), is_project ? incoming->file : NULL,
                 incoming->stamp, incoming->draft ? NULL : kf_save_point_new(self->document));
    enable_actions(self, true);
    if (from_file)
        kf_recent_add(incoming->file, is_project ? KF_PROJECT_MIME_TYPE : "text/x-neper-tess");
    if (from_file && kf_document_unit_is_assumed(self->document))
        kf_document_notify(self->document, _("One unit of the file is assumed to be %s."),
                           kf_length_readable(kf_document_get_settings(self->document)->unit).text);
}

static void stay(KfFiles *self)
{
    self->closing = false;
    g_clear_pointer(&self->incoming, kf_incoming_sample_unref);
}

static void leave(KfFiles *self)
{
    if (self->closing) {
        gtk_window_destroy(self->window);
    } else if (self->incoming) {
        accept_sample(self, self->incoming);
        stay(self);
    }
}

static void on_answer(KfFiles *self, const char *response)
{
    /* The dialog may outlive the window, and GTK would leave it pointing there. */
    if (self->question)
        gtk_window_set_transient_for(self->question, NULL);
    g_clear_weak_pointer(&self->question);
    if (g_str_equal(response, "replace"))
        g_clear_pointer(&self->stamp, g_free);
    if (g_str_equal(response, "save") || g_str_equal(response, "replace"))
        save(self);
    else if (g_str_equal(response, "save-as"))
        save_as(self);
    else if (g_str_equal(response, "discard"))
        leave(self);
    else
        stay(self);
}

static void ask(KfFiles *self, GtkWindow *dialog)
{
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
    g_set_weak_pointer(&self->question, dialog);
    gtk_window_present(self->question);
}

/* One untouched sample from the program may follow another without a question. */
static bool would_lose_work(KfFiles *self)
{
    const KfIncomingSample *incoming = self->incoming;
    if (!self->unsaved || !incoming || incoming->source_kind != KF_FROM_PROGRAM)
        return self->unsaved;
    if (!kf_attachments_keep_kinds(kf_document_get_attachments(self->document),
                                   incoming->sample->attachments))
        return true;
    return incoming->continues && self->save_point
               ? !kf_save_point_matches_voids(self->save_point, self->document)
               : is_edited(self);
}

static void try_to_leave(KfFiles *self)
{
    if (self->saving || self->question || !(self->closing || self->incoming))
        return;
    if (would_lose_work(self))
        ask(self, kf_question_new(self->window, self->name, self->file != NULL));
    else
        leave(self);
}

static void on_arrived(KfFiles *self, KfIncomingSample *incoming)
{
    stay(self);
    self->incoming = kf_incoming_sample_ref(incoming);
    try_to_leave(self);
}

static gboolean on_close_request(KfFiles *self)
{
    self->awaits_exports = kf_jobs_are_exporting(kf_document_get_jobs(self->document));
    if (self->awaits_exports) {
        kf_document_notify(self->document, _("The window will close when the export has ended."));
        return GDK_EVENT_STOP;
    }
    if (!self->unsaved && !self->saving)
        return GDK_EVENT_PROPAGATE;
    stay(self);
    self->closing = true;
    try_to_leave(self);
    return GDK_EVENT_STOP;
}

/* After a failure the window stays, to show it. */
static void on_exported(KfFiles *self, gboolean failed)
{
    self->awaits_exports &= !failed;
    if (self->awaits_exports)
        gtk_window_close(self->window);
}

static void note_saved(KfFiles *self, KfSaving *job)
{
    self->in_no_file = false;
    set_identity(self, kf_file_dup_name(job->file), job->file, job->stamp,
                 g_steal_pointer(&job->save_point));
    kf_document_set_name(self->document, self->name);
    kf_recent_add(job->file, KF_PROJECT_MIME_TYPE);
    kf_document_notify(self->document, _("Saved %s"), self->name);
    /* What was read from this file is out of date, and the window shows what is now in it. */
    if (self->incoming && self->incoming->file && g_file_equal(self->incoming->file, job->file))
        stay(self);
}

static void on_saved(GObject *owner, void *data, const GError *error)
{
    KfFiles *self = KF_FILES(owner);
    KfSaving *job = data;
    g_autoptr(GFile) next = g_steal_pointer(&self->next_save);
    self->saving = false;
    if (job->written) {
        note_saved(self, job);
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
        kf_document_report(self->document, _("The project was not saved"), error);
        stay(self);
    } else if (!next) {
        ask(self, kf_conflict_question_new(self->window, error->message));
    }
    if (next)
        start_save(self, next);
    try_to_leave(self);
}

static void start_save(KfFiles *self, GFile *file)
{
    if (self->saving) {
        g_set_object(&self->next_save, file);
        return;
    }
    self->saving = true;
    const bool in_place = self->file && g_file_equal(file, self->file);
    KfSaving *job = kf_saving_new(self->document, file, in_place ? self->stamp : NULL);
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Saving"), kf_saving_work, on_saved, job, kf_saving_free},
                  G_OBJECT(self), NULL);
}

static void on_place_chosen(GObject *owner, GFile *chosen)
{
    KfFiles *self = KF_FILES(owner);
    g_autoptr(GFile) file = kf_file_dup_with_ending(chosen, ".kiteflow", self->document);
    if (file)
        start_save(self, file);
}

static void save_as(KfFiles *self)
{
    g_autofree char *name = kf_name_dup_suggestion(self->name, ".kiteflow");
    kf_choose_file_for(G_OBJECT(self), self->window,
                       (KfFileRequest){_("Save As"), _("Projects"), "kiteflow", name},
                       on_place_chosen);
}

static void save(KfFiles *self)
{
    if (self->file)
        start_save(self, self->file);
    else
        save_as(self);
}

/* The user may have dismissed the chooser of an earlier save, and so stayed. */
static void on_save(GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *self)
{
    stay(self);
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "save"))
        save(self);
    else
        save_as(self);
}

/* A window that is closed in good order leaves no draft. */
static void on_unrealize(KfFiles *self)
{
    g_clear_object(&self->autosave);
}

static void finalize(GObject *object)
{
    KfFiles *self = KF_FILES(object);
    stay(self);
    g_clear_weak_pointer(&self->question);
    g_clear_object(&self->autosave);
    g_clear_object(&self->exporter);
    g_clear_object(&self->file);
    g_clear_object(&self->next_save);
    g_clear_pointer(&self->save_point, kf_save_point_free);
    g_free(self->stamp);
    g_free(self->name);
    G_OBJECT_CLASS(kf_files_parent_class)->finalize(object);
}

static void kf_files_class_init(KfFilesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kf_files_init(G_GNUC_UNUSED KfFiles *self)
{
}

KfFiles *kf_files_new(GtkApplicationWindow *window, KfDocument *document, KfOpener *opener)
{
    static const GActionEntry entries[] = {
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save},
    };
    KfFiles *self = g_object_new(KF_TYPE_FILES, NULL);
    self->window = GTK_WINDOW(window);
    self->document = document;
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), self);
    self->exporter = kf_exporter_new(window, document);
    enable_actions(self, false);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(opener, "arrived", G_CALLBACK(on_arrived), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(kf_document_get_jobs(document), "exported", G_CALLBACK(on_exported),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(window, "close-request", G_CALLBACK(on_close_request), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(window, "unrealize", G_CALLBACK(on_unrealize), self, G_CONNECT_SWAPPED);
    return self;
}
