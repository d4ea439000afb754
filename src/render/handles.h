/* The knobs by which the planes and the clip box are dragged in the picture. */
#pragma once

#include "render/scene.h"

typedef enum {
    KF_HANDLE_MOVE, /* slides a plane along its normal */
    KF_HANDLE_TILT, /* turns a plane about the middle of its cut */
    KF_HANDLE_BOX,  /* slides one side of the clip box */
} KfHandleKind;

enum {
    KF_CLIP_PLANE = KF_N_SLICES, /* planes are numbered: the slices, then this */
    KF_MAX_HANDLES = 2 * (KF_N_SLICES + 1) + KF_N_SIDES,
};

typedef struct {
    KfHandleKind kind;
    int index;        /* a plane, or a KfSide of the box */
    KfVec3 anchor;    /* on the plane or side, in scene space */
    KfVec3 direction; /* its normal */
    KfPixel knob;
} KfHandle;

typedef struct {
    int count;
    KfHandle handle[KF_MAX_HANDLES];
} KfHandles;

KfHandles kf_handles_find(const KfScene *scene, const KfLens *lens);

/* NULL where the pixel is on no knob. */
const KfHandle *kf_handles_pick(const KfHandles *handles, KfPixel pixel);

/* Changes `view`, which is as it was when the drag began, by the whole drag so far. */
void kf_handle_drag(const KfHandle *handle, const KfSceneSpace *space, const KfLens *lens,
                    KfPixel drag, KfView *view);

/* `active` is drawn larger, and may be NULL. */
void kf_handles_draw(const KfScene *scene, const KfLens *lens, const KfHandle *active, cairo_t *cr);
