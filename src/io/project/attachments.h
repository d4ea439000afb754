/* The named files that a project carries beside its JSON: a scan, the runs of ensembles. A set
 * never changes, and is shared by reference count, between threads too. NULL is the empty set. */
#pragma once

#include "io/file/zip.h"
#include "io/json/json.h"

typedef struct KfAttachments KfAttachments;

KfAttachments *kf_attachments_ref(const KfAttachments *attachments);
void kf_attachments_unref(KfAttachments *attachments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfAttachments, kf_attachments_unref)

/* Replaces `*attachments` by a set in which `name` has `bytes`, or is missing where that is NULL.
 * A name is a relative path of ASCII letters, digits, "-" and ".": "ensembles/1/runs.csv". */
void kf_attachments_put(KfAttachments **attachments, const char *name, GBytes *bytes);

/* Borrowed; or NULL. */
GBytes *kf_attachments_get(const KfAttachments *attachments, const char *name);

guint kf_attachments_count(const KfAttachments *attachments);
const char *kf_attachments_get_name(const KfAttachments *attachments, guint index);

/* Whether `whole` has every attachment of `part`, with the same bytes. */
bool kf_attachments_include(const KfAttachments *whole, const KfAttachments *part);

/* In a project's archive. Its manifest lists the names, so that a lost member is noticed. */
KfZipMember kf_attachments_get_member(const KfAttachments *attachments, guint index);
bool kf_attachments_read(GBytes *archive, JsonArray *names, KfAttachments **attachments,
                         GCancellable *cancellable, GError **error);
