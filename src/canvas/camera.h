/* An orbiting camera. It works in scene space, where the sample fills the unit ball and z is up,
 * so that one camera suits any sample. Screen positions are in pixels from the top left. */
#pragma once

#include "base/vec3.h"

#include <stdbool.h>

typedef struct {
    KfVec3 target;
    double reach; /* half of what the shorter side of the picture spans at the target */
    double yaw;   /* radians about z; at 0 the camera looks along +y */
    double pitch; /* radians above the horizon */
    bool orthographic;
} KfCamera;

typedef enum {
    KF_LOOK_OBLIQUE,
    KF_LOOK_FRONT,
    KF_LOOK_SIDE,
    KF_LOOK_TOP,
} KfLook;

typedef struct {
    double x, y;
} KfPixel;

typedef struct {
    KfVec3 origin, direction;
} KfRay;

/* A camera in front of a picture of a given size. */
typedef struct {
    KfVec3 eye, right, up, back;
    double distance;   /* from the eye to the target */
    double near, far;  /* the depths between which the unit ball lies */
    double pixel_size; /* at the target */
    double width, height;
    KfPixel centre; /* where the target is */
    bool orthographic;
} KfLens;

/* Turns to a standard direction, with the whole of `box` in view. */
void kf_camera_look(KfCamera *camera, KfLook look, KfBox box);
void kf_camera_fit(KfCamera *camera, KfBox box);
void kf_camera_orbit(KfCamera *camera, KfPixel drag);
void kf_camera_pan(KfCamera *camera, const KfLens *lens, KfPixel drag);

/* Magnifies by `factor`, keeping what is under `pointer` there. */
void kf_camera_zoom(KfCamera *camera, const KfLens *lens, KfPixel pointer, double factor);

bool kf_camera_equal(const KfCamera *a, const KfCamera *b);
KfLens kf_camera_lens(const KfCamera *camera, double width, double height);

/* How far in front of the eye a point is. It can be projected where that is over `near`. */
double kf_lens_depth(const KfLens *lens, KfVec3 point);
KfPixel kf_lens_project(const KfLens *lens, KfVec3 point);

/* Starts at the near plane. */
KfRay kf_lens_ray(const KfLens *lens, KfPixel pixel);

/* Whether a surface through `point` with an outward `normal` is turned toward the eye. */
bool kf_lens_faces(const KfLens *lens, KfVec3 point, KfVec3 normal);

static inline double kf_pixel_distance(KfPixel a, KfPixel b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* Bit `axis` of `index` chooses the high end of that axis. */
static inline KfVec3 kf_box_corner(KfBox box, int index)
{
    return kf_vec3(index & 1 ? box.max.x : box.min.x, index & 2 ? box.max.y : box.min.y,
                   index & 4 ? box.max.z : box.min.z);
}
