/* Makes processes take turns to read a file, change it and save it, so that none loses what another
 * has added. It binds only those that ask for it. */
#pragma once

#include <gio/gio.h>

typedef struct KfFileLock KfFileLock;

/* Waits for its turn. Fails where it is cancelled, or the file system has no locks. */
KfFileLock *kf_file_lock_new(GFile *file, GCancellable *cancellable, GError **error);

void kf_file_lock_free(KfFileLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFileLock, kf_file_lock_free)
