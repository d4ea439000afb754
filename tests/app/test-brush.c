/* The brush does what the hand meant. */
#include "app/hand.h"
#include "flow/clusters.h"
#include "mesh/select.h"
#include "statistics/statistics.h"

static const KfFabric *fabric_of(KfWindow *window)
{
    return kf_document_get_fabric(kf_window_get_document(window));
}

static int32_t root_of(const int32_t *parent, int32_t element)
{
    while (parent[element] != element)
        element = parent[element];
    return element;
}

/* Voids are one piece where they share an element of the next lower dimension. */
static int count_pieces(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree int32_t *parent = g_new(int32_t, mesh->n_elements);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        parent[a] = a;
    for (int32_t a = 0; a < mesh->n_elements; a++)
        for (int32_t i = mesh->boundary.start[a];
             fabric->volume[a] > 0 && i < mesh->boundary.start[a + 1]; i++)
            parent[root_of(parent, mesh->boundary.element[i])] = a;
    int pieces = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++)
        pieces += fabric->volume[a] > 0 && parent[a] == a;
    return pieces;
}

static void set_brush(KfWindow *window, KfBrush brush)
{
    kf_viewer_set_brush(kf_document_get_viewer(kf_window_get_document(window)), &brush);
}

static void stroke(KfWindow *window, KfPixel from, KfPixel to, int n_moves)
{
    const KfPixel offset = {to.x - from.x, to.y - from.y};
    kf_hand_press(window, from);
    for (int i = 1; i < n_moves; i++)
        kf_hand_drag(window, (KfPixel){offset.x * i / n_moves, offset.y * i / n_moves});
    kf_hand_release(window, offset);
}

static void assert_connected(KfWindow *window, KfTool tool, KfVoidKind kind)
{
    const double width = kf_mesh_mean_cell_diameter(fabric_of(window)->mesh) / 10;
    for (int i = 0; i < 6; i++) {
        kf_hand_act(window, "win.clear", NULL);
        set_brush(window, (KfBrush){.tool = tool, .width = width, .radius = i < 4 ? 0 : 0.5});
        stroke(window, kf_hand_aim(window, 0.36, 0.35 + 0.05 * i),
               kf_hand_aim(window, 0.64, 0.65 - 0.04 * i), i % 2 ? 25 : 1);
        g_assert_cmpint(kf_fabric_porosity(fabric_of(window)).count[kind], >, 1);
        g_assert_cmpint(count_pieces(fabric_of(window)), ==, 1);
        if (i == 3 && g_getenv("KITEFLOW_SHOTS")) {
            kf_drive_settle(window);
            kf_drive_shot(window, kf_tool_name(tool));
        }
    }
}

static void test_connected(void)
{
    KfWindow *window = kf_drive_open("plane-30.tess");
    assert_connected(window, KF_TOOL_PORE, KF_PORE);
    assert_connected(window, KF_TOOL_CRACK, KF_CRACK);
    kf_drive_close(window);

    window = kf_drive_open(NULL);
    assert_connected(window, KF_TOOL_PORE, KF_PORE);
    assert_connected(window, KF_TOOL_CRACK, KF_CRACK);
    assert_connected(window, KF_TOOL_CHANNEL, KF_CHANNEL);
    kf_drive_close(window);
}

static void test_side_to_side(void)
{
    KfWindow *window = kf_drive_open("box-60.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfBox box = mesh->bounds;
    kf_hand_act(window, "win.look", "front");
    for (int i = 0; i < 18; i++) {
        const double z = box.min.z + (box.max.z - box.min.z) * (0.15 + 0.04 * i);
        const double margin = (box.max.x - box.min.x) / 100;
        kf_hand_act(window, "win.clear", NULL);
        set_brush(window, (KfBrush){.tool = KF_TOOL_PORE + i % 3, .width = margin});
        stroke(window, kf_drive_locate(window, kf_vec3(box.min.x + margin, box.min.y, z)),
               kf_drive_locate(window, kf_vec3(box.max.x + 5 * margin, box.min.y, z)), 1);
        for (KfModel model = KF_MODEL_PAPER; model <= KF_MODEL_CONSISTENT; model++) {
            g_autoptr(KfVoidClusters) clusters = kf_void_clusters_new(
                fabric_of(window), kf_document_get_subdivision(document), model, KF_AXIS_X);
            g_assert_cmpint(clusters->count, ==, 1);
            g_assert_true(clusters->percolates[0]);
        }
    }
    kf_drive_close(window);
}

/* No vertex has three cracks, and only the two on the sides x0 and x1 have one. */
static void assert_one_path_across(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    unsigned ends = 0;
    for (int32_t vertex = 0; vertex < mesh->first[KF_EDGE]; vertex++) {
        int n_cracks = 0;
        for (int32_t i = mesh->coboundary.start[vertex]; i < mesh->coboundary.start[vertex + 1];
             i++)
            n_cracks += fabric->volume[mesh->coboundary.element[i]] > 0;
        g_assert_cmpint(n_cracks, <=, 2);
        g_assert_true(n_cracks != 1 || mesh->sides[vertex] & (1 << KF_SIDE_X0 | 1 << KF_SIDE_X1));
        ends |= n_cracks == 1 ? mesh->sides[vertex] : 0;
    }
    g_assert_cmpuint(ends, ==, 1 << KF_SIDE_X0 | 1 << KF_SIDE_X1);
    g_assert_cmpint(count_pieces(fabric), ==, 1);
}

static void test_line_across_a_plane(void)
{
    KfWindow *window = kf_drive_open("plane-30.tess");
    for (int i = 0; i < 2 * 12; i++) {
        const double y = 0.04 + 0.0417 * (i - i % 2);
        kf_hand_act(window, "win.clear", NULL);
        set_brush(window,
                  (KfBrush){.tool = i % 2 ? KF_TOOL_CRACK : KF_TOOL_FRACTURE, .width = 0.01});
        stroke(window, kf_drive_locate(window, kf_vec3(0.005, y, 0)),
               kf_drive_locate(window, kf_vec3(1.02, y, 0)), 5);
        if (g_getenv("KITEFLOW_SHOTS") && i % 6 < 2) {
            g_autofree char *name = g_strdup_printf("line-%02d", i);
            kf_drive_settle(window);
            kf_drive_shot(kf_drive_find(window, "viewport"), name);
        }
        g_test_message("%s at y = %g", i % 2 ? "Cracks" : "Fracture", y);
        assert_one_path_across(fabric_of(window));
    }
    kf_drive_close(window);
}

static void test_broken_beside_the_sample(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    const KfPixel from = kf_drive_locate(window, kf_vec3(0.1, 0.1, 0));
    set_brush(window, (KfBrush){.tool = KF_TOOL_PORE, .width = 1});
    kf_hand_press(window, from);
    const KfVec3 way[] = {kf_vec3(0.1, -0.1, 0), kf_vec3(0.9, -0.1, 0), kf_vec3(0.9, 0.1, 0)};
    for (size_t i = 0; i < G_N_ELEMENTS(way); i++) {
        const KfPixel to = kf_drive_locate(window, way[i]);
        (i < 2 ? kf_hand_drag : kf_hand_release)(window, (KfPixel){to.x - from.x, to.y - from.y});
    }
    g_assert_cmpint(kf_fabric_porosity(fabric_of(window)).count[KF_PORE], ==, 2);
    kf_drive_close(window);
}

static void test_never_narrows(void)
{
    KfWindow *window = kf_drive_open(NULL);
    KfDocument *document = kf_window_get_document(window);
    g_autoptr(KfFabric) before = kf_fabric_copy(fabric_of(window));
    const double permeability = kf_document_get_solution(document)->permeability;
    set_brush(window, (KfBrush){.tool = KF_TOOL_FRACTURE, .width = 1});
    stroke(window, kf_hand_aim(window, 0.2, 0.5), kf_hand_aim(window, 0.8, 0.5), 1);
    set_brush(window, (KfBrush){.tool = KF_TOOL_CRACK, .width = 1, .radius = 2});
    stroke(window, kf_hand_aim(window, 0.4, 0.5), kf_hand_aim(window, 0.6, 0.5), 1);
    kf_drive_settle(window);
    g_assert_cmpuint(fabric_of(window)->revision, !=, before->revision);
    for (int32_t a = 0; a < before->mesh->n_elements; a++)
        g_assert_cmpfloat(fabric_of(window)->volume[a], >=, before->volume[a]);
    g_assert_cmpfloat(kf_document_get_solution(document)->permeability, >=, permeability);

    /* Setting an aperture does narrow, and opens nothing. */
    const KfPorosity opened = kf_fabric_porosity(fabric_of(window));
    g_autoptr(GArray) faces = kf_selection_new();
    kf_select_by_size(before->mesh, KF_FACE, 0, INFINITY, faces);
    kf_viewer_set_selection(kf_document_get_viewer(document), faces);
    kf_hand_click(window, "resize_voids");
    const KfPorosity resized = kf_fabric_porosity(fabric_of(window));
    g_assert_cmpint(resized.count[KF_CRACK], ==, opened.count[KF_CRACK]);
    g_assert_cmpfloat(resized.of_kind[KF_CRACK], <, opened.of_kind[KF_CRACK] / 2);
    kf_drive_close(window);
}

static void test_absurd_apertures(void)
{
    KfWindow *window = kf_drive_open(NULL);
    kf_drive_side(window, "voids");
    adw_combo_row_set_selected(kf_drive_find(window, "placement"), KF_PLACEMENT_RANDOM);
    kf_hand_click(window, "realise");
    kf_drive_settle(window);
    kf_drive_shot(window, "absurd-apertures");
    g_assert_true(g_pattern_match_simple("*Apertures reach * in a sample of 1.32 mm*Fitted*",
                                         gtk_label_get_text(kf_drive_find(window, "reached"))));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/brush/connected", test_connected);
    g_test_add_func("/brush/side-to-side", test_side_to_side);
    g_test_add_func("/brush/broken-beside-the-sample", test_broken_beside_the_sample);
    g_test_add_func("/brush/never-narrows", test_never_narrows);
    g_test_add_func("/brush/absurd-apertures", test_absurd_apertures);
    g_test_add_func("/brush/line-across-a-plane", test_line_across_a_plane);
    return g_test_run();
}
