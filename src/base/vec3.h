/* Points, vectors and boxes in double precision, passed by value. */
#pragma once

#include <math.h>

typedef enum {
    KF_AXIS_X,
    KF_AXIS_Y,
    KF_AXIS_Z,
} KfAxis;

enum {
    KF_N_AXES = 3
};

typedef union {
    struct {
        double x, y, z;
    };
    double at[KF_N_AXES];
} KfVec3;

typedef struct {
    KfVec3 min, max;
} KfBox;

/* "x", "y" or "z". */
static inline const char *kf_axis_name(KfAxis axis)
{
    if (axis == KF_AXIS_X)
        return "x";
    return axis == KF_AXIS_Y ? "y" : "z";
}

static inline KfVec3 kf_vec3(double x, double y, double z)
{
    return (KfVec3){{x, y, z}};
}

static inline KfVec3 kf_vec3_along(KfAxis axis)
{
    return kf_vec3(axis == KF_AXIS_X, axis == KF_AXIS_Y, axis == KF_AXIS_Z);
}

static inline KfVec3 kf_vec3_add(KfVec3 a, KfVec3 b)
{
    return kf_vec3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline KfVec3 kf_vec3_sub(KfVec3 a, KfVec3 b)
{
    return kf_vec3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline KfVec3 kf_vec3_scale(KfVec3 a, double factor)
{
    return kf_vec3(a.x * factor, a.y * factor, a.z * factor);
}

/* a + factor b */
static inline KfVec3 kf_vec3_add_scaled(KfVec3 a, KfVec3 b, double factor)
{
    return kf_vec3_add(a, kf_vec3_scale(b, factor));
}

/* a at t = 0, b at t = 1 */
static inline KfVec3 kf_vec3_lerp(KfVec3 a, KfVec3 b, double t)
{
    return kf_vec3_add_scaled(a, kf_vec3_sub(b, a), t);
}

static inline double kf_vec3_dot(KfVec3 a, KfVec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline KfVec3 kf_vec3_cross(KfVec3 a, KfVec3 b)
{
    return kf_vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double kf_vec3_length(KfVec3 a)
{
    return sqrt(kf_vec3_dot(a, a));
}

static inline double kf_vec3_distance(KfVec3 a, KfVec3 b)
{
    return kf_vec3_length(kf_vec3_sub(a, b));
}

/* The zero vector stays zero. */
static inline KfVec3 kf_vec3_normalize(KfVec3 a)
{
    const double length = kf_vec3_length(a);
    return length > 0 ? kf_vec3_scale(a, 1 / length) : a;
}

static inline KfVec3 kf_box_size(KfBox box)
{
    return kf_vec3_sub(box.max, box.min);
}

static inline KfVec3 kf_box_centre(KfBox box)
{
    return kf_vec3_lerp(box.min, box.max, 0.5);
}
