/* A PNG file of a subject, drawn with no display. */
#pragma once

#include "base/progress.h"
#include "render/field.h"

/* The size unless the user gives another. */
enum {
    KF_SNAPSHOT_WIDTH = 1600,
    KF_SNAPSHOT_HEIGHT = 1200,
};

typedef struct {
    KfView view;
    int width, height;
    bool dark;
} KfSnapshot;

/* Whether the view shows anything that comes from a solution. */
bool kf_view_needs_solution(const KfView *view);

/* Makes an OpenGL context of its own, so the thread should have none. */
bool kf_snapshot_save(const KfSnapshot *snapshot, const KfSubject *subject, GFile *file,
                      const KfProgress *progress, GError **error);
