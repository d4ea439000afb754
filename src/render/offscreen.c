#include "render/offscreen.h"

#include "base/error.h"
#include "base/i18n.h"

#define EGL_NO_X11
#include <dlfcn.h>
#include <epoxy/egl.h>

enum {
    MAX_DEVICES = 16
};

struct KfOffscreen {
    EGLDisplay display;
    EGLContext context;
};

/* Epoxy aborts where the library behind a context is missing. */
static bool has_library(const char *name)
{
    void *library = dlopen(name, RTLD_LAZY);
    if (library)
        dlclose(library);
    return library != NULL;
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

static bool try_display(EGLDisplay display, KfOffscreen *offscreen)
{
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL))
        return false;
    EGLContext context = has_library("libOpenGL.so.0")
                             ? make_context(display, EGL_OPENGL_API, EGL_OPENGL_BIT, 3)
                             : EGL_NO_CONTEXT;
    if (context == EGL_NO_CONTEXT && has_library("libGLESv2.so.2"))
        context = make_context(display, EGL_OPENGL_ES_API, EGL_OPENGL_ES3_BIT, 0);
    if (context == EGL_NO_CONTEXT)
        return false;
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        eglDestroyContext(display, context);
        return false;
    }
    *offscreen = (KfOffscreen){display, context};
    return true;
}

static bool try_surfaceless(KfOffscreen *offscreen)
{
    return epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless") &&
           try_display(
               eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL),
               offscreen);
}

/* As for NVIDIA's driver, or where a batch job may use only some of a node's cards. */
static bool try_devices(KfOffscreen *offscreen)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device") ||
        !eglQueryDevicesEXT(MAX_DEVICES, devices, &count))
        return false;
    for (EGLint i = 0; i < count; i++)
        if (try_display(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL),
                        offscreen))
            return true;
    return false;
}

KfOffscreen *kf_offscreen_new(GError **error)
{
    KfOffscreen offscreen;
    if (epoxy_has_egl() && (try_surfaceless(&offscreen) || try_devices(&offscreen) ||
                            try_display(eglGetDisplay(EGL_DEFAULT_DISPLAY), &offscreen)))
        return g_memdup2(&offscreen, sizeof offscreen);
    kf_fail(error, KF_ERROR_GRAPHICS,
            _("No OpenGL driver can draw without a display. On Debian, install libegl-mesa0, "
              "libgl1-mesa-dri and libopengl0."));
    return NULL;
}

/* The display stays open: it is one for the whole process, and another thread may be using it. */
void kf_offscreen_free(KfOffscreen *offscreen)
{
    if (!offscreen)
        return;
    eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(offscreen->display, offscreen->context);
    g_free(offscreen);
}
