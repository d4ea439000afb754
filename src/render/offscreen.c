#include "render/offscreen.h"

#include "base/error.h"
#include "base/i18n.h"

#define EGL_NO_X11
#include <epoxy/egl.h>

struct KfOffscreen {
    EGLDisplay display;
    EGLContext context;
};

static EGLDisplay open_display(void)
{
    if (!epoxy_has_egl())
        return EGL_NO_DISPLAY;
    EGLDisplay display =
        epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")
            ? eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL)
            : eglGetDisplay(EGL_DEFAULT_DISPLAY);
    return display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL) ? display
                                                                           : EGL_NO_DISPLAY;
}

static EGLContext make_context(EGLDisplay display, EGLenum api, EGLint renderable, EGLint minor)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, renderable,
                             EGL_NONE};
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, minor,
                              EGL_NONE};
    EGLConfig config = NULL;
    EGLint n_configs = 0;
    if (!eglBindAPI(api) || !eglChooseConfig(display, wanted, &config, 1, &n_configs) || !n_configs)
        return EGL_NO_CONTEXT;
    return eglCreateContext(display, config, EGL_NO_CONTEXT, version);
}

KfOffscreen *kf_offscreen_new(GError **error)
{
    g_autoptr(KfOffscreen) offscreen = g_new0(KfOffscreen, 1);
    EGLDisplay display = offscreen->display = open_display();
    if (display != EGL_NO_DISPLAY)
        offscreen->context = make_context(display, EGL_OPENGL_API, EGL_OPENGL_BIT, 3);
    if (display != EGL_NO_DISPLAY && offscreen->context == EGL_NO_CONTEXT)
        offscreen->context = make_context(display, EGL_OPENGL_ES_API, EGL_OPENGL_ES3_BIT, 0);
    if (offscreen->context != EGL_NO_CONTEXT &&
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, offscreen->context))
        return g_steal_pointer(&offscreen);
    kf_fail(error, KF_ERROR_GRAPHICS,
            _("No OpenGL driver can draw without a display. On Debian, install libegl-mesa0 and "
              "libgl1-mesa-dri."));
    return NULL;
}

/* The display stays open: it is one for the whole process, and another thread may be using it. */
void kf_offscreen_free(KfOffscreen *offscreen)
{
    if (offscreen->context != EGL_NO_CONTEXT) {
        eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(offscreen->display, offscreen->context);
    }
    g_free(offscreen);
}
