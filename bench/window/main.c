/* kiteflow-bench-window SAMPLE [SIDE…]: how long the window's main loop is held up by each kind of
 * work, drawing aside and in a whole frame, with each page of the side panel visible.
 * kiteflow-bench-window SAMPLE strokes: how soon the window answers the brush. The sample is a
 * tessellation or a project, and is left as it is. */
#include "app/hand.h"
#include "app/model/conditions.h"
#include "io/project/project.h"
#include "strokes.h"
#include "watch.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    N_DABS = 6,
    N_FRAMES = 6,
};

static KfWindow *window;
static KfDocument *document;
static char *project_path;

static void await_drawing(void)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    const gint64 last = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    kf_drive_until(gdk_frame_clock_get_frame_counter(clock) > last);
}

static void load(void)
{
    kf_hand_open(window, project_path);
    kf_drive_settle(window);
}

static void realise(void)
{
    kf_hand_click(window, "realise");
    kf_drive_settle(window);
}

static void drag(const char *tool)
{
    kf_hand_act(window, "win.tool", tool);
    kf_hand_press(window, kf_hand_aim(window, 0.42, 0.55));
    for (int i = 1; i <= N_DABS; i++) {
        kf_hand_drag(window, (KfPixel){20 * i, 0});
        await_drawing();
    }
}

static void let_go(void)
{
    kf_hand_release(window, (KfPixel){20 * N_DABS, 0});
    kf_drive_settle(window);
}

static void paint(void)
{
    drag("crack");
    let_go();
}

static void solve(void)
{
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.matrix_permeability *= 2;
    kf_document_set_settings(document, &settings);
    kf_drive_settle(window);
}

/* Moving the camera is enough to have unsaved work autosaved again. */
static void autosave(void)
{
    kf_viewer_set_camera(kf_document_get_viewer(document),
                         &kf_viewer_get_view(kf_document_get_viewer(document))->camera);
    kf_drive_until(!kf_jobs_are_idle(kf_document_get_jobs(document)));
    kf_drive_settle(window);
}

static void save(void)
{
    kf_hand_act(window, "win.save", NULL);
    kf_drive_settle(window);
}

static void compute_series(void)
{
    KfSimulation *simulation = kf_document_get_simulation(document);
    g_auto(KfConditions) conditions = kf_document_dup_conditions(document);
    conditions.end_time = 1;
    conditions.step = 1.0 / N_FRAMES;
    kf_document_set_conditions(document, &conditions, false);
    kf_document_show_flow(document, KF_FLOW_MOMENT);
    kf_drive_until(kf_simulation_get_series(simulation));
}

static void play_series(void)
{
    KfSimulation *simulation = kf_document_get_simulation(document);
    compute_series();
    kf_drive_until(kf_simulation_get_frame(simulation) + 1 ==
                   kf_simulation_get_series(simulation)->frames->len);
    kf_hand_click(window, "close_flow");
    kf_hand_act(window, "win.field", kf_field_name(KF_FIELD_FABRIC));
    kf_drive_settle(window);
}

static void run_ensemble(void)
{
    kf_hand_act(window, "win.page", "ensemble");
    await_drawing();
    gtk_spin_button_set_value(kf_drive_find(window, "count"), 2);
    kf_hand_click(window, "run_ensemble");
    kf_drive_settle(window);
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "runs_view")));
    kf_hand_act(window, "win.page", "fabric");
    kf_drive_settle(window);
}

static void measure(const char *side, const char *name, void (*work)(void))
{
    kf_watch_take();
    work();
    const KfWatch watch = kf_watch_take();
    printf("%-8s %-12s %10.1f %10.1f %10.0f %11.0f\n", side, name, watch.hold_processor,
           watch.hold_wall, watch.frame_processor, watch.frame_wall);
    fflush(stdout);
    if (kf_hand_answer("close"))
        g_error("The window has reported a problem.");
}

static void measure_side(const char *side)
{
    kf_drive_side(window, side);
    measure(side, "loading", load);
    measure(side, "realising", realise);
    measure(side, "painting", paint);
    measure(side, "solving", solve);
    measure(side, "transient", play_series);
    measure(side, "autosaving", autosave);
    measure(side, "saving", save);
}

static void measure_orbit(void)
{
    drag("look");
    kf_watch_take();
    const gint64 start = g_get_monotonic_time();
    for (int i = 1; i <= 3 * N_FRAMES; i++) {
        kf_hand_drag(window, (KfPixel){20 * N_DABS - 5 * i, 0});
        await_drawing();
    }
    printf("A frame of the whole window while orbiting: %.0f ms, of which drawing %.0f ms\n",
           (double)(g_get_monotonic_time() - start) / 1e3 / (3 * N_FRAMES),
           kf_watch_take().mean_drawing);
    let_go();
}

/* Only a project is saved without a file chooser. */
static void make_project(const char *sample_path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GFile) sample = g_file_new_for_commandline_arg(sample_path);
    g_autoptr(GFile) file = g_file_new_for_path(project_path);
    g_autoptr(KfProject) project = kf_project_read(sample, NULL, &error);
    if (!project || !kf_project_save(project, file, NULL, &error)) {
        g_printerr("%s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

static void measure_work(const char *const *sides)
{
    static const char *const all_sides[] = {"sample", "voids", "flow", "view", NULL};
    kf_watch_install(GTK_WIDGET(window));
    printf("%-21s %10s %10s %10s %11s\n", "Longest, in ms", "held, CPU", "held, wall", "frame, CPU",
           "frame, wall");
    for (const char *const *side = *sides ? sides : all_sides; *side; side++)
        measure_side(*side);
    measure("", "ensemble", run_ensemble);
    measure_orbit();
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    if (argc < 2) {
        g_printerr("Usage: tests/app/in-display %s SAMPLE [SIDE... | strokes]\n", argv[0]);
        return EXIT_FAILURE;
    }
    project_path = g_build_filename(g_get_home_dir(), "bench.kiteflow", NULL);
    make_project(argv[1]);
    window = kf_drive_open(NULL);
    document = kf_window_get_document(window);
    if (g_strcmp0(argv[2], "strokes") == 0) {
        load();
        kf_measure_strokes(window);
    } else {
        measure_work((const char *const *)argv + 2);
    }
    kf_drive_close(window);
    return EXIT_SUCCESS;
}
