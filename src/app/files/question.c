#include "app/files/question.h"

#include "base/i18n.h"

#include <adwaita.h>

GtkWindow *kf_question_new(GtkWindow *window, const char *name, bool has_file)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Save your work?"), NULL));
    adw_message_dialog_format_body(
        dialog, _("“%s” has changes that will be lost unless you save them."), name);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"),
                                     "save", has_file ? _("_Save") : _("_Save As…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    return GTK_WINDOW(dialog);
}

GtkWindow *kf_conflict_question_new(GtkWindow *window, const char *text)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Replace the changed file?"), text));
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"),
                                     "save-as", _("_Save As…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "save-as");
    return GTK_WINDOW(dialog);
}
