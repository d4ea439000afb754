/* The active tool, and the elements that it paints. */
#pragma once

#include "render/scene.h"

typedef enum {
    KF_TOOL_LOOK,
    KF_TOOL_PORE,
    KF_TOOL_CRACK,
    KF_TOOL_CHANNEL,
    KF_TOOL_FRACTURE,
    KF_TOOL_GRAIN,
    KF_TOOL_ERASER,
    KF_TOOL_SIDES,
} KfTool;

enum {
    KF_N_TOOLS = KF_TOOL_SIDES + 1
};

typedef struct {
    KfTool tool;
    double width;        /* of the cracks and channels that it opens, in file units */
    double radius;       /* in mean cell diameters; at 0 it touches one element */
    double permeability; /* m²: what it gives to grains */
} KfBrush;

static inline bool kf_tool_paints(KfTool tool)
{
    return tool != KF_TOOL_LOOK && tool != KF_TOOL_SIDES;
}

/* What a tool that paints, other than the eraser, opens. Grains are painted where pores would be.
 */
KfVoidKind kf_tool_get_kind(KfTool tool);

/* As in the "win.tool" action. */
const char *kf_tool_name(KfTool tool);

/* Appends the elements that the brush touches at a hit, the nearest first. A stroke under way
 * (`dragging`) follows the cracks that meet the sample's surface, and leaves the surface itself
 * alone. */
void kf_brush_touch(const KfBrush *brush, const KfScene *scene, const KfFabric *fabric,
                    const KfHit *hit, bool dragging, GArray *selection);

KfColour kf_brush_colour(const KfBrush *brush, const KfPalette *palette);
