/* A picture before it is drawn: a subject, seen through a view, as triangles. The camera plays no
 * part, and no OpenGL is needed. Immutable, and shared by reference count. */
#pragma once

#include "flow/paths.h"
#include "render/bounds.h"
#include "render/field.h"
#include "render/geometry.h"

typedef struct KfScene KfScene;

/* A scene's place among others side by side: see render/row.h. All zero for one that is alone. */
typedef struct {
    KfScene *left; /* its neighbour, which it holds; or NULL */
    bool is_in_row;
    bool shares_scale_bar;   /* with its neighbour to the right, which draws it */
    double legend_width;     /* logical pixels; 0 where that neighbour's legend serves both */
    bool shares_side_labels; /* with its neighbour to the left, which draws them */
    char *title, *porosity, *permeability; /* the lines of the heading; any may be NULL */
    const char *caution;                   /* about those figures; or NULL */
} KfPane;

struct KfScene {
    uint64_t serial; /* different for every scene */
    KfMesh *mesh;
    KfSceneSpace space;
    double cell_size; /* the mean cell's diameter, in scene space */
    double unit;      /* m, the length of one unit of the file */
    KfView view;
    const KfPalette *palette;
    KfField field;
    KfBounds bounds;

    KfGeometry geometry;
    bool needs_depth_cues; /* not one convex solid, so that depth cues help */
    bool shows_pores;      /* as the surface of its voxels, which has no triangles */
    KfPaths *paths;        /* in scene space; or NULL */

    bool under_conditions, marks_inlet;
    KfAxis flow_axis;
    char *caption;
    char *side_label[KF_N_SIDES];
    KfModel model;
    KfPane pane;
};

KfScene *kf_scene_new(const KfSubject *subject, const KfView *view, const KfPalette *palette);
KfScene *kf_scene_ref(const KfScene *scene);
void kf_scene_unref(KfScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfScene, kf_scene_unref)

/* Whether building it would first take seconds to find the surface of the pores. */
bool kf_scene_is_slow_to_build(const KfSubject *subject, const KfView *view);

/* The box that the voxels of its field fill, in scene space. */
static inline KfBox kf_scene_voxel_box(const KfScene *scene)
{
    const KfBox *box = &scene->field.voxels->box;
    return (KfBox){kf_scene_space_point(&scene->space, box->min),
                   kf_scene_space_point(&scene->space, box->max)};
}

/* What is drawn at a pixel. */
bool kf_scene_pick(const KfScene *scene, const KfLens *lens, KfPixel pixel, KfHit *hit);

/* Appends the position (three floats) of each tracer on the flow paths, at a time in seconds. */
void kf_scene_tracers(const KfScene *scene, double time, GArray *positions);

/* The centroid of an element, in scene space. */
static inline KfVec3 kf_scene_centroid(const KfScene *scene, int32_t element)
{
    return kf_scene_space_point(&scene->space, scene->mesh->centroid[element]);
}
