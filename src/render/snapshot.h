/* PNG files of a subject, drawn with no display: one picture, or numbered frames. */
#pragma once

#include "base/progress.h"
#include "canvas/image.h"
#include "render/layout.h"

typedef enum {
    KF_MOTION_NONE,
    KF_MOTION_ORBIT, /* the camera turns once about z */
    KF_MOTION_FLOW,  /* every frame of the subject's series, or every one of the states */
} KfMotion;

enum {
    KF_MAX_ORBIT_FRAMES = 9999,
    KF_MIN_DPI = 10,
    KF_MAX_DPI = 4800,
};

typedef struct {
    KfView view;
    KfPictureStyle style;
    bool dark;
    int dpi; /* for the file to state */
    KfMotion motion;
    int n_orbit_frames;
    const GPtrArray *states; /* of KfFabricState, to show in turn in place of a series; or NULL */
} KfSnapshot;

/* It has no view yet. */
KfSnapshot kf_snapshot_default(void);

/* Whether the view shows anything that comes from a solution. */
bool kf_view_needs_solution(const KfView *view);

/* Frame 0 of NAME.png is NAME-0001.png. */
GFile *kf_snapshot_dup_frame_file(GFile *file, int frame);

/* As text for users, where an earlier export has left more frames than this one has; else NULL. */
char *kf_snapshot_dup_leftover_warning(const KfSnapshot *snapshot, const KfSubject *subject,
                                       GFile *file);

/* Both make an OpenGL context of their own, so the thread should have none. Of frames, `draw` gives
 * the one in the subject and the view. */
cairo_surface_t *kf_snapshot_draw(const KfSnapshot *snapshot, const KfSubject *subject,
                                  const KfProgress *progress, GError **error);
bool kf_snapshot_save(const KfSnapshot *snapshot, const KfSubject *subject, GFile *file,
                      const KfProgress *progress, GError **error);
