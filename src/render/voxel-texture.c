#include "render/voxel-texture.h"

enum {
    TEXTURE_UNIT = 2
};

KfColour kf_voxel_colour(const KfScene *scene, int code)
{
    const KfField *field = &scene->field;
    if (!field->voxels->is_speed)
        return field->categories.at[code != KF_SOLID_CODE].colour;
    if (code == KF_SOLID_CODE)
        return scene->palette->neutral;
    return kf_colour_map_at(scene->view.style[field->kind].map,
                            kf_scale_position(field->scale, kf_voxel_code_speed(code)));
}

static void upload(KfVoxelTexture *texture, const KfVoxelPicture *picture)
{
    kf_voxel_texture_clear(texture);
    texture->serial = picture->serial;
    glGenTextures(1, &texture->name);
    glBindTexture(GL_TEXTURE_3D, texture->name);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, picture->size[0], picture->size[1], picture->size[2], 0,
                 GL_RED, GL_UNSIGNED_BYTE, picture->code);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void kf_voxel_texture_use(KfVoxelTexture *texture, const KfScene *scene, GLuint program)
{
    const KfVoxelPicture *picture = scene->field.voxels;
    glActiveTexture(GL_TEXTURE0 + TEXTURE_UNIT);
    if (texture->serial != picture->serial)
        upload(texture, picture);
    glBindTexture(GL_TEXTURE_3D, texture->name);
    glUniform1i(glGetUniformLocation(program, "voxels"), TEXTURE_UNIT);
    const KfVec3 half = scene->space.box.max;
    glUniform3f(glGetUniformLocation(program, "half_box"), (float)half.x, (float)half.y,
                (float)half.z);
}

void kf_voxel_texture_clear(KfVoxelTexture *texture)
{
    glDeleteTextures(1, &texture->name);
    *texture = (KfVoxelTexture){0};
}
