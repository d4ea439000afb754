#include "render/pore-layer.h"

#include "render/wall-distance.h"

#include <string.h>

enum {
    MAX_PLANES = 1 + KF_N_SIDES
};

/* The most rays for a frame while the picture moves, if a software driver has to march them. */
static const double most_draft_rays = 250e3;

/* The shortest step of a ray, in voxels. Long ones skip past edges, which leaves outlines ragged.
 */
static const double least_step_on_screen = 0.5, least_step_in_figure = 0.1;

static bool is_software(void)
{
    const char *name = (const char *)glGetString(GL_RENDERER);
    return strstr(name, "llvmpipe") || strstr(name, "softpipe") || strstr(name, "SwiftShader");
}

/* Rays to a pixel, along each side. */
static double choose_density(const KfShot *shot, bool is_figure)
{
    const double n_pixels = (double)shot->tile.width * shot->tile.height;
    GLint longest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &longest);
    if (shot->draft)
        return is_software() ? fmin(sqrt(most_draft_rays / n_pixels), 1) : 1;
    if (2 * MAX(shot->tile.width, shot->tile.height) > longest)
        return 1;
    return is_figure || !is_software() ? 2 : 1;
}

/* The planes of a clip box replace the sides of the voxels that face the same way. */
static void set_planes(GLuint program, const KfScene *scene)
{
    const KfBox box = kf_scene_voxel_box(scene);
    GLfloat planes[MAX_PLANES][4] = {[KF_N_SIDES] = {0, 0, 1, 2}}; /* one beyond the scene */
    for (int side = 0; side < KF_N_SIDES; side++) {
        planes[side][side / 2] = side % 2 ? 1 : -1;
        planes[side][3] = (float)(side % 2 ? box.max.at[side / 2] : -box.min.at[side / 2]);
    }
    const int n_clips = scene->view.clip.enabled;
    for (int i = n_clips; i < scene->bounds.count; i++)
        planes[i - n_clips][3] = fminf(planes[i - n_clips][3], (float)scene->bounds.at[i].offset);
    for (int i = 0; n_clips && i < 4; i++)
        planes[KF_N_SIDES][i] =
            (float)(i < KF_N_AXES ? scene->bounds.at[0].normal.at[i] : scene->bounds.at[0].offset);
    glUniform4fv(glGetUniformLocation(program, "planes"), MAX_PLANES, planes[0]);
}

void kf_pore_layer_trace(KfPoreLayer *layer, GLuint program, const KfScene *scene,
                         const KfShot *shot, bool is_figure)
{
    const double density = choose_density(shot, is_figure);
    const int width = (int)ceil(density * shot->tile.width);
    const int height = (int)ceil(density * shot->tile.height);
    glActiveTexture(GL_TEXTURE1); /* a new target binds its textures, and unit 0 is in use */
    kf_target_bind(&layer->target, width, height, 1);
    glBindTexture(GL_TEXTURE_2D, 0);
    kf_voxel_texture_use_walls(&layer->walls, scene, program);
    set_planes(program, scene);
    kf_gl_set_2(program, "target_size", width, height);
    kf_gl_set_2(program, "wall_code", UINT8_MAX / (double)KF_LEVELS_A_VOXEL,
                -KF_WALL_LEVEL / (double)KF_LEVELS_A_VOXEL);
    kf_gl_set_1(program, "glass", scene->paths != NULL);
    kf_gl_set_1(program, "least_step", is_figure ? least_step_in_figure : least_step_on_screen);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisable(GL_DEPTH_TEST);
}

void kf_pore_layer_blend(const KfPoreLayer *layer, GLuint program, const KfScene *scene,
                         const KfShot *shot)
{
    kf_gl_set_texture(program, "depths", 1, layer->target.depth);
    kf_gl_set_texture(program, "picture", 4, layer->target.colour);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    kf_gl_set_2(program, "target_size", shot->tile.width, shot->tile.height);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(scene->paths == NULL); /* tracers show through glass */
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
}

void kf_pore_layer_clear(KfPoreLayer *layer)
{
    kf_voxel_texture_clear(&layer->walls);
    kf_target_clear(&layer->target);
}
