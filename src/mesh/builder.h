/* The one way to make a mesh: list its records, and have them checked.
 *
 * Records refer to each other by id: their number among those of their kind, from 1. A negative id
 * means the edge or face reversed. Nothing is checked until kf_mesh_new(). */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

/* List i is ids[start[i]] … ids[start[i + 1] − 1]. Both hold int32_t. */
typedef struct {
    GArray *start, *ids;
} KfIdLists;

/* Vertex, edge or face `id` lies at `primary` plus shift × period. */
typedef struct {
    KfDimension dimension;
    int32_t id, primary;
    int32_t shift[KF_N_AXES];
} KfCopyRecord;

typedef struct {
    KfDimension dimension;
    GArray *vertices;        /* KfVec3 */
    GArray *edges;           /* int32_t[2]: tail and head */
    KfIdLists face_edges;    /* in any order; their signs orient the face */
    KfIdLists face_vertices; /* in order, either way round; an empty list is not checked */
    KfIdLists polyhedra;     /* faces, positive where the normal points out */
    GArray *labels, *groups; /* int32_t: one for each cell, or none */
    KfVec3 period;           /* 0 along an axis that is not periodic */
    GArray *copies;          /* KfCopyRecord */
} KfRecords;

/* The first four are the dimensions. */
typedef enum {
    KF_RECORD_VERTEX,
    KF_RECORD_EDGE,
    KF_RECORD_FACE,
    KF_RECORD_POLYHEDRON,
    KF_RECORD_COPY,
    KF_RECORD_NONE,
} KfRecordKind;

/* The record at fault, counted from 0 among those of its kind. */
typedef struct {
    KfRecordKind kind;
    int32_t index;
} KfFault;

KfRecords *kf_records_new(KfDimension dimension);
void kf_records_free(KfRecords *records);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRecords, kf_records_free)

/* Each returns the id of the new record. `vertices` may be NULL. */
int32_t kf_records_add_vertex(KfRecords *records, KfVec3 position);
int32_t kf_records_add_edge(KfRecords *records, int32_t tail, int32_t head);
int32_t kf_records_add_face(KfRecords *records, int32_t n, const int32_t *vertices,
                            const int32_t *edges);
int32_t kf_records_add_polyhedron(KfRecords *records, int32_t n, const int32_t *faces);
void kf_records_add_copy(KfRecords *records, KfCopyRecord copy);

int32_t kf_records_count(const KfRecords *records, KfDimension dimension);

/* Borrows list `index`, counted from 0. */
const int32_t *kf_id_lists_get(const KfIdLists *lists, int32_t index, int32_t *length);

/* Fails where a mesh of `dimension` may not have `count` elements of dimension `of`. */
bool kf_mesh_check_count(KfDimension dimension, KfDimension of, int64_t count, GError **error);

/* Checks the records and measures them. A failure sets `fault`, which may be NULL. */
KfMesh *kf_mesh_new(const KfRecords *records, const KfProgress *progress, KfFault *fault,
                    GError **error);
