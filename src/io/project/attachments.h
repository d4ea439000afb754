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
 * A name is a relative path of ASCII letters, digits, "-" and ".": "ensembles/1.csv". */
void kf_attachments_put(KfAttachments **attachments, const char *name, GBytes *bytes);

/* Borrowed; or NULL. */
GBytes *kf_attachments_get(const KfAttachments *attachments, const char *name);

guint kf_attachments_count(const KfAttachments *attachments);
const char *kf_attachments_get_name(const KfAttachments *attachments, guint index);

bool kf_attachments_equal(const KfAttachments *a, const KfAttachments *b);

/* Whether `after` has something of every kind that `before` has. A kind is the first part of a
 * name: "ensembles". */
bool kf_attachments_keep_kinds(const KfAttachments *before, const KfAttachments *after);

/* In a project's archive. Its manifest lists the names, so that a lost member is noticed. */
KfZipMember kf_attachments_get_member(const KfAttachments *attachments, guint index);
bool kf_attachments_read(GBytes *archive, JsonArray *names, KfAttachments **attachments,
                         GCancellable *cancellable, GError **error);
