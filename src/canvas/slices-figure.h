/* One slice of a scan, beside the same slice of its twin and of a realisation, at one scale. */
#pragma once

#include "canvas/colour.h"
#include "fabric/fabric.h"
#include "scan/scan.h"

/* Borrowed. The fabrics fill the scan's box, and their unit is its voxel. */
typedef struct {
    const KfScan *scan;
    const KfFabric *twin;        /* or NULL, for the scan alone */
    const KfFabric *realisation; /* or NULL */
    KfAxis across;
    double position; /* from 0 to 1 */
} KfSlicesFigure;

/* Voids have their true widths in the plane. Draws over whatever ground is there. */
void kf_slices_figure_draw(const KfSlicesFigure *figure, const KfPalette *palette, double width,
                           double height, cairo_t *cr);

/* The bytes of an SVG, PDF or PNG file, by the ending of `name`. */
GBytes *kf_slices_figure_encode(const KfSlicesFigure *figure, const char *name, GError **error);

/* The axes that run to the right and upward in a slice. */
static inline KfAxis kf_slice_right(KfAxis across)
{
    return across == KF_AXIS_X ? KF_AXIS_Y : KF_AXIS_X;
}

static inline KfAxis kf_slice_up(KfAxis across)
{
    return across == KF_AXIS_Z ? KF_AXIS_Y : KF_AXIS_Z;
}
