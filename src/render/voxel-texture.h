/* The voxels of a scene's field in OpenGL, for the VOXELS form of the surface shaders. */
#pragma once

#include "render/gl.h"
#include "render/scene.h"

/* Starts as zeros. */
typedef struct {
    GLuint name;
    uint64_t serial; /* of the picture that it holds */
} KfVoxelTexture;

/* The colour that the voxels with a code have in the scene. */
KfColour kf_voxel_colour(const KfScene *scene, int code);

/* Gives the scene's voxels to `program`, first uploading them if they are new. */
void kf_voxel_texture_use(KfVoxelTexture *texture, const KfScene *scene, GLuint program);
void kf_voxel_texture_clear(KfVoxelTexture *texture);
