#include "base/i18n.h"

#include <locale.h>

/* A program in PREFIX/bin finds PREFIX/share/locale, wherever PREFIX has been moved. Any other
 * layout stays where it was configured. */
static char *dup_installed_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "");
    if (g_str_has_suffix(folder, "/bin") && g_str_has_suffix(LOCALEDIR, "/share/locale"))
        return g_canonicalize_filename("../share/locale", folder);
    return g_strdup(LOCALEDIR);
}

void kf_i18n_init(void)
{
    /* The override lets a program that is not installed find its catalogues. */
    const char *chosen = g_getenv("KITEFLOW_LOCALEDIR");
    g_autofree char *installed = dup_installed_folder();
    (void)setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, chosen && *chosen ? chosen : installed);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
