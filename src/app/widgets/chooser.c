#include "app/widgets/chooser.h"

#include "base/i18n.h"

typedef struct {
    GWeakRef owner;
    KfFileChosen chosen;
} Question;

static char *dup_memory_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "kiteflow", "folder", NULL);
}

/* A failure loses none of the user's work, so it is not reported. */
void kf_chooser_remember(GFile *file)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    if (!folder || !g_file_is_native(folder))
        return;
    g_autofree char *path = dup_memory_path();
    g_autofree char *state = g_path_get_dirname(path);
    g_mkdir_with_parents(state, 0700);
    g_file_set_contents_full(path, g_file_peek_path(folder), -1, G_FILE_SET_CONTENTS_CONSISTENT,
                             0600, NULL);
}

static void recall_folder(GtkFileChooser *chooser)
{
    g_autofree char *path = dup_memory_path();
    g_autofree char *recalled = NULL;
    if (!g_file_get_contents(path, &recalled, NULL, NULL) ||
        !g_file_test(recalled, G_FILE_TEST_IS_DIR))
        return;
    g_autoptr(GFile) folder = g_file_new_for_path(recalled);
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
}

static void on_response(GtkNativeDialog *dialog, int response, Question *question)
{
    g_autoptr(GObject) owner = g_weak_ref_get(&question->owner);
    const bool gone = !owner || (GTK_IS_WIDGET(owner) && !gtk_widget_get_root(GTK_WIDGET(owner)));
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog));
    if (response == GTK_RESPONSE_ACCEPT && file && !gone) {
        kf_chooser_remember(file);
        question->chosen(owner, file);
    }
    g_weak_ref_clear(&question->owner);
    g_free(question);
    g_object_unref(dialog);
}

static void add_filters(GtkFileChooser *chooser, const KfFileRequest *choice)
{
    g_autoptr(GtkFileFilter) wanted = gtk_file_filter_new();
    g_auto(GStrv) endings = g_strsplit(choice->endings, " ", -1);
    gtk_file_filter_set_name(wanted, choice->kind);
    for (char **ending = endings; *ending; ending++)
        gtk_file_filter_add_suffix(wanted, *ending);
    gtk_file_chooser_add_filter(chooser, wanted);

    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
}

void kf_choose_file_for(GObject *owner, GtkWindow *window, KfFileRequest choice,
                        KfFileChosen chosen)
{
    const GtkFileChooserAction opening =
        choice.endings ? GTK_FILE_CHOOSER_ACTION_OPEN : GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER;
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        choice.title, window, choice.suggested ? GTK_FILE_CHOOSER_ACTION_SAVE : opening, NULL,
        NULL);
    if (choice.endings)
        add_filters(GTK_FILE_CHOOSER(dialog), &choice);
    recall_folder(GTK_FILE_CHOOSER(dialog));
    if (choice.suggested)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), choice.suggested);

    Question *question = g_new(Question, 1);
    question->chosen = chosen;
    g_weak_ref_init(&question->owner, owner);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), question);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

void kf_choose_file(GtkWidget *widget, KfFileRequest choice, KfFileChosen chosen)
{
    kf_choose_file_for(G_OBJECT(widget), GTK_WINDOW(gtk_widget_get_root(widget)), choice, chosen);
}
