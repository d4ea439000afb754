#include "render/renderer.h"

#include "render/gl.h"
#include "render/pore-layer.h"

#include <cglm/cglm.h>
#include <stddef.h>

typedef enum {
    SURFACE_PLAIN,
    SURFACE_LINEAR,
    SURFACE_LOGARITHMIC,
    SURFACE_LINEAR_CONTOURS,
    SURFACE_LOGARITHMIC_CONTOURS,
    SURFACE_VOXELS,
    PORES,
    LAYER,
    OCCLUSION,
    TRACER,
    N_PROGRAMS,
} Program;

#define SURFACE(mapped, logarithmic, contours)                          \
    "surface.vert", "surface.frag",                                     \
        "#define MAPPED " #mapped "\n#define LOGARITHMIC " #logarithmic \
        "\n#define CONTOURS " #contours "\n"

static const struct {
    const char *vertex, *fragment, *defines;
} sources[N_PROGRAMS] = {
    [SURFACE_PLAIN] = {SURFACE(0, 0, 0)},
    [SURFACE_LINEAR] = {SURFACE(1, 0, 0)},
    [SURFACE_LOGARITHMIC] = {SURFACE(1, 1, 0)},
    [SURFACE_LINEAR_CONTOURS] = {SURFACE(1, 0, 1)},
    [SURFACE_LOGARITHMIC_CONTOURS] = {SURFACE(1, 1, 1)},
    [SURFACE_VOXELS] = {SURFACE(0, 0, 0) "#define VOXELS\n"},
    [PORES] = {"screen.vert", "pores.frag", ""},
    [LAYER] = {"screen.vert", "layer.frag", ""},
    [OCCLUSION] = {"screen.vert", "occlusion.frag", ""},
    [TRACER] = {"tracer.vert", "tracer.frag", ""},
};

enum {
    MAP_TEXELS = 256
};

struct KfRenderer {
    GLuint program[N_PROGRAMS];
    GLuint surface_array, tracer_array, empty_array;
    GLuint vertex_buffer, index_buffer[KF_N_BATCHES], tracer_buffer;
    GLuint colour_map;
    KfVoxelTexture voxels;
    KfPoreLayer pores;
    int samples;
    KfTarget multisampled, resolved, shaded;

    uint64_t scene_serial;    /* whose triangles the buffers hold */
    KfShot shot;              /* of which … */
    const KfTarget *finished; /* … this holds the picture; or NULL */
    bool is_cutout;           /* that picture has no ground */
};

static void describe_attribute(GLuint location, GLint count, GLenum type, size_t offset)
{
    glEnableVertexAttribArray(location);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes offsets as pointers */
    glVertexAttribPointer(location, count, type, GL_TRUE, sizeof(KfVertex), (const void *)offset);
}

static void make_buffers(KfRenderer *renderer)
{
    glGenVertexArrays(1, &renderer->empty_array);
    glGenBuffers(KF_N_BATCHES, renderer->index_buffer);

    glGenVertexArrays(1, &renderer->surface_array);
    glBindVertexArray(renderer->surface_array);
    glGenBuffers(1, &renderer->vertex_buffer);
    glBindBuffer(GL_ARRAY_BUFFER, renderer->vertex_buffer);
    describe_attribute(0, 3, GL_FLOAT, offsetof(KfVertex, position));
    describe_attribute(1, 1, GL_FLOAT, offsetof(KfVertex, value));
    describe_attribute(2, 1, GL_FLOAT, offsetof(KfVertex, inward));
    describe_attribute(3, 4, GL_BYTE, offsetof(KfVertex, normal));
    describe_attribute(4, 4, GL_UNSIGNED_BYTE, offsetof(KfVertex, colour));

    glGenVertexArrays(1, &renderer->tracer_array);
    glBindVertexArray(renderer->tracer_array);
    glGenBuffers(1, &renderer->tracer_buffer);
    glBindBuffer(GL_ARRAY_BUFFER, renderer->tracer_buffer);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, NULL);
}

/* Compiles on first use, since most pictures need few of the programs. Returns 0 on failure. */
static GLuint use_program(KfRenderer *renderer, Program which, GError **error)
{
    if (!renderer->program[which])
        renderer->program[which] = kf_gl_program_new(sources[which].vertex, sources[which].fragment,
                                                     sources[which].defines, error);
    glUseProgram(renderer->program[which]);
    return renderer->program[which];
}

KfRenderer *kf_renderer_new(GError **error)
{
    if (!kf_gl_check_version(error))
        return NULL;
    KfRenderer *renderer = g_new0(KfRenderer, 1);
    glGetIntegerv(GL_MAX_SAMPLES, &renderer->samples);
    renderer->samples = CLAMP(renderer->samples, 1, 8);
    make_buffers(renderer);
    return renderer;
}

void kf_renderer_free(KfRenderer *renderer)
{
    if (!renderer)
        return;
    for (int i = 0; i < N_PROGRAMS; i++)
        glDeleteProgram(renderer->program[i]);
    const GLuint arrays[] = {renderer->surface_array, renderer->tracer_array,
                             renderer->empty_array};
    glDeleteVertexArrays(G_N_ELEMENTS(arrays), arrays);
    glDeleteBuffers(1, &renderer->vertex_buffer);
    glDeleteBuffers(1, &renderer->tracer_buffer);
    glDeleteBuffers(KF_N_BATCHES, renderer->index_buffer);
    glDeleteTextures(1, &renderer->colour_map);
    kf_voxel_texture_clear(&renderer->voxels);
    kf_pore_layer_clear(&renderer->pores);
    kf_target_clear(&renderer->multisampled);
    kf_target_clear(&renderer->resolved);
    kf_target_clear(&renderer->shaded);
    g_free(renderer);
}

static void upload_array(GLenum target, GLuint buffer, GArray *array)
{
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)array->len * g_array_get_element_size(array), array->data,
                 GL_DYNAMIC_DRAW);
}

static void upload_scene(KfRenderer *renderer, const KfScene *scene)
{
    glBindVertexArray(renderer->surface_array);
    upload_array(GL_ARRAY_BUFFER, renderer->vertex_buffer, scene->geometry.vertices);
    for (int batch = 0; batch < KF_N_BATCHES; batch++)
        upload_array(GL_ELEMENT_ARRAY_BUFFER, renderer->index_buffer[batch],
                     scene->geometry.triangles[batch]);

    struct {
        KfColour colour;
        uint8_t alpha;
    } texels[MAP_TEXELS] = {0};
    for (int i = 0; i < MAP_TEXELS; i++)
        texels[i].colour =
            scene->field.voxels
                ? kf_field_voxel_colour(&scene->field, &scene->view, scene->palette, i)
                : kf_colour_map_at(scene->view.style[scene->field.kind].map,
                                   i / (MAP_TEXELS - 1.0));
    glDeleteTextures(1, &renderer->colour_map);
    renderer->colour_map = kf_gl_texture_new(GL_RGBA8, MAP_TEXELS, 1, texels);
    renderer->scene_serial = scene->serial;
    renderer->finished = NULL;
}

static KfLens lens_of(const KfShot *shot)
{
    return kf_camera_lens(&shot->camera, shot->width, shot->height);
}

static void set_matrices(GLuint program, const KfShot *shot)
{
    const KfLens lens = lens_of(shot);
    mat4 view;
    glm_look((vec3){(float)lens.eye.x, (float)lens.eye.y, (float)lens.eye.z},
             (vec3){(float)-lens.back.x, (float)-lens.back.y, (float)-lens.back.z},
             (vec3){(float)lens.up.x, (float)lens.up.y, (float)lens.up.z}, view);

    const double size = lens.pixel_size * (lens.orthographic ? 1 : lens.near / lens.distance);
    const float left = (float)((shot->tile.x - lens.width / 2) * size);
    const float right = left + (float)(shot->tile.width * size);
    const float top = (float)((lens.height / 2 - shot->tile.y) * size);
    const float bottom = top - (float)(shot->tile.height * size);
    mat4 projection;
    if (lens.orthographic)
        glm_ortho(left, right, bottom, top, (float)lens.near, (float)lens.far, projection);
    else
        glm_frustum(left, right, bottom, top, (float)lens.near, (float)lens.far, projection);

    glUniformMatrix4fv(glGetUniformLocation(program, "view"), 1, GL_FALSE, view[0]);
    glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE, projection[0]);
    mat4 unprojection;
    glm_mat4_mul(projection, view, unprojection);
    glm_mat4_inv(unprojection, unprojection);
    glUniformMatrix4fv(glGetUniformLocation(program, "unprojection"), 1, GL_FALSE, unprojection[0]);
}

static Program surface_program(const KfScene *scene)
{
    if (scene->field.voxels)
        return SURFACE_VOXELS;
    if (!scene->field.value)
        return SURFACE_PLAIN;
    const bool contours = scene->field.nodal && scene->view.contours;
    if (scene->field.scale.logarithmic)
        return contours ? SURFACE_LOGARITHMIC_CONTOURS : SURFACE_LOGARITHMIC;
    return contours ? SURFACE_LINEAR_CONTOURS : SURFACE_LINEAR;
}

static void set_field(GLuint program, const KfField *field)
{
    const KfScale *scale = &field->scale;
    const double min = scale->logarithmic ? log2(scale->min) : scale->min;
    const double max = scale->logarithmic ? log2(scale->max) : scale->max;
    kf_gl_set_2(program, "scale", min, 1 / (max - min));
    kf_gl_set_2(program, "contour", 0, 1 / kf_scale_contour_step(*scale));
    kf_gl_set_1(program, "contour_ink", field->grain_tone == KF_TONE_PALE ? 0.2 : 1);
}

static void set_atmosphere(GLuint program, const KfScene *scene, const KfShot *shot)
{
    const KfLens lens = lens_of(shot);
    const double haze = scene->needs_depth_cues ? 0.24 : 0; /* gained per unit of depth */
    const double clear_until = kf_lens_depth(&lens, kf_vec3(0, 0, 0)) - 0.35;
    kf_gl_set_2(program, "haze_ramp", -haze * clear_until, haze);
    kf_gl_set_1(program, "contrast", scene->needs_depth_cues ? 0.48 : 0.3);
    kf_gl_set_colour(program, "background", scene->palette->background);

    /* Outlines fade as cells get small on the screen, where they would drown the colours. */
    const double cell_pixels = scene->cell_size / lens.pixel_size / shot->scale;
    const double darkness = fmin(0.2 + cell_pixels / 160, 0.55);
    kf_gl_set_2(program, "outline", 0.5 * shot->scale, scene->view.outlines ? darkness : 0);
}

static void draw_batch(const KfRenderer *renderer, const KfScene *scene, KfBatchKind batch)
{
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, renderer->index_buffer[batch]);
    glDrawElements(GL_TRIANGLES, 3 * (GLsizei)scene->geometry.triangles[batch]->len,
                   GL_UNSIGNED_INT, NULL);
}

static void enable_blending(void)
{
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_opaque(const KfRenderer *renderer, GLuint program, const KfScene *scene,
                        bool draft)
{
    kf_gl_set_2(program, "opacity", 1, 1);
    draw_batch(renderer, scene, KF_BATCH_SHEET);
    glEnable(GL_CULL_FACE);
    draw_batch(renderer, scene, KF_BATCH_SOLID);
    if (!draft && !scene->needs_depth_cues) {
        /* Pieces that meet in a T leave pinholes, which the far side fills less glaringly. */
        glCullFace(GL_FRONT);
        draw_batch(renderer, scene, KF_BATCH_SOLID);
        glCullFace(GL_BACK);
    }
    glDisable(GL_CULL_FACE);
}

/* Glass is so faint that the order of its layers does not show. Many layers are fainter still. */
static void draw_translucent(const KfRenderer *renderer, GLuint program, const KfScene *scene,
                             double scale)
{
    const double opacity = scene->paths && scene->view.grains != KF_GRAINS_SOLID ? 0.05 : 0.18;
    enable_blending();
    glDepthMask(GL_FALSE);
    glEnable(GL_CULL_FACE);
    kf_gl_set_2(program, "opacity", opacity, scene->view.outlines ? 2.5 * opacity : opacity);
    draw_batch(renderer, scene, KF_BATCH_GLASS);
    kf_gl_set_2(program, "opacity", 0, 1);
    kf_gl_set_2(program, "outline", 0.8 * scale, 0);
    draw_batch(renderer, scene, KF_BATCH_FRAME);
    glDisable(GL_CULL_FACE);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
}

static bool trace_pores(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                        GError **error)
{
    const GLuint program = use_program(renderer, PORES, error);
    if (!program)
        return false;
    set_matrices(program, shot);
    kf_gl_set_texture(program, "colour_map", 0, renderer->colour_map);
    kf_voxel_texture_use(&renderer->voxels, scene, program);
    glBindVertexArray(renderer->empty_array);
    kf_pore_layer_trace(&renderer->pores, program, scene, shot, renderer->is_cutout);
    return use_program(renderer, LAYER, error) != 0;
}

/* Leaves the program and the vertices of the surfaces in use again. */
static void blend_pores(const KfRenderer *renderer, GLuint program, const KfScene *scene,
                        const KfShot *shot)
{
    glUseProgram(renderer->program[LAYER]);
    glBindVertexArray(renderer->empty_array);
    kf_pore_layer_blend(&renderer->pores, renderer->program[LAYER], scene, shot);
    glUseProgram(program);
    glBindVertexArray(renderer->surface_array);
}

static bool draw_surfaces(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                          GError **error)
{
    if (scene->shows_pores && !trace_pores(renderer, scene, shot, error))
        return false;
    const GLuint program = use_program(renderer, surface_program(scene), error);
    if (!program)
        return false;
    kf_target_bind(&renderer->resolved, shot->tile.width, shot->tile.height, 1);
    if (!shot->draft)
        kf_target_bind(&renderer->multisampled, shot->tile.width, shot->tile.height,
                       renderer->samples);

    set_matrices(program, shot);
    set_atmosphere(program, scene, shot);
    if (scene->field.value || scene->field.voxels)
        kf_gl_set_texture(program, "colour_map", 0, renderer->colour_map);
    if (scene->field.value)
        set_field(program, &scene->field);
    if (scene->field.voxels)
        kf_voxel_texture_use(&renderer->voxels, scene, program);

    const KfColour ground = renderer->is_cutout ? (KfColour){0} : scene->palette->background;
    glClearColor((float)ground.red / 255, (float)ground.green / 255, (float)ground.blue / 255,
                 renderer->is_cutout ? 0 : 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBindVertexArray(renderer->surface_array);
    glEnable(GL_DEPTH_TEST);
    draw_opaque(renderer, program, scene, shot->draft);
    if (scene->shows_pores)
        blend_pores(renderer, program, scene, shot);
    draw_translucent(renderer, program, scene, shot->scale);
    glDisable(GL_DEPTH_TEST);
    if (!shot->draft)
        kf_target_copy(&renderer->multisampled, renderer->resolved.framebuffer,
                       GL_COLOR_BUFFER_BIT |
                           (scene->needs_depth_cues || scene->paths ? GL_DEPTH_BUFFER_BIT : 0));
    renderer->finished = &renderer->resolved;
    return true;
}

int kf_renderer_overlap(const KfShot *shot)
{
    return (int)ceil(20 * shot->scale);
}

static bool draw_occlusion(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                           GError **error)
{
    const GLuint program = use_program(renderer, OCCLUSION, error);
    if (!program)
        return false;
    const KfLens lens = lens_of(shot);
    double depth_per_unit = 1 / (lens.far - lens.near);
    if (!lens.orthographic)
        depth_per_unit *= lens.far * lens.near / (lens.distance * lens.distance);
    kf_target_bind(&renderer->shaded, shot->tile.width, shot->tile.height, 1);
    kf_gl_set_1(program, "radius", kf_renderer_overlap(shot));
    kf_gl_set_1(program, "reach", fmin(scene->cell_size, 0.2) * depth_per_unit);
    kf_gl_set_texture(program, "picture", 0, renderer->resolved.colour);
    kf_gl_set_texture(program, "depths", 1, renderer->resolved.depth);
    glBindVertexArray(renderer->empty_array);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    renderer->finished = &renderer->shaded;
    return true;
}

static bool draw_tracers(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                         GError **error)
{
    const GLuint program = use_program(renderer, TRACER, error);
    if (!program)
        return false;
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(float));
    kf_scene_tracers(scene, shot->time, positions);
    set_matrices(program, shot);
    kf_gl_set_1(program, "diameter", 7 * shot->scale);
    kf_gl_set_texture(program, "depths", 0, renderer->resolved.depth);
    glBindVertexArray(renderer->tracer_array);
    upload_array(GL_ARRAY_BUFFER, renderer->tracer_buffer, positions);
    if (epoxy_is_desktop_gl())
        glEnable(GL_PROGRAM_POINT_SIZE);
    enable_blending();
    glDrawArrays(GL_POINTS, 0, (GLsizei)positions->len / 3);
    glDisable(GL_BLEND);
    return true;
}

static bool same_picture(const KfShot *a, const KfShot *b)
{
    return kf_camera_equal(&a->camera, &b->camera) && a->width == b->width &&
           a->height == b->height && a->tile.x == b->tile.x && a->tile.y == b->tile.y &&
           a->tile.width == b->tile.width && a->tile.height == b->tile.height &&
           a->scale == b->scale && (!a->draft || b->draft);
}

static bool draw_still(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                       bool is_cutout, GError **error)
{
    GLint output = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &output);
    if (renderer->scene_serial != scene->serial)
        upload_scene(renderer, scene);
    if (!renderer->finished || renderer->is_cutout != is_cutout ||
        !same_picture(&renderer->shot, shot)) {
        renderer->shot = *shot;
        renderer->is_cutout = is_cutout;
        if (!draw_surfaces(renderer, scene, shot, error) ||
            (scene->needs_depth_cues && !shot->draft &&
             !draw_occlusion(renderer, scene, shot, error)))
            return false;
    }
    kf_target_copy(renderer->finished, (GLuint)output, GL_COLOR_BUFFER_BIT);
    glViewport(0, 0, shot->tile.width, shot->tile.height);
    return true;
}

bool kf_renderer_draw(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                      GError **error)
{
    return draw_still(renderer, scene, shot, false, error) &&
           (!scene->paths || draw_tracers(renderer, scene, shot, error));
}

bool kf_renderer_draw_cutout(KfRenderer *renderer, const KfScene *scene, const KfShot *shot,
                             GError **error)
{
    return draw_still(renderer, scene, shot, true, error);
}
