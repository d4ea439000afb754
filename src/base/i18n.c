#include "base/i18n.h"

#include <locale.h>

void kf_i18n_init(void)
{
    /* The override lets a program that is not installed find its catalogues. */
    const char *folder = g_getenv("KITEFLOW_LOCALEDIR");
    (void)setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, folder && *folder ? folder : LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
