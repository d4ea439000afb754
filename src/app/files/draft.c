#include "app/files/draft.h"

#include "base/i18n.h"
#include "io/file/inputs.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define WORK "work.kiteflow"
#define LOCK "name" /* the file that is locked holds the name of the sample */

struct KfDraft {
    char *name, *folder;
    int lock;
    int64_t time;
    bool claimed;
};

static char *dup_root(void)
{
    return g_build_filename(g_get_user_state_dir(), "kiteflow", "drafts", NULL);
}

KfDraft *kf_draft_new(const char *name)
{
    KfDraft *draft = g_atomic_rc_box_new(KfDraft);
    *draft = (KfDraft){.name = g_strdup(name), .lock = -1, .claimed = true};
    return draft;
}

KfDraft *kf_draft_ref(KfDraft *draft)
{
    return g_atomic_rc_box_acquire(draft);
}

static void remove_folder(const char *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name = dir ? g_dir_read_name(dir) : NULL; name; name = g_dir_read_name(dir)) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        (void)g_unlink(path);
    }
    (void)g_rmdir(folder);
}

static void leave_folder(KfDraft *draft)
{
    if (draft->claimed && draft->folder)
        remove_folder(draft->folder);
    if (draft->lock >= 0)
        (void)close(draft->lock);
    draft->lock = -1;
    g_clear_pointer(&draft->folder, g_free);
}

static void clear_draft(void *draft)
{
    leave_folder(draft);
    g_free(((KfDraft *)draft)->name);
}

void kf_draft_unref(KfDraft *draft)
{
    if (draft)
        g_atomic_rc_box_release_full(draft, clear_draft);
}

static bool take_lock(KfDraft *draft, int open_flags, int lock_flags)
{
    g_autofree char *path = g_build_filename(draft->folder, LOCK, NULL);
    draft->lock = g_open(path, O_RDWR | O_CLOEXEC | open_flags, 0600);
    return draft->lock >= 0 && flock(draft->lock, LOCK_EX | lock_flags) == 0;
}

static bool make_folder(KfDraft *draft, GError **error)
{
    g_autofree char *root = dup_root();
    const size_t length = strlen(draft->name);
    draft->folder = g_build_filename(root, "XXXXXX", NULL);
    if (g_mkdir_with_parents(root, 0700) != 0 || !g_mkdtemp(draft->folder))
        g_clear_pointer(&draft->folder, g_free);
    else if (take_lock(draft, O_CREAT, 0) && write(draft->lock, draft->name, length) >= 0)
        return true;

    const int code = errno;
    g_autofree char *place = g_filename_display_name(root);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s: %s", place, g_strerror(code));
    leave_folder(draft);
    return false;
}

bool kf_draft_save(KfDraft *draft, const KfProject *project, GCancellable *cancellable,
                   GError **error)
{
    if (draft->folder && !g_file_test(draft->folder, G_FILE_TEST_IS_DIR))
        leave_folder(draft);
    if (!draft->folder && !make_folder(draft, error))
        return false;
    g_autoptr(GFile) file = kf_draft_dup_file(draft);
    kf_inputs_release(file); /* recovering a draft reads it */
    return kf_project_save(project, file, cancellable, error);
}

/* Takes `folder`. NULL where it is held, or holds no work. */
static KfDraft *open_abandoned(char *folder)
{
    g_autoptr(KfDraft) draft = g_atomic_rc_box_new(KfDraft);
    *draft = (KfDraft){.folder = folder, .lock = -1};
    if (!take_lock(draft, 0, LOCK_NB))
        return NULL;

    char name[1024];
    const ssize_t length = read(draft->lock, name, sizeof name);
    g_autofree char *work = g_build_filename(folder, WORK, NULL);
    GStatBuf status;
    if (g_stat(work, &status) != 0) {
        /* With no name either, its maker may be just about to lock it. */
        draft->claimed = errno == ENOENT && length > 0;
        return NULL;
    }
    draft->name = length > 0 ? g_utf8_make_valid(name, length) : g_strdup(_("Untitled"));
    draft->time = status.st_mtime;
    return g_steal_pointer(&draft);
}

static int compare_times(const void *a, const void *b)
{
    const int64_t first = (*(KfDraft *const *)a)->time;
    const int64_t second = (*(KfDraft *const *)b)->time;
    return (first > second) - (first < second);
}

GPtrArray *kf_drafts_find_abandoned(void)
{
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)kf_draft_unref);
    g_autofree char *root = dup_root();
    g_autoptr(GDir) dir = g_dir_open(root, 0, NULL);
    for (const char *name = dir ? g_dir_read_name(dir) : NULL; name; name = g_dir_read_name(dir)) {
        KfDraft *draft = open_abandoned(g_build_filename(root, name, NULL));
        if (draft)
            g_ptr_array_add(drafts, draft);
    }
    g_ptr_array_sort(drafts, compare_times);
    return drafts;
}

void kf_draft_claim(KfDraft *draft)
{
    draft->claimed = true;
}

const char *kf_draft_get_name(const KfDraft *draft)
{
    return draft->name;
}

GFile *kf_draft_dup_file(const KfDraft *draft)
{
    return g_file_new_build_filename(draft->folder, WORK, NULL);
}

int64_t kf_draft_get_time(const KfDraft *draft)
{
    return draft->time;
}
