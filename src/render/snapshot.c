#include "render/snapshot.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "render/row.h"

#include <string.h>

KfSnapshot kf_snapshot_default(void)
{
    return (KfSnapshot){.style = {.width = 1600, .height = 1200, .text_scale = 1},
                        .dpi = 300,
                        .n_orbit_frames = 120};
}

bool kf_view_needs_solution(const KfView *view)
{
    return (view->paths && !kf_field_needs_stokes(view->field)) ||
           kf_field_needs_solution(view->field);
}

static int count_frames(const KfSnapshot *snapshot, const KfSubject *subject)
{
    if (snapshot->motion == KF_MOTION_FLOW)
        return (int)(snapshot->states ? snapshot->states->len : subject->series->frames->len);
    return snapshot->motion == KF_MOTION_ORBIT ? snapshot->n_orbit_frames : 1;
}

GFile *kf_snapshot_dup_frame_file(GFile *file, int frame)
{
    g_autofree char *uri = g_file_get_uri(file);
    const char *ending = uri + strlen(uri) - strlen(".png");
    g_autofree char *numbered =
        g_strdup_printf("%.*s-%04d%s", (int)(ending - uri), uri, frame + 1, ending);
    return g_file_new_for_uri(numbered);
}

char *kf_snapshot_dup_leftover_warning(const KfSnapshot *snapshot, const KfSubject *subject,
                                       GFile *file)
{
    g_autoptr(GFile) next = kf_snapshot_dup_frame_file(file, count_frames(snapshot, subject));
    if (snapshot->motion == KF_MOTION_NONE || !g_file_query_exists(next, NULL))
        return NULL;
    g_autofree char *name = kf_file_dup_name(next);
    return g_strdup_printf(_("The frames from %s on are left from an earlier export."), name);
}

/* What the frames of one snapshot share. */
typedef struct {
    const KfSnapshot *snapshot;
    KfView view;
    KfOffscreen *offscreen;
    KfRenderer *renderer;
    KfScene *scene;
    KfPictureLayout layout;
} Shoot;

static void shoot_clear(Shoot *shoot)
{
    g_clear_pointer(&shoot->scene, kf_scene_unref);
    g_clear_pointer(&shoot->renderer, kf_renderer_free);
    g_clear_pointer(&shoot->offscreen, kf_offscreen_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shoot, shoot_clear)

static void show(Shoot *shoot, const KfSubject *subject)
{
    g_clear_pointer(&shoot->scene, kf_scene_unref);
    shoot->scene = kf_row_new(subject, &shoot->view, kf_palette_get(shoot->snapshot->dark));
}

static bool begin(Shoot *shoot, const KfSubject *subject, GError **error)
{
    const KfPictureStyle *style = &shoot->snapshot->style;
    if (MIN(style->width, style->height) < 1 ||
        MAX(style->width, style->height) > KF_MAX_PICTURE_SIDE) {
        kf_fail(error, KF_ERROR_LIMIT, _("Each side of a picture must have %d to %d pixels."),
                KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE);
        return false;
    }
    shoot->offscreen = kf_offscreen_new(error);
    shoot->renderer = shoot->offscreen ? kf_renderer_new(error) : NULL;
    if (!shoot->renderer)
        return false;
    shoot->view = shoot->snapshot->view;
    if (shoot->snapshot->motion == KF_MOTION_FLOW && subject->series)
        kf_field_fix_range_over_series(subject, &shoot->view);
    show(shoot, subject);
    KfPictureLayout *layout = &shoot->layout;
    *layout = shoot->scene->pane.is_in_row
                  ? kf_row_layout(shoot->scene, style)
                  : kf_picture_layout_new(shoot->scene, style,
                                          shoot->snapshot->motion == KF_MOTION_ORBIT);
    if (style->tight && shoot->snapshot->motion != KF_MOTION_NONE) { /* video needs even sides */
        layout->width = MAX(layout->width & ~1, 2);
        layout->height = MAX(layout->height & ~1, 2);
    }
    return true;
}

/* Frames are not trimmed, since all must have one size. */
static cairo_surface_t *draw(const Shoot *shoot, const KfCamera *camera, const KfProgress *progress,
                             GError **error)
{
    const KfSnapshot *snapshot = shoot->snapshot;
    g_autoptr(cairo_surface_t) whole = (shoot->scene->pane.is_in_row ? kf_row_render
                                                                     : kf_picture_render)(
        shoot->renderer, shoot->scene, camera, &snapshot->style, &shoot->layout, progress, error);
    if (!whole)
        return NULL;
    g_autoptr(cairo_surface_t) image =
        snapshot->style.tight && snapshot->motion == KF_MOTION_NONE
            ? kf_picture_trim(whole, (int)ceil(4 * shoot->layout.scale))
            : cairo_surface_reference(whole);
    return snapshot->style.transparent
               ? g_steal_pointer(&image)
               : kf_picture_flatten(image, shoot->scene->palette->background);
}

cairo_surface_t *kf_snapshot_draw(const KfSnapshot *snapshot, const KfSubject *subject,
                                  const KfProgress *progress, GError **error)
{
    g_auto(Shoot) shoot = {.snapshot = snapshot};
    return begin(&shoot, subject, error) ? draw(&shoot, &snapshot->view.camera, progress, error)
                                         : NULL;
}

static bool save_picture(const Shoot *shoot, const KfCamera *camera, GFile *file,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(cairo_surface_t) image = draw(shoot, camera, progress, error);
    g_autoptr(GBytes) png =
        image ? kf_image_encode_for_print(image, shoot->snapshot->dpi, error) : NULL;
    return png && kf_save_bytes(file, png, progress ? progress->cancellable : NULL, error);
}

bool kf_snapshot_save(const KfSnapshot *snapshot, const KfSubject *subject, GFile *file,
                      const KfProgress *progress, GError **error)
{
    g_auto(Shoot) shoot = {.snapshot = snapshot};
    KfCamera camera = snapshot->view.camera;
    if (!begin(&shoot, subject, error))
        return false;
    if (snapshot->motion == KF_MOTION_NONE)
        return save_picture(&shoot, &camera, file, progress, error);

    const KfProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    const int count = count_frames(snapshot, subject);
    for (int frame = 0; frame < count; frame++) {
        if (snapshot->motion == KF_MOTION_ORBIT) {
            camera.yaw = snapshot->view.camera.yaw + 2 * G_PI * frame / count;
        } else {
            KfSubject moment = *subject;
            if (snapshot->states)
                kf_subject_show_state(&moment, g_ptr_array_index(snapshot->states, frame));
            else
                kf_subject_show_frame(&moment, subject->series, (guint)frame);
            show(&shoot, &moment);
        }
        g_autoptr(GFile) numbered = kf_snapshot_dup_frame_file(file, frame);
        if (!kf_progress_step(progress, _("Drawing"), (double)frame / count, error) ||
            !save_picture(&shoot, &camera, numbered, &silent, error))
            return false;
    }
    return true;
}
