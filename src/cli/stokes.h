/* What the two halves of `stokes` share: that for scans, and that for fabrics. */
#pragma once

#include "cli/options.h"
#include "io/file/lock.h"
#include "io/project/project.h"
#include "stokes/stokes.h"

/* The command's own options. */
typedef struct {
    char *output;
    int32_t refine;
    gboolean saves, of_fabric;
} KfStokesCall;

/* Adds the axis and the running estimate to each line of progress. */
typedef struct {
    KfProgress progress;     /* to solve with … */
    KfStokesRequest request; /* … and what to ask for */
    const KfProgress *outer;
    double estimate; /* m², or 0 */
} KfStokesWatch;

void kf_stokes_watch_init(KfStokesWatch *watch, KfAxis axis, int32_t refine,
                          const KfProgress *outer);

/* For --save. Waits for other processes, which may be solving the other axes. Where the file cannot
 * be locked, it warns and returns NULL. */
KfFileLock *kf_stokes_lock_project(GFile *file, GCancellable *cancellable);

/* Saves a project that has just been read from `file` back to it. Takes `section`. */
bool kf_stokes_save_section(KfProject *project, GFile *file, const char *name, JsonObject *section,
                            GCancellable *cancellable, GError **error);

/* `stokes --fabric` */
bool kf_stokes_check_fabric(const KfStokesCall *call, const KfOptions *options,
                            const KfProgress *progress, GError **error);
