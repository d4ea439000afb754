#include "app/scan/memory-question.h"

#include "base/i18n.h"

#include <adwaita.h>

static void on_response(GActionGroup *window, const char *response)
{
    if (!g_str_equal(response, "close"))
        g_action_group_activate_action(window, "remake-twin", g_variant_new_string(response));
}

GtkWindow *kf_memory_question_new(GtkWindow *window, const char *shortage)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(window, _("Not enough memory to calibrate the twin"), NULL));
    adw_message_dialog_format_body(dialog, "%s\n\n%s", shortage,
                                   _("You can also keep the plain twin, but its permeability may "
                                     "be several times too high or too low."));
    adw_message_dialog_add_responses(dialog, "close", _("_Keep the Plain Twin"), "bin", _("_Bin…"),
                                     "crop", _("_Crop…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "crop", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "crop");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_response), window, G_CONNECT_SWAPPED);
    return GTK_WINDOW(dialog);
}
