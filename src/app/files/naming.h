/* The names under which files are saved. */
#pragma once

#include "app/model/document.h"

/* The name of a sample, with `ending` in place of its own. */
char *kf_name_dup_suggestion(const char *name, const char *ending);

/* The file that the user chose, with `ending` added where they left it off. Where that would
 * replace a file that they were not asked about, the document says so, and this returns NULL. */
GFile *kf_file_dup_with_ending(GFile *chosen, const char *ending, KfDocument *document);
