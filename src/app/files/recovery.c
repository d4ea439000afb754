#include "app/files/recovery.h"

#include "base/i18n.h"

#include <adwaita.h>

/* The last draft is the one in question. The open dialog holds a reference. */
typedef struct {
    GtkWindow *window;
    KfRecover recover;
    GObject *owner;
    GPtrArray *drafts;
} Offer;

static void ask_to_recover(Offer *offer);
static void ask_to_delete(Offer *offer);

static void offer_clear(void *offer)
{
    g_ptr_array_unref(((Offer *)offer)->drafts);
}

static void offer_release(void *offer, G_GNUC_UNUSED GClosure *closure)
{
    g_rc_box_release_full(offer, offer_clear);
}

static KfDraft *draft_in_question(const Offer *offer)
{
    return offer->drafts->pdata[offer->drafts->len - 1];
}

/* A window holds one piece of work, so any others are offered in a new one. */
static void recover_draft(Offer *offer)
{
    const bool more = offer->drafts->len > 1;
    offer->recover(offer->owner, draft_in_question(offer));
    g_ptr_array_set_size(offer->drafts, 0);
    if (more)
        g_application_activate(G_APPLICATION(gtk_window_get_application(offer->window)));
}

static void on_response(Offer *offer, const char *response)
{
    if (g_str_equal(response, "recover")) {
        recover_draft(offer);
    } else if (g_str_equal(response, "discard")) {
        ask_to_delete(offer);
    } else {
        if (g_str_equal(response, "delete"))
            kf_draft_claim(draft_in_question(offer));
        g_ptr_array_remove_index(offer->drafts, offer->drafts->len - 1);
        ask_to_recover(offer);
    }
}

static void present(Offer *offer, AdwMessageDialog *dialog)
{
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_response), g_rc_box_acquire(offer),
                          offer_release, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_to_delete(Offer *offer)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(offer->window, _("Delete the work?"), NULL));
    adw_message_dialog_format_body(dialog, _("The unsaved work on “%s” will be lost for good."),
                                   kf_draft_get_name(draft_in_question(offer)));
    adw_message_dialog_add_responses(dialog, "close", _("_Keep"), "delete", _("D_elete"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "delete", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "close");
    present(offer, dialog);
}

static void ask_to_recover(Offer *offer)
{
    if (offer->drafts->len == 0)
        return;
    const KfDraft *draft = draft_in_question(offer);
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(kf_draft_get_time(draft));
    g_autofree char *when = time ? g_date_time_format(time, "%x %R") : NULL;
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(offer->window, _("Recover unsaved work?"), NULL));
    adw_message_dialog_format_body(
        dialog, _("Kiteflow stopped before your work on “%s” was saved. It has a copy from %s."),
        kf_draft_get_name(draft), when ? when : "?");
    adw_message_dialog_add_responses(dialog, "close", _("_Not Now"), "discard", _("_Discard…"),
                                     "recover", _("_Recover"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "recover");
    present(offer, dialog);
}

void kf_recovery_offer(GtkWindow *window, KfRecover recover, GObject *owner)
{
    Offer *offer = g_rc_box_new(Offer);
    *offer = (Offer){window, recover, owner, kf_drafts_find_abandoned()};
    ask_to_recover(offer);
    offer_release(offer, NULL);
}
