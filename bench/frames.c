/* Frames as the window makes them, short of GTK's own compositing. */
#include "bench.h"

#include "render/annotations.h"
#include "render/gl.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "render/renderer.h"

enum {
    WIDTH = 1280,
    HEIGHT = 800,
    N_FRAMES = 12,
};

typedef struct {
    KfRenderer *renderer;
    cairo_t *overlay;
    KfSubject subject;
    KfView view;
    bool moves_plane, draft;
} Movie;

static bool draw_frames(void *data, GError **error)
{
    Movie *movie = data;
    const KfPalette *palette = kf_palette_get(false);
    KfView view = movie->view;
    g_autoptr(KfScene) scene = kf_scene_new(&movie->subject, &view, palette);
    for (int frame = 0; frame < N_FRAMES; frame++) {
        if (movie->moves_plane) {
            view.clip.position = view.slice[0].position = 0.3 + 0.4 * frame / N_FRAMES;
            kf_scene_unref(scene);
            scene = kf_scene_new(&movie->subject, &view, palette);
        } else {
            kf_camera_orbit(&view.camera, (KfPixel){8, 1});
        }
        const KfShot shot = {view.camera, WIDTH, HEIGHT, {0, 0, WIDTH, HEIGHT}, 1, movie->draft, 0};
        const KfLens lens = kf_camera_lens(&view.camera, WIDTH, HEIGHT);
        if (!kf_renderer_draw(movie->renderer, scene, &shot, error))
            return false;
        kf_annotations_draw(scene, &lens, movie->overlay);
        glFinish();
    }
    return true;
}

static bool report_frames(Movie movie, const char *subject, const char *motion, GError **error)
{
    double seconds = INFINITY;
    if (!kf_bench_time(draw_frames, &movie, 3, &seconds, error))
        return false;
    g_autofree char *label = g_strdup_printf("%s: %s", subject, motion);
    kf_bench_report(label, 1e3 * seconds / N_FRAMES, "ms");
    return true;
}

static bool report_view(Movie movie, const char *subject, GError **error)
{
    if (!report_frames(movie, subject, "at rest", error))
        return false;
    movie.draft = true;
    if (!report_frames(movie, subject, "orbit", error))
        return false;
    movie.moves_plane = true;
    movie.view.clip.enabled = !kf_view_has_slices(&movie.view);
    return report_frames(movie, subject, "drag a plane", error);
}

static bool report_views(Movie movie, GError **error)
{
    Movie pressure = movie;
    pressure.view.field = KF_FIELD_PRESSURE;
    Movie slices = pressure;
    for (int i = 0; i < KF_N_SLICES; i++)
        slices.view.slice[i].enabled = true;
    Movie voids = movie;
    voids.view.grains = KF_GRAINS_HIDDEN;
    return report_view(movie, "fabric", error) && report_view(pressure, "pressure", error) &&
           report_view(slices, "three slices", error) && report_view(voids, "voids alone", error);
}

bool kf_bench_frames(const KfBench *bench, GError **error)
{
    KfBenchSample *sample = bench->sample;
    if (!kf_bench_sample_load(sample, error))
        return false;
    const KfMesh *mesh = sample->subdivision->mesh;
    g_autoptr(KfSolution) solution = kf_bench_sample_solve(sample, KF_SOLVER_AUTO, error);
    g_autoptr(KfOffscreen) offscreen = solution ? kf_offscreen_new(error) : NULL;
    g_autoptr(KfRenderer) renderer = offscreen ? kf_renderer_new(error) : NULL;
    if (!renderer)
        return false;

    g_autoptr(cairo_surface_t) layer =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    g_autoptr(cairo_t) overlay = cairo_create(layer);
    KfTarget screen = {0};
    kf_target_bind(&screen, WIDTH, HEIGHT, 1);
    const bool reported =
        report_views((Movie){.renderer = renderer,
                             .overlay = overlay,
                             .subject = {sample->fabric, sample->subdivision, &sample->settings,
                                         sample->axis, .solution = solution},
                             .view = kf_view_default(mesh)},
                     error);
    kf_target_clear(&screen);
    return reported;
}
