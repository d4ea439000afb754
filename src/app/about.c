#include "app/about.h"

#include "base/i18n.h"

#include <adwaita.h>

static void add_credit(AdwAboutWindow *about, const char *subject, const char *const *names)
{
    adw_about_window_add_credit_section(about, subject, (const char **)names);
}

static void add_credits(AdwAboutWindow *about)
{
    add_credit(about, _("Method"), (const char *[]){"Liu, Berbatov, Sedighi, Jivkov", NULL});
    add_credit(about, _("Void sizes of Bentheimer sandstone"),
               (const char *[]){"Changhao Liu https://github.com/changhaoliu-UOM/flow_2024", NULL});
    add_credit(about, _("Sample tessellations"),
               (const char *[]){"Neper https://neper.info", NULL});
    add_credit(about, _("Colour maps"),
               (const char *[]){"Smith, van der Walt (viridis, plasma, magma)",
                                "Nuñez, Anderton, Renslow (cividis)", "Moreland (cool–warm)",
                                NULL});
    adw_about_window_add_legal_section(about, _("Void sizes of Bentheimer sandstone"),
                                       "© 2024 Changhao Liu", GTK_LICENSE_MIT_X11, NULL);
}

void kf_about_show(GtkWindow *parent)
{
    g_autofree char *details = g_strdup_printf(
        "%s\n\n%s\n<i>%s</i>\n\n%s", _("Explore flow through porous and fractured rock."),
        _("The method is that of Liu, Berbatov, Sedighi and Jivkov:"),
        "Calculus with combinatorial differential forms for fluid flow analysis in porous and "
        "fractured media",
        _("The German translation is machine-made, and no native speaker has checked it."));
    AdwAboutWindow *about = g_object_new(
        ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "destroy-with-parent", TRUE,
        "application-name", g_get_application_name(), "application-icon", APP_ID, "version",
        PACKAGE_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments", details,
        /* Translators: who or what made this translation, one to a line. */
        "translator-credits", _("translator-credits"), NULL);
    add_credits(about);
    gtk_window_present(GTK_WINDOW(about));
}
