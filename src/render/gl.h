/* Shader programs and framebuffers, for OpenGL 3.3 core and OpenGL ES 3.0 alike. */
#pragma once

#include "canvas/colour.h"

#include <epoxy/gl.h>

/* Fails where the current context is too old. */
bool kf_gl_check_version(GError **error);

/* Fails where any call has since the last check, as all drawing into a failed framebuffer does. */
bool kf_gl_check_errors(GError **error);

/* Compiles two files of shaders/, with `defines` before each. Returns 0 on failure. */
GLuint kf_gl_program_new(const char *vertex, const char *fragment, const char *defines,
                         GError **error);

void kf_gl_set_1(GLuint program, const char *uniform, double x);
void kf_gl_set_2(GLuint program, const char *uniform, double x, double y);
void kf_gl_set_colour(GLuint program, const char *uniform, KfColour colour);
void kf_gl_set_texture(GLuint program, const char *uniform, int unit, GLuint texture);

GLuint kf_gl_texture_new(GLenum internal_format, int width, int height, const void *pixels);

/* Colour and depth: textures with one sample a pixel, renderbuffers with more. Starts as zeros. */
typedef struct {
    GLuint framebuffer, colour, depth;
    int width, height, samples;
} KfTarget;

/* Binds the target, first making it anew where its size is not the one asked for. */
void kf_target_bind(KfTarget *target, int width, int height, int samples);
void kf_target_copy(const KfTarget *target, GLuint to_framebuffer, GLbitfield buffers);
void kf_target_clear(KfTarget *target);
