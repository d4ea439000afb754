#include "render/voxel-texture.h"

enum {
    UNIT_OF_CODES = 2,
    UNIT_OF_WALLS,
};

static void bind(KfVoxelTexture *texture, const KfVoxelPicture *picture, const uint8_t *bytes,
                 int unit)
{
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    if (texture->serial == picture->serial && texture->bytes == bytes) {
        glBindTexture(GL_TEXTURE_3D, texture->name);
        return;
    }
    kf_voxel_texture_clear(texture);
    *texture = (KfVoxelTexture){.serial = picture->serial, .bytes = bytes};
    glGenTextures(1, &texture->name);
    glBindTexture(GL_TEXTURE_3D, texture->name);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, picture->size[0], picture->size[1], picture->size[2], 0,
                 GL_RED, GL_UNSIGNED_BYTE, bytes);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    const GLint filter = unit == UNIT_OF_WALLS ? GL_LINEAR : GL_NEAREST;
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
}

static void set_vector(GLuint program, const char *uniform, KfVec3 vector)
{
    glUniform3f(glGetUniformLocation(program, uniform), (float)vector.x, (float)vector.y,
                (float)vector.z);
}

void kf_voxel_texture_use(KfVoxelTexture *texture, const KfScene *scene, GLuint program)
{
    const KfVoxelPicture *picture = scene->field.voxels;
    const bool is_pressure = scene->field.kind == KF_FIELD_STOKES_PRESSURE;
    bind(texture, picture, is_pressure ? picture->pressure_code : picture->code, UNIT_OF_CODES);
    glUniform1i(glGetUniformLocation(program, "voxels"), UNIT_OF_CODES);
    const KfBox box = kf_scene_voxel_box(scene);
    KfVec3 is_periodic;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        is_periodic.at[axis] = scene->mesh->axis_kind[axis] == KF_AXIS_PERIODIC;
    /* The walls of drawn pores lie in the faces of the mesh, which would show voxels of both sides.
     */
    kf_gl_set_1(program, "inset",
                picture->source == KF_VOXELS_DRAWN ? 0.9 * picture->voxel / scene->space.radius
                                                   : 0);
    set_vector(program, "box_corner", box.min);
    set_vector(program, "box_size", kf_box_size(box));
    set_vector(program, "is_periodic", is_periodic);
}

void kf_voxel_texture_use_walls(KfVoxelTexture *texture, const KfScene *scene, GLuint program)
{
    const KfVoxelPicture *picture = scene->field.voxels;
    bind(texture, picture, kf_voxel_picture_get_walls(picture), UNIT_OF_WALLS);
    glUniform1i(glGetUniformLocation(program, "walls"), UNIT_OF_WALLS);
}

void kf_voxel_texture_clear(KfVoxelTexture *texture)
{
    glDeleteTextures(1, &texture->name);
    *texture = (KfVoxelTexture){0};
}
