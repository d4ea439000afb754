/* Finds the periodic copies among records. */
#pragma once

#include "mesh/builder.h"

/* Something, by any number that names it, shifted by whole periods. A negative number names what
 * no shift changes, such as a wall. */
typedef struct {
    int32_t of;
    int32_t shift[KF_N_AXES];
} KfImage;

/* The records of one dimension, each known by a set of images. It borrows `records`. */
typedef struct KfPairs KfPairs;

KfPairs *kf_pairs_new(KfRecords *records, KfDimension dimension);
void kf_pairs_free(KfPairs *pairs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPairs, kf_pairs_free)

/* Makes record `id` a copy of an earlier one whose images are the same but for a common shift, if
 * there is one. Overwrites `images`. */
void kf_pairs_add(KfPairs *pairs, int32_t id, KfImage *images, int32_t n_images);

/* Replaces the copies of edges and faces with those that the copies of vertices imply. The ids in
 * the records must be valid. */
void kf_records_pair_by_vertices(KfRecords *records);

/* As kf_mesh_new(), but where a pair of edges is wrong, as in some of Neper's grids of boxes, the
 * pairs are taken from the vertices. `fault` must not be NULL. */
KfMesh *kf_mesh_new_repairing_pairs(KfRecords *records, const KfProgress *progress, KfFault *fault,
                                    GError **error);
