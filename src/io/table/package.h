/* The XML parts of an Office package and their relationships (ECMA-376, part 2). Paths begin with a
 * slash. Errors do not name the file. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct KfPackage KfPackage;

KfPackage *kf_package_new(GBytes *bytes);
void kf_package_free(KfPackage *package);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPackage, kf_package_free)

/* A part that is not there counts as empty. All that is parsed stays within kf_check_expansion().
 */
bool kf_package_parse(KfPackage *package, const char *path, const GMarkupParser *parser, void *data,
                      GError **error);

/* The paths that a part, or "/" for the package, refers to. Each is there under its id, and under
 * the end of its type, such as "/sharedStrings". */
GHashTable *kf_package_dup_relationships(KfPackage *package, const char *path, GError **error);

/* Returns false. */
bool kf_package_fail_damaged(GError **error);

/* Both pass over a namespace's prefix. A missing attribute is "". */
bool kf_xml_is_named(const char *qualified, const char *name);
const char *kf_xml_get_attribute(const char **names, const char **values, const char *name);
