/* The files of the manual. */
#pragma once

#include <glib.h>

/* The folder with README.md and docs/: that of KITEFLOW_MANUAL, that of the source or the prefix
 * which holds this program, or the one that it was built for. */
char *kf_manual_dup_folder(void);

/* The paths of the README and of the pages, in the order in which it names them. */
GPtrArray *kf_manual_dup_pages(const char *folder);

/* As valid UTF-8; or NULL. */
char *kf_manual_dup_text(const char *path, GError **error);

/* A page's first heading. */
char *kf_manual_dup_title(const char *path);

/* The heading of the README's table that lists the page, such as "Guides"; or NULL. */
char *kf_manual_dup_group(const char *folder, const char *path);
