/* Drivers that fail. Epoxy calls OpenGL and EGL through pointers, which these tests replace. */
#include "base/error.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "support/support.h"

#define EGL_NO_X11
#include <epoxy/egl.h>
#include <epoxy/gl.h>

static bool draw(GError **error)
{
    g_autoptr(KfOffscreen) offscreen = kf_offscreen_new(error);
    if (!offscreen)
        return false;
    g_autoptr(KfMesh) mesh = kf_test_grid(1, 1, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    const KfFlowSettings settings = kf_flow_settings_default(mesh);
    const KfSubject subject = {.fabric = fabric, .subdivision = subdivision, .settings = &settings};
    KfView view = kf_view_default(mesh);
    view.field = KF_FIELD_FABRIC;
    g_autoptr(KfScene) scene = kf_scene_new(&subject, &view, kf_palette_get(false));
    const KfPictureStyle style = {.width = 200, .height = 200, .text_scale = 1};
    const KfPictureLayout layout = kf_picture_layout_new(scene, &style, false);
    g_autoptr(KfRenderer) renderer = kf_renderer_new(error);
    g_autoptr(cairo_surface_t) image =
        renderer
            ? kf_picture_render(renderer, scene, &scene->view.camera, &style, &layout, NULL, error)
            : NULL;
    return image != NULL;
}

static void attach_nothing(G_GNUC_UNUSED GLenum target, G_GNUC_UNUSED GLenum attachment,
                           G_GNUC_UNUSED GLenum kind, G_GNUC_UNUSED GLuint texture,
                           G_GNUC_UNUSED GLint level)
{
}

static void test_failed_framebuffer(void)
{
    g_autoptr(GError) error = NULL;
    PFNGLFRAMEBUFFERTEXTURE2DPROC attach = epoxy_glFramebufferTexture2D;
    epoxy_glFramebufferTexture2D = attach_nothing;
    g_assert_false(draw(&error));
    epoxy_glFramebufferTexture2D = attach;
    g_assert_error(error, KF_ERROR, KF_ERROR_GRAPHICS);
    kf_assert_message(error, "*could not draw*");
}

static PFNEGLGETPLATFORMDISPLAYEXTPROC get_display;
static int n_devices_tried;

static EGLDisplay get_only_devices(EGLenum platform, void *native, const EGLint *attributes)
{
    if (platform != EGL_PLATFORM_DEVICE_EXT)
        return EGL_NO_DISPLAY;
    n_devices_tried++;
    return get_display(platform, native, attributes);
}

static void test_falls_back_to_a_device(void)
{
    get_display = (PFNEGLGETPLATFORMDISPLAYEXTPROC)eglGetProcAddress("eglGetPlatformDisplayEXT");
    epoxy_eglGetPlatformDisplayEXT = get_only_devices;
    g_assert_true(draw(NULL));
    g_assert_cmpint(n_devices_tried, >, 0);
    epoxy_eglGetPlatformDisplayEXT = get_display;
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/offscreen/failed-framebuffer", test_failed_framebuffer);
    g_test_add_func("/offscreen/falls-back-to-a-device", test_falls_back_to_a_device);
    return g_test_run();
}
