/* How large an exported picture is, and where the camera's view lies in it. */
#pragma once

#include "render/scene.h"

enum {
    KF_MIN_PICTURE_SIDE = 64,
    KF_MAX_PICTURE_SIDE = 16384,
};

typedef struct {
    int width, height; /* pixels; the most that a tight picture may have */
    double text_scale; /* 1 for text and lines that look as they do in a window */
    bool tight;        /* the sample fills the picture, with its legend close by */
    bool transparent;
    bool bare;         /* no legend, scale bar or other marks */
    const char *title; /* borrowed; may be NULL or empty */
} KfPictureStyle;

typedef struct {
    int width, height;           /* of the picture */
    int view_width, view_height; /* of the camera's view */
    int left, top;               /* where in that view the picture begins */
    double scale;                /* pixels to a logical one */
} KfPictureLayout;

/* Pixels to a logical one. */
double kf_picture_scale(const KfPictureStyle *style);

/* The height of ordinary text, in pixels. It grows with the picture. */
double kf_picture_text_size(const KfPictureStyle *style);

/* With `orbits`, it suits every turn of the camera about z. */
KfPictureLayout kf_picture_layout_new(const KfScene *scene, const KfPictureStyle *style,
                                      bool orbits);

/* In logical pixels. */
KfLens kf_picture_layout_lens(const KfPictureLayout *layout, const KfCamera *camera);

static inline bool kf_picture_has_title(const KfPictureStyle *style)
{
    return style->title && *style->title;
}
