/* The controls of one plane: the clipping plane, or a slice. */
#pragma once

#include "render/view.h"

#include <adwaita.h>

#define KF_TYPE_PLANE_ROW (kf_plane_row_get_type())
G_DECLARE_FINAL_TYPE(KfPlaneRow, kf_plane_row, KF, PLANE_ROW, AdwExpanderRow)

/* Emits "edited" when the user changes the plane. */
KfPlane kf_plane_row_get_plane(KfPlaneRow *self);

/* `unit` is the length of one unit of the file, in m. */
void kf_plane_row_set_plane(KfPlaneRow *self, const KfPlane *plane, const KfSceneSpace *space,
                            double unit);
