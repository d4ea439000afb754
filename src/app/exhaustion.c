#include "app/exhaustion.h"

#include "base/i18n.h"
#include "base/memory.h"

#include <stdatomic.h>

static GThread *main_thread;

/* The stopped worker's job would keep the program running. */
static void on_window_removed(GtkApplication *application)
{
    if (!gtk_application_get_windows(application))
        g_application_quit(G_APPLICATION(application));
}

static void tell_user(G_GNUC_UNUSED void *unused)
{
    GtkApplication *application = GTK_APPLICATION(g_application_get_default());
    g_signal_connect_after(application, "window-removed", G_CALLBACK(on_window_removed), NULL);
    GtkWidget *dialog = adw_message_dialog_new(
        gtk_application_get_active_window(application), _("The memory has run out"),
        _("A computation has been stopped, and others may not finish. Save your work, and then "
          "start Kiteflow again."));
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

/* The main thread cannot go on. The next start then offers what was autosaved. */
static void on_exhaustion(void)
{
    static atomic_flag has_told = ATOMIC_FLAG_INIT;
    if (g_thread_self() == main_thread)
        return;
    if (!atomic_flag_test_and_set(&has_told))
        g_idle_add_once(tell_user, NULL);
    for (;;)
        g_usleep(G_TIME_SPAN_HOUR);
}

void kf_exhaustion_watch(void)
{
    main_thread = g_thread_self();
    kf_memory_on_exhaustion(on_exhaustion);
}
