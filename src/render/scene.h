/* A picture before it is drawn: a subject, seen through a view, as triangles. The camera plays no
 * part, and no OpenGL is needed. Immutable, and shared by reference count. */
#pragma once

#include "flow/paths.h"
#include "render/bounds.h"
#include "render/field.h"
#include "render/geometry.h"

typedef struct {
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
    bool intricate; /* not one convex solid, so that depth cues help */
    KfPaths *paths; /* in scene space; or NULL */

    bool under_conditions, marks_inlet;
    KfAxis flow_axis;
    char *caption;
    char *side_label[KF_N_SIDES];
} KfScene;

KfScene *kf_scene_new(const KfSubject *subject, const KfView *view, const KfPalette *palette);
KfScene *kf_scene_ref(const KfScene *scene);
void kf_scene_unref(KfScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfScene, kf_scene_unref)

/* What is drawn at a pixel. */
bool kf_scene_pick(const KfScene *scene, const KfLens *lens, KfPixel pixel, KfHit *hit);

/* Appends the position (three floats) of each tracer on the flow paths, at a time in seconds. */
void kf_scene_tracers(const KfScene *scene, double time, GArray *positions);

/* The centroid of an element, in scene space. */
static inline KfVec3 kf_scene_centroid(const KfScene *scene, int32_t element)
{
    return kf_scene_space_point(&scene->space, scene->mesh->centroid[element]);
}
