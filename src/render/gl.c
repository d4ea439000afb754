#include "render/gl.h"

#include "base/error.h"
#include "base/i18n.h"
#include "shader-resources.h"

bool kf_gl_check_version(GError **error)
{
    if (epoxy_gl_version() >= (epoxy_is_desktop_gl() ? 33 : 30))
        return true;
    return kf_fail(error, KF_ERROR_GRAPHICS,
                   _("Kiteflow needs OpenGL 3.3 or OpenGL ES 3.0, but this driver offers “%s”."),
                   (const char *)glGetString(GL_VERSION));
}

bool kf_gl_check_errors(GError **error)
{
    const GLenum code = glGetError();
    return code == GL_NO_ERROR || kf_fail(error, KF_ERROR_GRAPHICS,
                                          _("The graphics driver could not draw the picture "
                                            "(OpenGL error %#x). It may be short of memory."),
                                          code);
}

static bool attach_shader(GLuint program, GLenum type, const char *name, const char *defines,
                          GError **error)
{
    g_autofree char *path = g_strconcat("/org/kiteflow/Kiteflow/shaders/", name, NULL);
    g_autoptr(GBytes) source = g_resource_lookup_data(kf_shaders_get_resource(), path, 0, error);
    if (!source)
        return false;
    const char *const parts[] = {
        epoxy_is_desktop_gl() ? "#version 330 core\n" : "#version 300 es\nprecision highp float;\n",
        defines,
        g_bytes_get_data(source, NULL),
    };
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, G_N_ELEMENTS(parts), parts, NULL);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    char log[1024] = "";
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return compiled || kf_fail(error, KF_ERROR_GRAPHICS,
                               _("The graphics driver refused the shader %s: %s"), name, log);
}

static bool link_program(GLuint program, const char *name, GError **error)
{
    GLint linked = GL_FALSE;
    char log[1024] = "";
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    return linked || kf_fail(error, KF_ERROR_GRAPHICS,
                             _("The graphics driver refused the shader %s: %s"), name, log);
}

GLuint kf_gl_program_new(const char *vertex, const char *fragment, const char *defines,
                         GError **error)
{
    const GLuint program = glCreateProgram();
    if (attach_shader(program, GL_VERTEX_SHADER, vertex, defines, error) &&
        attach_shader(program, GL_FRAGMENT_SHADER, fragment, defines, error) &&
        link_program(program, fragment, error))
        return program;
    glDeleteProgram(program);
    return 0;
}

void kf_gl_set_1(GLuint program, const char *uniform, double x)
{
    glUniform1f(glGetUniformLocation(program, uniform), (float)x);
}

void kf_gl_set_2(GLuint program, const char *uniform, double x, double y)
{
    glUniform2f(glGetUniformLocation(program, uniform), (float)x, (float)y);
}

void kf_gl_set_colour(GLuint program, const char *uniform, KfColour colour)
{
    glUniform3f(glGetUniformLocation(program, uniform), (float)colour.red / 255,
                (float)colour.green / 255, (float)colour.blue / 255);
}

void kf_gl_set_texture(GLuint program, const char *uniform, int unit, GLuint texture)
{
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glUniform1i(glGetUniformLocation(program, uniform), unit);
}

GLuint kf_gl_texture_new(GLenum internal_format, int width, int height, const void *pixels)
{
    const bool is_depth = internal_format == GL_DEPTH_COMPONENT24;
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, width, height, 0,
                 is_depth ? GL_DEPTH_COMPONENT : GL_RGBA,
                 is_depth ? GL_UNSIGNED_INT : GL_UNSIGNED_BYTE, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

static GLuint attach(const KfTarget *target, GLenum attachment, GLenum format)
{
    GLuint name = 0;
    if (target->samples > 1) {
        glGenRenderbuffers(1, &name);
        glBindRenderbuffer(GL_RENDERBUFFER, name);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, target->samples, format, target->width,
                                         target->height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    } else {
        name = kf_gl_texture_new(format, target->width, target->height, NULL);
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, name, 0);
    }
    return name;
}

void kf_target_bind(KfTarget *target, int width, int height, int samples)
{
    if (target->width != width || target->height != height || target->samples != samples) {
        kf_target_clear(target);
        *target = (KfTarget){.width = width, .height = height, .samples = samples};
        glGenFramebuffers(1, &target->framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
        target->colour = attach(target, GL_COLOR_ATTACHMENT0, GL_RGBA8);
        target->depth = attach(target, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(0, 0, width, height);
}

void kf_target_copy(const KfTarget *target, GLuint to_framebuffer, GLbitfield buffers)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to_framebuffer);
    glBlitFramebuffer(0, 0, target->width, target->height, 0, 0, target->width, target->height,
                      buffers, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, to_framebuffer);
}

void kf_target_clear(KfTarget *target)
{
    const GLuint attachments[] = {target->colour, target->depth};
    if (target->samples > 1)
        glDeleteRenderbuffers(2, attachments);
    else
        glDeleteTextures(2, attachments);
    glDeleteFramebuffers(1, &target->framebuffer);
    *target = (KfTarget){0};
}
