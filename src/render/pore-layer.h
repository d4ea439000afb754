/* Draws the surface of the pores of a scene's voxels. It has no triangles: a ray for each pixel is
 * marched through the distances to the walls. So cuts are exact and free, and the time depends on
 * the size of the picture rather than on that of the scan. */
#pragma once

#include "render/renderer.h"
#include "render/voxel-texture.h"

/* Starts as zeros. */
typedef struct {
    KfVoxelTexture walls;
    KfTarget target;
} KfPoreLayer;

/* Draws into the layer's own target, which stays bound. `program` is that of pores.frag, in use,
 * with its matrices, its colour map and the codes of the voxels set. A figure gets more rays. */
void kf_pore_layer_trace(KfPoreLayer *layer, GLuint program, const KfScene *scene,
                         const KfShot *shot, bool is_figure);

/* Lays that over the bound target, testing its depths. `program` is that of layer.frag, in use. */
void kf_pore_layer_blend(const KfPoreLayer *layer, GLuint program, const KfScene *scene,
                         const KfShot *shot);

void kf_pore_layer_clear(KfPoreLayer *layer);
