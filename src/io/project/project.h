/* The .kiteflow project: a tessellation with all that was made of it. See docs/projects.md. */
#pragma once

#include "base/progress.h"
#include "fabric/fabric.h"
#include "flow/settings.h"
#include "forman/subdivision.h"
#include "io/project/attachments.h"

#define KF_PROJECT_MIME_TYPE "application/x-kiteflow"

enum {
    KF_PROJECT_VERSION = 3 /* the highest that can be read */
};

typedef struct {
    GBytes *source;   /* the .tess file, which may be gzipped */
    KfFabric *fabric; /* on the mesh of that file */
    KfFlowSettings settings;
    bool unit_is_assumed;
    KfWeights weights;
    KfAxis axis;
    JsonObject *view;     /* as render/view-json.h has it; or NULL */
    JsonObject *sections; /* what else is kept, each under its name; NULL for a bare tessellation */
    KfAttachments *attachments;
} KfProject;

/* These tell a project from a .tess file by its content. The latter gets no voids and the default
 * settings. Errors begin with the name of the file. */
KfProject *kf_project_read(GFile *file, const KfProgress *progress, GError **error);
KfProject *kf_project_parse(GBytes *bytes, const char *name, const KfProgress *progress,
                            GError **error);

/* The copy may be handed to another thread. */
KfProject *kf_project_copy(const KfProject *project);
void kf_project_free(KfProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfProject, kf_project_free)

/* Whole or not at all. */
bool kf_project_save(const KfProject *project, GFile *file, GCancellable *cancellable,
                     GError **error);
