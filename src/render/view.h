/* What a picture shows, and from where. A plain value that suits any sample. */
#pragma once

#include "base/display-unit.h"
#include "canvas/camera.h"
#include "canvas/colour.h"
#include "flow/field-table.h"

typedef enum {
    KF_GRAINS_SOLID,
    KF_GRAINS_TRANSLUCENT,
    KF_GRAINS_HIDDEN,
} KfGrains;

enum {
    KF_N_GRAIN_STYLES = 3,
    KF_N_SLICES = 3,
};

typedef struct {
    bool enabled;
    KfVec3 normal;   /* of unit length */
    double position; /* from 0 to 1 as the plane crosses the bounding box along its normal */
} KfPlane;

/* How the values of one field become colours. */
typedef struct {
    KfColourMap map;
    bool logarithmic;
    bool fixed_range; /* else the range follows the values */
    double min, max;  /* of a fixed range, in the field's unit */
    bool filter;      /* hide what lies outside a fixed range */
} KfFieldStyle;

typedef struct {
    KfFieldKind field;
    KfFieldStyle style[KF_N_FIELDS];
    KfGrains grains;

    KfPlane clip; /* removes what lies on the side to which its normal points */
    KfPlane slice[KF_N_SLICES];
    bool box_enabled;
    KfBox box;        /* what the clip box keeps, in fractions of the bounding box */
    bool whole_cells; /* keep or drop each cell whole, in place of an exact cut */

    bool pale_grains; /* in a field of values, so that the voids stand out */
    bool outlines, contours, paths;
    KfCamera camera;
    KfDisplayUnits units; /* of legends, plots and panels */

    int32_t variant;   /* the id of the project's variant that the fabric is compared with; or 0 */
    bool side_by_side; /* that variant is shown too */
} KfView;

/* The fabric, seen whole. */
KfView kf_view_default(const KfMesh *mesh);

/* Keeps the view's choices for another sample, but brings that sample into view. Cuts do not carry
 * over between 2D and 3D. */
void kf_view_adapt(KfView *view, const KfMesh *before, const KfMesh *mesh);

/* Forgets the variant. A field of differences gives way to the field that it compares. */
void kf_view_stop_comparing(KfView *view);

bool kf_view_has_slices(const KfView *view);

/* Paths run inside the pores, so they too take the grains away. A flat sample shows its pores as it
 * is. */
bool kf_view_wants_pores(const KfView *view, const KfMesh *mesh);

/* Turns the plane round without moving it. */
void kf_plane_flip(KfPlane *plane);

/* Sets the clipping plane across an axis, at `position` along it, with the cut toward the eye. */
void kf_view_clip_across(KfView *view, KfAxis axis, double position);

/* Scene space is the mesh's, moved and scaled so that the bounding box just fits the unit ball. */
typedef struct {
    KfVec3 centre;
    double radius; /* file units to one unit of the scene */
    KfBox box;     /* the bounding box, in scene space */
} KfSceneSpace;

KfSceneSpace kf_scene_space(const KfMesh *mesh);

static inline KfVec3 kf_scene_space_point(const KfSceneSpace *space, KfVec3 in_mesh)
{
    return kf_vec3_scale(kf_vec3_sub(in_mesh, space->centre), 1 / space->radius);
}

static inline KfVec3 kf_scene_space_to_mesh(const KfSceneSpace *space, KfVec3 point)
{
    return kf_vec3_add_scaled(space->centre, point, space->radius);
}

/* The thickness of the bounding box along a unit vector. */
double kf_scene_space_span(const KfSceneSpace *space, KfVec3 direction);

/* The plane is the points p of scene space with normal · p = offset. */
double kf_plane_offset(const KfPlane *plane, const KfSceneSpace *space);

/* A point of the plane, in the coordinates of the mesh. */
KfVec3 kf_plane_get_point(const KfPlane *plane, const KfSceneSpace *space);

/* A plane's place as a length, in file units: from the low side of the bounding box, which for an
 * oblique plane is a corner. Turning the plane round leaves it the same. Setting does not clamp. */
double kf_plane_get_distance(const KfPlane *plane, const KfSceneSpace *space);
void kf_plane_set_distance(KfPlane *plane, const KfSceneSpace *space, double distance);

void kf_plane_pass_through(KfPlane *plane, const KfSceneSpace *space, KfVec3 point);

/* What the clip box keeps, in scene space. */
KfBox kf_view_kept_box(const KfView *view, const KfSceneSpace *space);
