/* Saving, opening, exporting, and recovering after a kill. */
#include "app/driver.h"
#include "app/files/draft.h"
#include "app/files/recent.h"

#include <glib/gstdio.h>
#include <signal.h>

static const char *program;

static char *dup_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static char *dup_contents(const char *name)
{
    g_autofree char *path = dup_path(name);
    char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static const char *title_of(KfWindow *window)
{
    return gtk_window_get_title(GTK_WINDOW(window));
}

static int count_pores(KfWindow *window)
{
    return kf_fabric_porosity(kf_document_get_fabric(kf_window_get_document(window)))
        .count[KF_PORE];
}

static void await_focus(KfWindow *window)
{
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(window)));
    kf_drive_settle(window);
}

static GtkWindow *await_dialog(KfWindow *window, const char *heading)
{
    GtkWindow *dialog = kf_drive_dialog(window);
    g_assert_cmpstr(adw_message_dialog_get_heading(ADW_MESSAGE_DIALOG(dialog)), ==, heading);
    return dialog;
}

static void dismiss(GtkWindow *dialog, const char *key)
{
    g_autoptr(GtkWindow) held = g_object_ref(dialog);
    kf_drive_key(key);
    kf_drive_until(!gtk_widget_get_mapped(GTK_WIDGET(held)));
}

static void answer(KfWindow *window, const char *heading, const char *key)
{
    dismiss(await_dialog(window, heading), key);
}

/* Types a file of the home folder into the chooser. */
static void choose(KfWindow *window, const char *name)
{
    g_autofree char *path = dup_path(name);
    kf_drive_choose_file(window, path);
}

static void paint_pore(KfWindow *window, double x)
{
    kf_drive_key("p");
    kf_drive_click_at(kf_drive_find(window, "viewport"),
                      kf_drive_locate(window, kf_vec3(x, 0, 0.625)));
    kf_drive_settle(window);
}

/* Something of each thing that a project keeps. */
static KfWindow *do_work(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    KfFlowSettings settings = *kf_document_get_settings(document);
    g_autoptr(JsonObject) section = json_object_new();
    settings.viscosity = 0.25;
    json_object_set_double_member(section, "porosity", 0.125);
    paint_pore(window, 0.375);
    kf_drive_key("k");
    kf_document_set_settings(document, &settings);
    kf_document_set_axis(document, KF_AXIS_Z);
    kf_document_set_section(document, "later", section);
    kf_document_set_weights(document, KF_WEIGHTS_CURVATURE);
    kf_drive_settle(window);
    return window;
}

static void assert_has_work(KfWindow *window)
{
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    JsonObject *section = kf_json_get_object(kf_document_get_sections(document), "later");
    g_assert_cmpint(count_pores(window), ==, 1);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        if (kf_document_get_fabric(document)->volume[a] > 0)
            g_assert_cmpfloat(kf_vec3_distance(mesh->centroid[a], kf_vec3(0.375, 0.125, 0.625)), <,
                              1e-9);
    g_assert_cmpfloat(kf_document_get_settings(document)->viscosity, ==, 0.25);
    g_assert_true(kf_document_unit_is_assumed(document));
    g_assert_cmpint(kf_document_get_axis(document), ==, KF_AXIS_Z);
    g_assert_cmpint(kf_document_get_subdivision(document)->weights, ==, KF_WEIGHTS_CURVATURE);
    g_assert_true(kf_viewer_get_view(kf_document_get_viewer(document))->clip.enabled);
    g_assert_cmpfloat(kf_json_get_number(section, "porosity", 0), ==, 0.125);
}

static bool is_most_recent(GMenuModel *menu, const char *label)
{
    g_autofree char *first = NULL;
    g_menu_model_get_item_attribute(menu, 0, G_MENU_ATTRIBUTE_LABEL, "s", &first);
    return g_str_has_prefix(first, label);
}

static void test_save_and_reopen(void)
{
    kf_drive_check_leaks();
    KfWindow *window = do_work();
    g_assert_cmpstr(title_of(window), ==, "• cubes-64.tess");
    kf_drive_key("ctrl+s");
    choose(window, "<b>my_work");
    await_focus(window);
    g_assert_cmpstr(title_of(window), ==, "<b>my_work.kiteflow");
    kf_drive_close(window);

    window = kf_drive_open("one-cube.tess");
    kf_drive_key("ctrl+o");
    choose(window, "<b>my_work.kiteflow");
    await_focus(window);
    assert_has_work(window);
    g_assert_cmpstr(title_of(window), ==, "<b>my_work.kiteflow");
    g_autoptr(GMenuModel) recent = kf_recent_menu_new();
    kf_drive_until(is_most_recent(recent, "<b>my__work.kiteflow"));
    kf_drive_close(window);
}

static void test_questions(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    g_autoptr(GFile) other = kf_test_file("one-cube.tess");
    kf_drive_key("Left");
    paint_pore(window, 0.375);
    kf_drive_key("ctrl+z");
    g_assert_cmpstr(title_of(window), ==, "cubes-64.tess");
    kf_drive_key("ctrl+shift+z");

    kf_window_open(window, other);
    kf_drive_shot(kf_drive_dialog(window), "files-question");
    answer(window, "Save your work?", "Escape");
    await_focus(window);
    g_assert_cmpint(count_pores(window), ==, 1);

    g_autoptr(KfWindow) held = g_object_ref(window);
    g_action_group_activate_action(G_ACTION_GROUP(g_application_get_default()), "quit", NULL);
    answer(window, "Save your work?", "Return");
    choose(window, "last.kiteflow");
    kf_drive_until(!gtk_widget_get_realized(GTK_WIDGET(held)));

    g_autofree char *path = dup_path("last.kiteflow");
    window = kf_drive_open(path);
    g_assert_cmpint(count_pores(window), ==, 1);
    paint_pore(window, 0.625);

    /* With a folder in the project's place, the save fails, and the window must stay. */
    g_assert_true(g_unlink(path) == 0 && g_mkdir(path, 0700) == 0);
    gtk_window_close(GTK_WINDOW(window));
    answer(window, "Save your work?", "Return");
    answer(window, "The project was not saved", "Escape");
    await_focus(window);
    g_assert_cmpstr(title_of(window), ==, "• last.kiteflow");

    kf_window_open(window, other);
    answer(window, "Save your work?", "alt+d");
    await_focus(window);
    g_assert_cmpstr(title_of(window), ==, "one-cube.tess");
    kf_drive_close(window);
}

/* The files of all drafts, held or not. */
static GPtrArray *list_drafts(void)
{
    GPtrArray *files = g_ptr_array_new_with_free_func(g_object_unref);
    g_autofree char *root = g_build_filename(g_get_user_state_dir(), "kiteflow", "drafts", NULL);
    g_autoptr(GDir) dir = g_dir_open(root, 0, NULL);
    for (const char *name = dir ? g_dir_read_name(dir) : NULL; name; name = g_dir_read_name(dir))
        g_ptr_array_add(files, g_file_new_build_filename(root, name, "work.kiteflow", NULL));
    return files;
}

static guint count_drafts(void)
{
    g_autoptr(GPtrArray) files = list_drafts();
    return files->len;
}

static bool last_change_is_autosaved(void)
{
    g_autoptr(GPtrArray) files = list_drafts();
    g_autoptr(KfProject) project = files->len ? kf_project_read(files->pdata[0], NULL, NULL) : NULL;
    return project && project->weights == KF_WEIGHTS_CURVATURE;
}

/* In a process of its own. */
static void work_until_killed(void)
{
    do_work();
    kf_drive_until(last_change_is_autosaved());
    g_autoptr(GPtrArray) abandoned = kf_drafts_find_abandoned();
    g_assert_cmpuint(abandoned->len, ==, 0);
    raise(SIGKILL);
}

static void crash(void)
{
    g_autoptr(GSubprocess) victim =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, program, "victim", NULL);
    g_assert_true(g_subprocess_wait(victim, NULL, NULL));
    g_assert_true(g_subprocess_get_if_signaled(victim));
    g_assert_cmpint(g_subprocess_get_term_sig(victim), ==, SIGKILL);
}

static void test_recovery(void)
{
    const char *offer = "Recover unsaved work?";
    crash();
    KfWindow *window = kf_drive_open("one-cube.tess");
    kf_drive_shot(kf_drive_dialog(window), "files-recovery");
    answer(window, offer, "alt+d");
    answer(window, "Delete the work?", "Return");
    kf_drive_close(window);

    window = kf_drive_open("one-cube.tess");
    answer(window, offer, "Escape");
    kf_drive_close(window);

    window = kf_drive_open("one-cube.tess");
    answer(window, offer, "Return");
    await_focus(window);
    assert_has_work(window);
    g_assert_cmpstr(title_of(window), ==, "• cubes-64.tess");
    g_assert_cmpuint(count_drafts(), ==, 1);
    gtk_window_close(GTK_WINDOW(window));
    answer(window, "Save your work?", "alt+d");
    kf_drive_until(count_drafts() == 0);
}

static void test_save_in_place(void)
{
    g_autofree char *path = dup_path("old.kiteflow");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFile) original = kf_test_file("version-1.kiteflow");
    g_assert_true(
        g_file_copy(original, file, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, NULL));
    KfWindow *window = kf_drive_open(path);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.clear", NULL);
    kf_drive_until(count_drafts() == 1);
    kf_drive_key("ctrl+s");
    kf_drive_settle(window);
    g_assert_cmpstr(title_of(window), ==, "old.kiteflow");
    g_assert_cmpuint(count_drafts(), ==, 0);
    g_autoptr(KfProject) saved = kf_project_read(file, NULL, NULL);
    g_assert_cmpfloat(kf_fabric_porosity(saved->fabric).total, ==, 0);
    g_assert_nonnull(kf_json_get_object(saved->sections, "notes"));
    kf_drive_close(window);
}

static void test_missing_file(void)
{
    KfWindow *window = kf_drive_open("/none/such.tess");
    answer(window, "The file cannot be opened", "Escape");
    await_focus(window);
    g_assert_cmpstr(title_of(window), ==, "Sandstone");
    g_assert_false(kf_document_unit_is_assumed(kf_window_get_document(window)));
    kf_drive_close(window);
}

static void export(KfWindow *window, const char *action, const char *name)
{
    gtk_widget_activate_action(GTK_WIDGET(window), action, NULL);
    choose(window, name);
    await_focus(window);
}

static void test_exports(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    paint_pore(window, 0.375);
    export(window, "win.export-results", "results.csv");
    export(window, "win.export-subdivision", "grid");
    export(window, "win.export-voids", "voids.csv");
    const KfSolution *solution = kf_document_get_solution(kf_window_get_document(window));
    g_autofree char *results = dup_contents("results.csv");
    g_autofree char *grid = dup_contents("grid.vtu");
    g_assert_nonnull(strstr(results, kf_number_exact(solution->permeability).text));
    g_assert_nonnull(strstr(grid, "NumberOfCells=\"512\""));

    paint_pore(window, 0.625);
    export(window, "win.import-voids", "voids.csv");
    g_assert_cmpint(count_pores(window), ==, 1);
    kf_drive_key("ctrl+z");
    g_assert_cmpint(count_pores(window), ==, 2);
    kf_drive_close(window);
}

static void test_picture(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    paint_pore(window, 0.625);
    kf_drive_key("ctrl+e");
    GtkWindow *dialog = kf_drive_dialog(window);
    kf_drive_click(kf_drive_find(dialog, "picture_dark"));
    gtk_widget_grab_focus(kf_drive_find(dialog, "picture_width"));
    kf_drive_type("640");
    dismiss(dialog, "Return");
    choose(window, "picture.png");
    await_focus(window);
    g_autofree char *path = dup_path("picture.png");
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 640);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 1200);
    const uint32_t *pixels = (void *)cairo_image_surface_get_data(image);
    g_assert_cmpint(kf_colour(pixels[0]).red, ==, kf_palette_get(true)->background.red);

    KfDocument *document = kf_window_get_document(window);
    const KfLens lens =
        kf_camera_lens(&kf_viewer_get_view(kf_document_get_viewer(document))->camera, 640, 1200);
    const KfSceneSpace space = kf_scene_space(kf_document_get_mesh(document));
    const KfPixel at =
        kf_lens_project(&lens, kf_scene_space_point(&space, kf_vec3(0.625, 0, 0.625)));
    const KfColour pore = kf_colour(pixels[lround(at.y) * 640 + lround(at.x)]);
    g_assert_cmpint(pore.blue, >, pore.red + 80);
    kf_drive_close(window);
}

/* From a small window of its own, through the X server. */
static void drop(KfWindow *window, GFile *file)
{
    GtkWidget *shelf = g_object_new(GTK_TYPE_WINDOW, "transient-for", window, "decorated", FALSE,
                                    "default-width", 80, "default-height", 80, NULL);
    GtkDragSource *source = gtk_drag_source_new();
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_typed(G_TYPE_FILE, file);
    gtk_drag_source_set_content(source, content);
    gtk_widget_add_controller(shelf, GTK_EVENT_CONTROLLER(source));
    gtk_window_present(GTK_WINDOW(shelf));
    kf_drive_dialog(window);

    kf_drive_move(shelf, (KfPixel){20, 20});
    kf_drive_button(1, true);
    for (int step = 0; !gtk_drag_source_get_drag(source); step++)
        kf_drive_move(shelf, (KfPixel){50 + step % 2, 50});
    GdkDrag *drag = gtk_drag_source_get_drag(source);
    for (int step = 0; gdk_drag_get_selected_action(drag) != GDK_ACTION_COPY; step++)
        kf_drive_move(kf_drive_find(window, "viewport"), (KfPixel){100 + step % 2, 300});
    kf_drive_button(1, false);
    kf_drive_until(!gtk_drag_source_get_drag(source));
    gtk_window_destroy(GTK_WINDOW(shelf));
    kf_drive_settle(window);
}

static void test_drop(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    g_autoptr(GFile) tessellation = kf_test_file("voronoi-20.tess");
    drop(window, tessellation);
    g_assert_cmpstr(title_of(window), ==, "voronoi-20.tess");

    g_autofree char *path = dup_path("dropped.csv");
    g_autoptr(GFile) voids = g_file_new_for_path(path);
    g_assert_true(g_file_set_contents(path, "dimension,id,volume\n3,2,\n3,9,\n", -1, NULL));
    drop(window, voids);
    g_assert_cmpint(count_pores(window), ==, 2);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    program = argv[0];
    kf_drive_init(&argc, &argv);
    if (g_strcmp0(argv[1], "victim") == 0)
        work_until_killed();
    g_test_add_func("/files/recovery", test_recovery);
    g_test_add_func("/files/save-in-place", test_save_in_place);
    g_test_add_func("/files/missing-file", test_missing_file);
    g_test_add_func("/files/save-and-reopen", test_save_and_reopen);
    g_test_add_func("/files/questions", test_questions);
    g_test_add_func("/files/exports", test_exports);
    g_test_add_func("/files/picture", test_picture);
    g_test_add_func("/files/drop", test_drop);
    return g_test_run();
}
