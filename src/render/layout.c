#include "render/layout.h"

#include "canvas/image.h"
#include "render/legend.h"

/* The size of the picture in which text and lines have their logical size. */
static const double nominal_width = 900, nominal_height = 660;

typedef struct {
    double left, top, right, bottom;
} Edges;

double kf_picture_scale(const KfPictureStyle *style)
{
    return style->text_scale * fmin(style->width / nominal_width, style->height / nominal_height);
}

double kf_picture_text_size(const KfPictureStyle *style)
{
    return 14 * kf_picture_scale(style);
}

/* Where the sample's box lies in the view, as far as that shows it. */
static Edges find_sample(const KfScene *scene, const KfPictureStyle *style, bool orbits)
{
    const int n_turns = orbits ? 72 : 1;
    Edges edges = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    KfCamera camera = scene->view.camera;
    for (int turn = 0; turn < n_turns; turn++) {
        const KfLens lens = kf_camera_lens(&camera, style->width, style->height);
        for (int corner = 0; corner < 8; corner++) {
            const KfPixel at = kf_lens_project(&lens, kf_box_corner(scene->space.box, corner));
            edges = (Edges){fmin(edges.left, at.x), fmin(edges.top, at.y), fmax(edges.right, at.x),
                            fmax(edges.bottom, at.y)};
        }
        camera.yaw += 2 * G_PI / n_turns;
    }
    return (Edges){fmax(edges.left, 0), fmax(edges.top, 0), fmin(edges.right, style->width),
                   fmin(edges.bottom, style->height)};
}

/* The room that the marks need around the sample, in logical pixels. */
static Edges find_margins(const KfScene *scene, const KfPictureStyle *style, double legend_width)
{
    const double top = kf_picture_has_title(style) ? 52 : 6;
    if (style->bare)
        return (Edges){6, top, 6, 6};
    bool has_labels = false;
    for (int side = 0; side < KF_N_SIDES; side++)
        has_labels |= scene->side_label[side] != NULL;
    const double beside = has_labels ? 110 : 16;
    /* Seen at an angle, a box leaves the corner free in which the axes stand. */
    const KfVec3 back = kf_camera_lens(&scene->view.camera, 1, 1).back;
    const bool is_face_on = fmax(fabs(back.x), fmax(fabs(back.y), fabs(back.z))) > 0.9;
    return (Edges){fmax(beside, is_face_on ? 96 : 56),
                   top + (has_labels ? 30 : 0) + (scene->pane.title ? 24 : 0),
                   beside + legend_width + 10, scene->caption ? 84 : 52};
}

/* The margin below the sample, in logical pixels, at which the label of the flow under its leftmost
 * corner clears the axes. `zoom` is in logical pixels to one of the view. */
static double room_for_inlet(const KfScene *scene, const KfPictureStyle *style, Edges sample,
                             double left_margin, double zoom)
{
    const double axes_width = 90, axes_and_label_height = 150;
    const KfLens lens = kf_camera_lens(&scene->view.camera, style->width, style->height);
    double room = 0;
    for (int corner = 0; scene->marks_inlet && !style->bare && corner < 8; corner++) {
        const KfPixel at = kf_lens_project(&lens, kf_box_corner(scene->space.box, corner));
        if (left_margin + (at.x - sample.left) * zoom < axes_width && at.y <= sample.bottom)
            room = fmax(room, axes_and_label_height - (sample.bottom - at.y) * zoom);
    }
    return room;
}

static double zoom_to_fit(const KfPictureStyle *style, KfPixel span, Edges margin)
{
    const double scale = kf_picture_scale(style);
    return fmin((style->width - scale * (margin.left + margin.right)) / span.x,
                (style->height - scale * (margin.top + margin.bottom)) / span.y);
}

KfPictureLayout kf_picture_layout_new(const KfScene *scene, const KfPictureStyle *style,
                                      bool orbits)
{
    const double scale = kf_picture_scale(style);
    const KfPictureLayout whole = {style->width, style->height, style->width, style->height, 0, 0,
                                   scale};
    if (!style->tight)
        return whole;
    const Edges sample = find_sample(scene, style, orbits);
    const KfExtent legend =
        style->bare ? (KfExtent){0} : kf_legend_measure(scene, style->height / scale);
    const KfPixel span = {sample.right - sample.left, sample.bottom - sample.top};
    Edges margin = find_margins(scene, style, legend.width);
    const double first_zoom = zoom_to_fit(style, span, margin) / scale;
    margin.bottom = fmax(
        margin.bottom, orbits ? 0 : room_for_inlet(scene, style, sample, margin.left, first_zoom));
    const KfPixel spare = {scale * (margin.left + margin.right),
                           scale * (margin.top + margin.bottom)};
    const double zoom = zoom_to_fit(style, span, margin);
    if (!(span.x >= 1 && span.y >= 1 && zoom > 0.2))
        return whole;

    const double height = span.y * zoom + spare.y;
    const double with_legend =
        fmin(fmax(height, scale * fmin(legend.height + 100, 400) * !style->bare), style->height);
    return (KfPictureLayout){
        .width = (int)lround(span.x * zoom + spare.x),
        .height = (int)lround(with_legend),
        .view_width = (int)lround(style->width * zoom),
        .view_height = (int)lround(style->height * zoom),
        .left = (int)lround(sample.left * zoom - scale * margin.left),
        .top = (int)lround(sample.top * zoom - scale * margin.top - (with_legend - height) / 2),
        .scale = scale,
    };
}

KfLens kf_picture_layout_lens(const KfPictureLayout *layout, const KfCamera *camera)
{
    const double scale = layout->scale;
    KfLens lens = kf_camera_lens(camera, layout->view_width / scale, layout->view_height / scale);
    lens.width = layout->width / scale;
    lens.height = layout->height / scale;
    lens.centre =
        (KfPixel){lens.centre.x - layout->left / scale, lens.centre.y - layout->top / scale};
    return lens;
}
