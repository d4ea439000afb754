/* The variants that a project keeps: named fabrics to return to, or to compare with. They are among
 * its attachments. See docs/projects.md. */
#pragma once

#include "base/progress.h"
#include "fabric/fabric.h"
#include "forman/subdivision.h"
#include "io/project/attachments.h"

/* It is replaced whenever a variant is added, renamed or removed. */
#define KF_VARIANT_INDEX "variants/index.json"

/* Immutable once it is shared, and shared by reference count. */
typedef struct {
    int32_t id; /* from 1; it stays when the variant is renamed */
    char *name;
    GBytes *voids;
    GBytes *materials; /* or NULL */
    GBytes *source;    /* the .tess file of its cells; NULL where they are the project's own */
    double unit;       /* m, the length of one unit of that file */
} KfVariant;

/* A variant on the project's own cells, with no id yet. */
KfVariant *kf_variant_new(const char *name, const KfFabric *fabric);
KfVariant *kf_variant_copy(const KfVariant *variant);
KfVariant *kf_variant_ref(const KfVariant *variant);
void kf_variant_unref(KfVariant *variant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfVariant, kf_variant_unref)

/* Reads its fabric, and gives a reference to the subdivision that it lies on: `own`, which is the
 * project's, or a new one with the same weights. Errors begin with the variant's name. */
KfFabric *kf_variant_load(const KfVariant *variant, const KfSubdivision *own,
                          KfSubdivision **subdivision, const KfProgress *progress, GError **error);

/* An array of KfVariant. After an error it has all that could be read. */
GPtrArray *kf_variants_read(const KfAttachments *attachments, GError **error);

/* Borrowed; or NULL. */
const KfVariant *kf_variants_find_id(const GPtrArray *variants, int32_t id);
const KfVariant *kf_variants_find_name(const GPtrArray *variants, const char *name);

/* Stores the variant, in place of any with its id, and returns that id. One without an id gets a
 * new one. A number is added to a name that another variant has. */
int32_t kf_variants_put(KfAttachments **attachments, const KfVariant *variant);
void kf_variants_remove(KfAttachments **attachments, int32_t id);

/* Copies the variants of a project, whose cells are `old_source` in `old_unit`, to the attachments
 * of one whose cells are `new_source`. Each variant stays on its own cells. */
void kf_variants_carry(const KfAttachments *from, GBytes *old_source, double old_unit,
                       GBytes *new_source, KfAttachments **to);
