/* The voxels of a scene's field in OpenGL, for the shaders that read them. */
#pragma once

#include "render/gl.h"
#include "render/scene.h"

/* One array of a picture. Starts as zeros. */
typedef struct {
    GLuint name;
    uint64_t serial;      /* of the picture that it holds … */
    const uint8_t *bytes; /* … and which of its arrays; only to compare */
} KfVoxelTexture;

/* Each gives `program` an array of the scene's voxels, first uploading it if it is new: the codes
 * of the field, with their place in the scene; or the distances to the walls. */
void kf_voxel_texture_use(KfVoxelTexture *texture, const KfScene *scene, GLuint program);
void kf_voxel_texture_use_walls(KfVoxelTexture *texture, const KfScene *scene, GLuint program);

void kf_voxel_texture_clear(KfVoxelTexture *texture);
