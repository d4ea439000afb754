#include "io/file/inputs.h"

#include "base/error.h"
#include "base/i18n.h"

#include <glib/gstdio.h>

/* Of GFile. Inodes would not do: editors replace them, and new files reuse them. */
static GHashTable *inputs;
G_LOCK_DEFINE_STATIC(inputs);

typedef struct {
    GFile *file;
    GStatBuf status;
    bool is_regular; /* and local. Writing to a terminal or a pipe that was read loses nothing */
} Identity;

static Identity identify(GFile *file)
{
    Identity identity = {.file = file};
    const char *path = g_file_peek_path(file);
    identity.is_regular =
        path && g_stat(path, &identity.status) == 0 && S_ISREG(identity.status.st_mode);
    return identity;
}

static gboolean is_same_file(void *input, G_GNUC_UNUSED void *value, void *data)
{
    const Identity *other = data;
    if (!g_file_peek_path(other->file))
        return g_file_equal(input, other->file);
    const Identity one = other->is_regular ? identify(input) : (Identity){0};
    return one.is_regular && one.status.st_dev == other->status.st_dev &&
           one.status.st_ino == other->status.st_ino;
}

void kf_inputs_add(GFile *file)
{
    G_LOCK(inputs);
    if (!inputs)
        inputs = g_hash_table_new_full(g_file_hash, (GEqualFunc)g_file_equal, g_object_unref, NULL);
    g_hash_table_add(inputs, g_file_dup(file));
    G_UNLOCK(inputs);
}

void kf_inputs_release(GFile *file)
{
    Identity identity = identify(file);
    G_LOCK(inputs);
    if (inputs) {
        g_hash_table_remove(inputs, file);
        g_hash_table_foreach_remove(inputs, is_same_file, &identity);
    }
    G_UNLOCK(inputs);
}

bool kf_inputs_check_output(GFile *output, GError **error)
{
    Identity identity = identify(output);
    G_LOCK(inputs);
    const bool is_input = inputs && g_hash_table_find(inputs, is_same_file, &identity);
    G_UNLOCK(inputs);
    if (is_input)
        return kf_fail(
            error, KF_ERROR_VALUE,
            _("This file is one of the inputs, and would be lost. Choose another name."));
    /* An input that has since been deleted leaves its name free. */
    kf_inputs_release(output);
    return true;
}
