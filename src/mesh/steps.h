/* The steps of kf_mesh_new(), in their order. Private to this folder. */
#pragma once

#include "mesh/builder.h"

typedef struct {
    const KfRecords *records;
    KfMesh *mesh;
    const KfProgress *progress;
    KfFault fault;
    GError **error;
} KfBuild;

/* The share of a sample's size within which points coincide, allowing for rounding in files. */
#define KF_MESH_TOLERANCE 1e-6

bool kf_build_boundary(KfBuild *build);   /* boundary, and the vertices' positions */
bool kf_build_plane(KfBuild *build);      /* origin, basis, bounds; in 2D, the winding */
bool kf_build_coboundary(KfBuild *build); /* coboundary */
bool kf_build_geometry(KfBuild *build);   /* centroid, measure, volume */
bool kf_build_copies(KfBuild *build);     /* copy, next_copy */
bool kf_build_sides(KfBuild *build);      /* sides, axis_kind, length */

/* Each notes which record is at fault, sets the error and returns false. */
bool kf_build_fail(KfBuild *build, int32_t element, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool kf_build_fail_copy(KfBuild *build, int32_t index, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Call for each element of a long loop. False means cancelled. */
static inline bool kf_build_poll(const KfBuild *build, int32_t element)
{
    return element % 4096 != 0 || !build->progress ||
           !g_cancellable_set_error_if_cancelled(build->progress->cancellable, build->error);
}
