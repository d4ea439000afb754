/* Autosaved work. A draft is a folder in the user's state folder, locked for as long as a window
 * holds it. The system lifts the lock when the process dies, and so shows what was left behind. */
#pragma once

#include "io/project/project.h"

typedef struct KfDraft KfDraft;

/* Nothing is written until it is saved. Its files go with its last reference. */
KfDraft *kf_draft_new(const char *name);
KfDraft *kf_draft_ref(KfDraft *draft);
void kf_draft_unref(KfDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfDraft, kf_draft_unref)

/* For one thread at a time. */
bool kf_draft_save(KfDraft *draft, const KfProject *project, GCancellable *cancellable,
                   GError **error);

/* Locks and lists the drafts that nobody holds, the newest last. The files of these stay, unless
 * they are claimed. */
GPtrArray *kf_drafts_find_abandoned(void);
void kf_draft_claim(KfDraft *draft);

const char *kf_draft_get_name(const KfDraft *draft);
GFile *kf_draft_dup_file(const KfDraft *draft);

/* When an abandoned draft was last saved, in seconds since 1970. */
int64_t kf_draft_get_time(const KfDraft *draft);
