#include "render/snapshot.h"

#include "io/file/save.h"
#include "render/offscreen.h"
#include "render/picture.h"

bool kf_view_needs_solution(const KfView *view)
{
    return view->paths || kf_field_needs_solution(view->field);
}

bool kf_snapshot_save(const KfSnapshot *snapshot, const KfSubject *subject, GFile *file,
                      const KfProgress *progress, GError **error)
{
    g_autoptr(KfOffscreen) offscreen = kf_offscreen_new(error);
    if (!offscreen)
        return false;
    g_autoptr(KfScene) scene =
        kf_scene_new(subject, &snapshot->view, kf_palette_get(snapshot->dark));
    g_autoptr(cairo_surface_t) image =
        kf_picture_render(scene, snapshot->width, snapshot->height, progress, error);
    g_autoptr(GBytes) png = image ? kf_image_encode(image, error) : NULL;
    return png && kf_save_bytes(file, png, progress ? progress->cancellable : NULL, error);
}
