#include "io/project/attachments.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/json/settings-json.h"

#include <string.h>

#define FOLDER "attachments/"

enum {
    MOST_ATTACHMENTS = 4096
};

struct KfAttachments {
    GArray *members; /* of KfZipMember, named by their paths in the archive */
};

static void member_clear(void *data)
{
    KfZipMember *member = data;
    g_free((char *)member->name);
    g_clear_pointer(&member->bytes, g_bytes_unref);
}

static KfAttachments *attachments_new(void)
{
    KfAttachments *attachments = g_atomic_rc_box_new(KfAttachments);
    attachments->members = g_array_new(FALSE, FALSE, sizeof(KfZipMember));
    g_array_set_clear_func(attachments->members, member_clear);
    return attachments;
}

static void append(KfAttachments *attachments, const char *name, GBytes *bytes)
{
    const KfZipMember member = {g_strconcat(FOLDER, name, NULL), bytes ? g_bytes_ref(bytes) : NULL};
    g_array_append_val(attachments->members, member);
}

KfAttachments *kf_attachments_ref(const KfAttachments *attachments)
{
    return attachments ? g_atomic_rc_box_acquire((KfAttachments *)attachments) : NULL;
}

static void clear(void *data)
{
    g_array_unref(((KfAttachments *)data)->members);
}

void kf_attachments_unref(KfAttachments *attachments)
{
    if (attachments)
        g_atomic_rc_box_release_full(attachments, clear);
}

guint kf_attachments_count(const KfAttachments *attachments)
{
    return attachments ? attachments->members->len : 0;
}

KfZipMember kf_attachments_get_member(const KfAttachments *attachments, guint index)
{
    return g_array_index(attachments->members, KfZipMember, index);
}

const char *kf_attachments_get_name(const KfAttachments *attachments, guint index)
{
    return kf_attachments_get_member(attachments, index).name + strlen(FOLDER);
}

GBytes *kf_attachments_get(const KfAttachments *attachments, const char *name)
{
    for (guint i = 0; i < kf_attachments_count(attachments); i++)
        if (g_str_equal(kf_attachments_get_name(attachments, i), name))
            return kf_attachments_get_member(attachments, i).bytes;
    return NULL;
}

/* A name must not lead out of the folder into which someone unpacks the project. */
static bool is_valid_name(const char *name)
{
    return name && g_ascii_isalnum(*name) && !strstr(name, "..") &&
           !name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-./")];
}

void kf_attachments_put(KfAttachments **attachments, const char *name, GBytes *bytes)
{
    g_return_if_fail(is_valid_name(name));
    g_autoptr(KfAttachments) before = *attachments;
    g_autoptr(KfAttachments) after = attachments_new();
    for (guint i = 0; i < kf_attachments_count(before); i++) {
        const char *other = kf_attachments_get_name(before, i);
        if (!g_str_equal(other, name))
            append(after, other, kf_attachments_get_member(before, i).bytes);
    }
    if (bytes)
        append(after, name, bytes);
    *attachments = after->members->len > 0 ? g_steal_pointer(&after) : NULL;
}

bool kf_attachments_equal(const KfAttachments *a, const KfAttachments *b)
{
    for (guint i = 0; a != b && i < kf_attachments_count(a); i++) {
        GBytes *wanted = kf_attachments_get_member(a, i).bytes;
        GBytes *found = kf_attachments_get(b, kf_attachments_get_name(a, i));
        if (found != wanted && !(found && g_bytes_equal(found, wanted)))
            return false;
    }
    return kf_attachments_count(a) == kf_attachments_count(b);
}

static bool has_kind_of(const KfAttachments *attachments, const char *name)
{
    const size_t length = strcspn(name, "/") + 1; /* with the slash, or the end */
    for (guint i = 0; i < kf_attachments_count(attachments); i++)
        if (strncmp(kf_attachments_get_name(attachments, i), name, length) == 0)
            return true;
    return false;
}

bool kf_attachments_keep_kinds(const KfAttachments *before, const KfAttachments *after)
{
    for (guint i = 0; i < kf_attachments_count(before); i++)
        if (!has_kind_of(after, kf_attachments_get_name(before, i)))
            return false;
    return true;
}

bool kf_attachments_read(GBytes *archive, JsonArray *names, KfAttachments **attachments,
                         GCancellable *cancellable, GError **error)
{
    const guint count = json_array_get_length(names);
    g_autoptr(KfAttachments) found = attachments_new();
    for (guint i = 0; i < count; i++) {
        JsonNode *node = json_array_get_element(names, i);
        const char *name = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_string(node) : NULL;
        if (count > MOST_ATTACHMENTS || !is_valid_name(name))
            return kf_json_reject("attachments", "project.json", error);
        append(found, name, NULL);
    }
    KfZipMember *members = (void *)found->members->data;
    if (count > 0 && !kf_zip_read(archive, members, (int)count, cancellable, error))
        return false;
    for (guint i = 0; i < count; i++)
        if (!members[i].bytes)
            return kf_fail(error, KF_ERROR_FORMAT, _("The project is damaged: it has no %s."),
                           members[i].name);
    *attachments = count > 0 ? g_steal_pointer(&found) : NULL;
    return true;
}
