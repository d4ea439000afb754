/* The ready examples that are built into the program. The window opens on the first. */
#pragma once

#include "io/project/sample.h"
#include "render/view.h"

typedef struct {
    const char *name;                /* the target of the action "win.example" */
    const char *title, *description; /* for users; not yet translated */

    /* Makes the sample, with its settings, and chooses its view. It runs on a worker thread. */
    KfSample *(*make)(KfView *view, const KfProgress *progress, GError **error);

    bool is_drawn; /* its voids are a realisation, so none counts as painted */
} KfReadyExample;

/* Ends with an entry that has no name. */
extern const KfReadyExample kf_ready_examples[];

/* Or NULL. */
const KfReadyExample *kf_ready_example_find(const char *name);
