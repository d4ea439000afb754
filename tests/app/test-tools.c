/* The tools beyond the plain brush. Each makes one undo step. */
#include "app/driver.h"
#include "flow/fields.h"

static KfPorosity porosity(KfWindow *window)
{
    return kf_fabric_porosity(kf_document_get_fabric(kf_window_get_document(window)));
}

static void assert_one_step(KfWindow *window)
{
    g_assert_cmpfloat(porosity(window).total, >, 0);
    kf_drive_click(kf_drive_find(window, "undo"));
    g_assert_cmpfloat(porosity(window).total, ==, 0);
}

static void choose(KfWindow *window, const char *id, guint item)
{
    adw_combo_row_set_selected(kf_drive_find(window, id), item);
}

static void test_brush_with_radius(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfPixel on_front = kf_drive_locate(window, kf_vec3(0.375, 0, 0.625));
    /* The ball's radius is one mean cell diameter, 0.31. */
    const struct {
        const char *key;
        int32_t count;
    } dabs[KF_N_VOID_KINDS] = {{"p", 5}, {"c", 13}, {"h", 20}};
    kf_drive_key("p");
    gtk_range_set_value(kf_drive_find(window, "radius_scale"), 1);
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        kf_drive_key(dabs[kind].key);
        kf_drive_click_at(viewport, on_front);
        g_assert_cmpint(porosity(window).count[kind], ==, dabs[kind].count);
        kf_drive_key("e");
        kf_drive_click_at(viewport, on_front);
        g_assert_cmpfloat(porosity(window).total, ==, 0);
        kf_drive_key("ctrl+z");
        assert_one_step(window);
    }
    kf_drive_close(window);
}

static void test_fracture(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_key("y o f");
    kf_drive_drag(kf_drive_find(window, "viewport"), kf_drive_locate(window, kf_vec3(0.1, 0, 0.52)),
                  kf_drive_locate(window, kf_vec3(0.9, 0, 0.47)));
    kf_drive_settle(window);
    g_assert_cmpint(porosity(window).count[KF_CRACK], ==, 16);
    g_assert_true(kf_document_get_solution(document)->percolates);
    assert_one_step(window);

    kf_drive_key("k");
    kf_drive_side(window, "voids");
    kf_drive_click(kf_drive_find(window, "fracture_row"));
    g_assert_cmpint(porosity(window).count[KF_CRACK], ==, 16);
    assert_one_step(window);
    kf_drive_close(window);
}

static void test_selection_and_clearing(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_drive_side(window, "voids");
    choose(window, "criterion", 3);
    kf_drive_enter(kf_drive_find(window, "list"), "2, 10-14");
    kf_drive_click(kf_drive_find(window, "open_voids"));
    g_assert_cmpint(porosity(window).count[KF_PORE], ==, 6);
    kf_drive_enter(kf_drive_find(window, "list"), "1-11");
    kf_drive_click(kf_drive_find(window, "close_voids"));
    g_assert_cmpint(porosity(window).count[KF_PORE], ==, 3);

    kf_drive_click(kf_drive_find(window, "clear"));
    g_assert_cmpfloat(porosity(window).total, ==, 0);

    choose(window, "criterion", 1);
    choose(window, "among", 2);
    kf_drive_enter(kf_drive_find(window, "most"), "0.3mm");
    kf_drive_click(kf_drive_find(window, "open_voids"));
    g_assert_cmpint(porosity(window).count[KF_CHANNEL], ==, 300);
    assert_one_step(window);
    kf_drive_click(kf_drive_find(window, "undo"));
    g_assert_cmpint(porosity(window).count[KF_PORE], ==, 3);
    kf_drive_close(window);
}

static void test_scaling_in_a_box(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfViewer *viewer = kf_document_get_viewer(kf_window_get_document(window));
    kf_drive_key("k");
    kf_drive_side(window, "voids");
    kf_drive_click(kf_drive_find(window, "fracture_row"));
    const double whole = porosity(window).total;

    choose(window, "criterion", 4);
    KfView view = *kf_viewer_get_view(viewer);
    g_assert_true(view.box_enabled);
    view.box = (KfBox){kf_vec3(0, 0, 0), kf_vec3(0.5, 1, 1)};
    kf_viewer_set_view(viewer, &view);
    kf_drive_enter(kf_drive_find(window, "scale_factor"), "3");
    kf_drive_click(kf_drive_find(window, "scale_voids"));
    kf_assert_close(porosity(window).total, 2 * whole, 1e-12);
    kf_drive_shot(window, "scaled-in-a-box");
    kf_drive_click(kf_drive_find(window, "close_voids"));
    kf_assert_close(porosity(window).total, whole / 2, 1e-12);
    kf_drive_key("ctrl+z ctrl+z");
    kf_assert_close(porosity(window).total, whole, 1e-12);
    kf_drive_close(window);
}

static void test_inspector(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    GtkWidget *inspector = kf_drive_find(window, "inspector");
    kf_drive_click_at(kf_drive_find(window, "viewport"),
                      kf_drive_locate(window, kf_vec3(0.875, 0, 0.875)));
    g_assert_true(gtk_widget_get_mapped(inspector));
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(inspector, "title")), "Cell "));
    kf_drive_click(kf_drive_find(inspector, "has_void"));
    g_assert_cmpint(porosity(window).count[KF_PORE], ==, 1);
    assert_one_step(window);

    kf_drive_click(kf_drive_find(inspector, "of_face"));
    kf_drive_click(kf_drive_find(inspector, "has_void"));
    kf_drive_enter(kf_drive_find(inspector, "void_width"), "8um");
    kf_assert_close(porosity(window).of_kind[KF_CRACK], 0.008 / 16, 1e-9);

    /* A void larger than the sample could not be read back from a file. */
    kf_drive_enter(kf_drive_find(inspector, "void_width"), "1m");
    kf_assert_close(porosity(window).of_kind[KF_CRACK], 0.008 / 16, 1e-9);
    kf_drive_close(window);
}

/* The value in the inspector's row of that name; NULL where there is no such row. */
static const char *inspected_fact(KfWindow *window, const char *name)
{
    GtkGrid *grid =
        GTK_GRID(adw_bin_get_child(kf_drive_find(kf_drive_find(window, "inspector"), "facts")));
    GtkWidget *label;
    for (int row = 0; (label = gtk_grid_get_child_at(grid, 0, row)); row++)
        if (gtk_widget_get_visible(label) &&
            g_str_equal(gtk_label_get_text(GTK_LABEL(label)), name))
            return gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(grid, 1, row)));
    return NULL;
}

static void test_inspector_computes_in_a_worker(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    KfOrigin origin = KF_NO_ORIGIN;
    origin.drawn = origin.cell = mesh->first[KF_POLYHEDRON];
    kf_viewer_inspect(kf_document_get_viewer(document), origin);
    g_assert_cmpstr(inspected_fact(window, "Flow rate"), ==, "…");
    kf_drive_settle(window);

    /* Another element needs no more work. */
    origin.drawn = ++origin.cell;
    kf_viewer_inspect(kf_document_get_viewer(document), origin);
    g_autofree double *rate = g_new(double, mesh->n_elements);
    kf_element_flow_rates(kf_document_get_solution(document), rate);
    const KfText before = kf_field_describe(KF_FIELD_FLOW_RATE, rate[origin.cell]);
    g_assert_cmpstr(inspected_fact(window, "Flow rate"), ==, before.text);

    kf_drive_click(kf_drive_find(kf_drive_find(window, "inspector"), "has_void"));
    kf_drive_settle(window);
    kf_element_flow_rates(kf_document_get_solution(document), rate);
    const KfText after = kf_field_describe(KF_FIELD_FLOW_RATE, rate[origin.cell]);
    g_assert_cmpstr(after.text, !=, before.text);
    g_assert_cmpstr(inspected_fact(window, "Flow rate"), ==, after.text);
    kf_drive_close(window);
}

static void test_going_to_a_bottleneck(void)
{
    KfWindow *window = kf_drive_open(NULL);
    KfDocument *document = kf_window_get_document(window);
    KfBottleneck worst;
    kf_find_bottlenecks(kf_document_get_fabric(document), kf_document_get_solution(document), 1,
                        &worst);
    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    kf_drive_click(gtk_list_box_get_row_at_index(kf_drive_find(window, "bottlenecks"), 0));
    g_assert_cmpint(kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn, ==,
                    worst.element);

    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfLens lens = kf_viewport_get_lens(viewport);
    KfHit hit;
    g_assert_true(kf_scene_pick(kf_viewport_get_scene(viewport), &lens,
                                (KfPixel){lens.width / 2, lens.height / 2}, &hit));
    g_assert_cmpint(hit.origin.drawn, ==, worst.element);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/tools/brush-with-radius", test_brush_with_radius);
    g_test_add_func("/tools/fracture", test_fracture);
    g_test_add_func("/tools/selection-and-clearing", test_selection_and_clearing);
    g_test_add_func("/tools/scaling-in-a-box", test_scaling_in_a_box);
    g_test_add_func("/tools/inspector", test_inspector);
    g_test_add_func("/tools/inspector-computes-in-a-worker", test_inspector_computes_in_a_worker);
    g_test_add_func("/tools/going-to-a-bottleneck", test_going_to_a_bottleneck);
    return g_test_run();
}
