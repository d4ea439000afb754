#include "canvas/camera.h"

#include <glib.h>

/* The eye's distance over the reach: a mild perspective of about 23°. */
static const double eye_distance = 5;
static const double radians_per_pixel = 0.008;
static const double least_reach = 1e-3, most_reach = 20;

KfLens kf_camera_lens(const KfCamera *camera, double width, double height)
{
    KfLens lens = {
        .right = kf_vec3(cos(camera->yaw), sin(camera->yaw), 0),
        .back = kf_vec3(sin(camera->yaw) * cos(camera->pitch),
                        -cos(camera->yaw) * cos(camera->pitch), sin(camera->pitch)),
        .distance = eye_distance * (camera->orthographic ? 1 : camera->reach),
        .pixel_size = 2 * camera->reach / fmax(1, fmin(width, height)),
        .width = width,
        .height = height,
        .centre = {width / 2, height / 2},
        .orthographic = camera->orthographic,
    };
    lens.up = kf_vec3_cross(lens.back, lens.right);
    lens.eye = kf_vec3_add_scaled(camera->target, lens.back, lens.distance);

    const double to_centre = kf_lens_depth(&lens, kf_vec3(0, 0, 0));
    lens.near = to_centre - 1.1;
    if (!lens.orthographic)
        lens.near = fmax(lens.near, lens.distance / 50);
    lens.far = fmax(to_centre + 1.1, lens.near + 1);
    return lens;
}

double kf_lens_depth(const KfLens *lens, KfVec3 point)
{
    return kf_vec3_dot(kf_vec3_sub(lens->eye, point), lens->back);
}

static double pixel_size_at(const KfLens *lens, double depth)
{
    if (lens->orthographic)
        return lens->pixel_size;
    return lens->pixel_size * fmax(depth, lens->near) / lens->distance;
}

KfPixel kf_lens_project(const KfLens *lens, KfVec3 point)
{
    const KfVec3 from_eye = kf_vec3_sub(point, lens->eye);
    const double size = pixel_size_at(lens, kf_lens_depth(lens, point));
    return (KfPixel){lens->centre.x + kf_vec3_dot(from_eye, lens->right) / size,
                     lens->centre.y - kf_vec3_dot(from_eye, lens->up) / size};
}

static KfVec3 unproject(const KfLens *lens, KfPixel pixel, double depth)
{
    const double size = pixel_size_at(lens, depth);
    KfVec3 point = kf_vec3_add_scaled(lens->eye, lens->back, -depth);
    point = kf_vec3_add_scaled(point, lens->right, (pixel.x - lens->centre.x) * size);
    return kf_vec3_add_scaled(point, lens->up, (lens->centre.y - pixel.y) * size);
}

KfRay kf_lens_ray(const KfLens *lens, KfPixel pixel)
{
    const KfVec3 near = unproject(lens, pixel, lens->near);
    return (KfRay){near, kf_vec3_normalize(kf_vec3_sub(unproject(lens, pixel, lens->far), near))};
}

bool kf_lens_faces(const KfLens *lens, KfVec3 point, KfVec3 normal)
{
    return kf_vec3_dot(lens->orthographic ? lens->back : kf_vec3_sub(lens->eye, point), normal) > 0;
}

void kf_camera_fit(KfCamera *camera, KfBox box)
{
    /* Room for the labels and the tools, which a flat sample crowds along its whole width. */
    const double margin = kf_box_size(box).z > 0 ? 1.31 : 1.42;
    camera->target = kf_box_centre(box);
    camera->reach = 1;
    const KfLens lens = kf_camera_lens(camera, 2, 2);
    double widest = least_reach;
    for (int corner = 0; corner < 8; corner++) {
        const KfPixel pixel = kf_lens_project(&lens, kf_box_corner(box, corner));
        widest = fmax(widest, fmax(fabs(pixel.x - 1), fabs(pixel.y - 1)));
    }
    camera->reach = widest * margin;
}

void kf_camera_look(KfCamera *camera, KfLook look, KfBox box)
{
    static const struct {
        double yaw, pitch;
    } looks[] = {
        [KF_LOOK_OBLIQUE] = {0.56, 0.42},
        [KF_LOOK_FRONT] = {0, 0},
        [KF_LOOK_SIDE] = {G_PI_2, 0},
        [KF_LOOK_TOP] = {0, G_PI_2},
    };
    camera->yaw = looks[look].yaw;
    camera->pitch = looks[look].pitch;
    kf_camera_fit(camera, box);
}

void kf_camera_orbit(KfCamera *camera, KfPixel drag)
{
    camera->yaw = remainder(camera->yaw - drag.x * radians_per_pixel, 2 * G_PI);
    camera->pitch = fmin(fmax(camera->pitch + drag.y * radians_per_pixel, -G_PI_2), G_PI_2);
}

void kf_camera_pan(KfCamera *camera, const KfLens *lens, KfPixel drag)
{
    camera->target = kf_vec3_add_scaled(camera->target, lens->right, -drag.x * lens->pixel_size);
    camera->target = kf_vec3_add_scaled(camera->target, lens->up, drag.y * lens->pixel_size);
}

void kf_camera_zoom(KfCamera *camera, const KfLens *lens, KfPixel pointer, double factor)
{
    const double reach = fmin(fmax(camera->reach / factor, least_reach), most_reach);
    const KfVec3 anchor = unproject(lens, pointer, lens->distance);
    camera->target = kf_vec3_lerp(anchor, camera->target, reach / camera->reach);
    camera->reach = reach;
}

bool kf_camera_equal(const KfCamera *a, const KfCamera *b)
{
    return kf_vec3_distance(a->target, b->target) == 0 && a->reach == b->reach &&
           a->yaw == b->yaw && a->pitch == b->pitch && a->orthographic == b->orthographic;
}
