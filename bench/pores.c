/* The surface of a scan's pores, drawn as the window draws it. */
#include "bench.h"
#include "scan.h"

#include "mesh/grid.h"
#include "render/gl.h"
#include "render/offscreen.h"
#include "render/renderer.h"

#include <time.h>

enum {
    WIDTH = 1280,
    HEIGHT = 800,
    N_FRAMES = 6,
};

typedef struct {
    KfRenderer *renderer;
    const KfScene *scene;
    bool draft;
    double processor_seconds; /* of the last run, on all threads */
} Orbit;

static bool draw_orbit(void *data, GError **error)
{
    Orbit *orbit = data;
    const clock_t start = clock();
    KfShot shot = {.camera = orbit->scene->view.camera,
                   .width = WIDTH,
                   .height = HEIGHT,
                   .tile = {0, 0, WIDTH, HEIGHT},
                   .scale = 1,
                   .draft = orbit->draft};
    for (int frame = 0; frame < N_FRAMES; frame++) {
        kf_camera_orbit(&shot.camera, (KfPixel){25, 3});
        if (!kf_renderer_draw(orbit->renderer, orbit->scene, &shot, error))
            return false;
        glFinish();
    }
    orbit->processor_seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    return true;
}

static bool report_frames(const KfScene *scene, GError **error)
{
    g_autoptr(KfOffscreen) offscreen = kf_offscreen_new(error);
    g_autoptr(KfRenderer) renderer = offscreen ? kf_renderer_new(error) : NULL;
    if (!renderer)
        return false;
    KfTarget screen = {0};
    kf_target_bind(&screen, WIDTH, HEIGHT, 1);
    double moving = INFINITY;
    double at_rest = INFINITY;
    Orbit draft = {renderer, scene, .draft = true};
    const bool is_timed =
        kf_bench_time(draw_orbit, &draft, 3, &moving, error) &&
        kf_bench_time(draw_orbit, &(Orbit){renderer, scene, .draft = false}, 2, &at_rest, error);
    kf_target_clear(&screen);
    if (!is_timed)
        return false;
    kf_bench_report("orbit (the aim is 5)", N_FRAMES / moving, "frames/s");
    kf_bench_report("  processor time a frame", 1e3 * draft.processor_seconds / N_FRAMES, "ms");
    kf_bench_report("the full picture, at rest", 1e3 * at_rest / N_FRAMES, "ms");
    return true;
}

/* The cells of a twin are not drawn with the pores, so one cell stands in for them. */
static KfMesh *box_new(const KfScan *scan, GError **error)
{
    double lines[KF_N_AXES][2] = {{0, scan->size[0]}, {0, scan->size[1]}, {0, scan->size[2]}};
    const KfGridAxis axes[] = {{1, lines[0], false}, {1, lines[1], false}, {1, lines[2], false}};
    return kf_mesh_new_grid(axes, NULL, error);
}

bool kf_bench_pores(const KfBench *bench, GError **error)
{
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    g_autoptr(KfMesh) mesh = scan ? box_new(scan, error) : NULL;
    if (!mesh)
        return false;
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfVoxelPicture) voxels = kf_voxel_picture_new(scan);
    const KfFlowSettings settings = kf_flow_settings_default(mesh);
    const KfSubject subject = {.fabric = fabric, .settings = &settings, .voxels = voxels};
    KfView view = kf_view_default(mesh);
    view.field = KF_FIELD_SCAN;
    view.grains = KF_GRAINS_HIDDEN;

    const gint64 start = g_get_monotonic_time();
    g_autoptr(KfScene) scene = kf_scene_new(&subject, &view, kf_palette_get(false));
    kf_bench_report("finding the surface, once",
                    (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC, "s");
    return report_frames(scene, error);
}
