#include "base/random.h"
#include "io/tess/tess.h"
#include "support/support.h"

#include <string.h>

static KfMesh *parse(const char *text, size_t length, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, length);
    return kf_tess_parse(bytes, "a.tess", NULL, error);
}

/* Reads a file of tests/data with the first `old` in it replaced. */
static KfMesh *parse_edited(const char *name, const char *old, const char *new, GError **error)
{
    g_autofree char *original = kf_test_dup_text(name);
    g_autoptr(GString) text = g_string_new(original);
    g_assert_cmpuint(g_string_replace(text, old, new, 1), ==, 1);
    return parse(text->str, text->len, error);
}

static void assert_edits_fail(const char *name, const char *const (*edits)[3], size_t n_edits)
{
    for (size_t i = 0; i < n_edits; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfMesh) mesh = parse_edited(name, edits[i][0], edits[i][1], &error);
        kf_assert_message(error, edits[i][2]);
        g_assert_null(mesh);
    }
}

static void test_harmless_edits(void)
{
    static const char *const edits[][2] = {
        {"3.5", "2.0"},
        {"3.5", "3.3"},
        {"***tess\n", "\xef\xbb\xbf\r\n***tess\r\t"},
        {"*crysym", "*new 1 2 three\n *crysym"},
        {" **vertex", " **future\n *id 7 7\n **vertex"},
        {"4 -1 -4 -3 -2", "4 -3 -1 -2 -4"},
        {"1 4 4 1 5 6", "1 4 6 5 1 4"},
        {"***end", "***end\nnotes"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfMesh) mesh = parse_edited("one-cube.tess", edits[i][0], edits[i][1], &error);
        g_assert_no_error(error);
        kf_assert_close(mesh->volume, 1, 1e-14);
    }
}

static void test_labels_and_groups(void)
{
    g_autoptr(KfMesh) mesh =
        parse_edited("one-cube.tess", "*crysym", "*group 2 *id 71 *crysym", NULL);
    g_assert_cmpint(kf_mesh_label_of(mesh, mesh->first[KF_POLYHEDRON]), ==, 71);
    g_assert_cmpint(kf_mesh_label_of(mesh, mesh->first[KF_FACE]), ==, 1);
    g_assert_cmpint(mesh->cell_group[0], ==, 2);
}

static void test_broken_records(void)
{
    static const char *const edits[][3] = {
        {"3.5", "1.10", "a.tess:3: The file has format 1.10*"},
        {"3.5", "3,5", "a.tess:3: Expected a finite number with a decimal point*"},
        {"3 standard", "1 standard", "a.tess:5: The dimension must be 2 or 3*"},
        {"**cell\n  1", "**cell\n  2", "a.tess:7: The count of cells is 2 here, but 1*"},
        {"**cell\n  1", "**cell\n  2000001", "a.tess:7: *too many cells*"},
        {"**vertex\n 8", "**vertex\n 30000000", "a.tess:16: *too short for a count*"},
        {"**vertex\n 8", "**vertex\n -8", "a.tess:16: A count cannot be negative*"},
        {"**vertex\n 8", "**vertex\n 9", "a.tess:25: “**edge” comes too early*"},
        {"**vertex\n 8", "**vertex\n 7", "a.tess:24: “8” is left over*"},
        {"2  1.000000000000", "2  1,0", "a.tess:18: *decimal point, not “1,0”."},
        {"2  1.000000000000", "2  nan", "a.tess:18: Expected a finite number*"},
        {"2  1.000000000000", "2  0", "a.tess:36: Edge 10 has no length*"},
        {"2  6 5 0", "3  6 5 0", "a.tess:28: Expected record 2 of “**edge”, not 3*"},
        {"2  6 5 0", "2  6 9 0", "a.tess:28: Edge 2 lists vertex 9, which does not exist."},
        {"2  6 5 0", "2  6 6 0", "a.tess:28: Edge 2 joins vertex 6 to itself."},
        {"4 -1 -4 -3 -2", "4 -1 -4 -3 13", "a.tess:41: Face 1 lists edge 13*"},
        {"4 -1 -4 -3 -2", "4 -1 -4 -3 2", "a.tess:41: *face 1 do not form one closed loop*"},
        {"4 -1 -4 -3 -2", "3 -1 -4 -3", "a.tess:42: Face 1 must have as many edges*"},
        {"1 4 4 1 5 6", "1 4 4 5 1 6", "a.tess:41: The vertices of face 1 do not match*"},
        {"1 6 1 2 3 4 5 6", "1 5 1 2 3 4 5", "a.tess:67: Polyhedron 1 is not closed*"},
        {"1 6 1 2 3 4 5 6", "1 6 1 2 3 4 5 0", "a.tess:67: Polyhedron 1 lists face 0*"},
        {"1 6 1 2 3 4 5 6", "1 6 1 2 -3 4 5 6", "a.tess:67: *has the wrong sign."},
        {"1 6 1 2 3 4 5 6", "1 6 -1 -2 -3 -4 -5 -6", "a.tess:67: Polyhedron 1 is inside out*"},
        {"**polyhedron", "**other", "a.tess:*: The “**polyhedron” section is missing*"},
        {"**domain", "**edge", "a.tess:68: The file has a second “**edge” section."},
    };
    assert_edits_fail("one-cube.tess", edits, G_N_ELEMENTS(edits));
}

static void test_broken_periodicity(void)
{
    static const char *const edits[][3] = {
        {"78 18 -1 1 0", "78 19 -1 1 0",
         "a.tess:*: Vertex 78 is not a periodic copy of vertex 19*"},
        {"78 18 -1 1 0", "78 999 -1 1 0", "*does not exist*"},
        {"78 18 -1 1 0", "78 18 0 0 0", "*must be shifted*"},
        {"47 14 -1 1 0 -1", "47 14 -1 0 0 -1", "*Face 47 is not a periodic copy of face 14*"},
        {"175\n   47 14 -1 1 0 -1", "174", "*Face 14 lies on the outside, but has no periodic*"},
    };
    assert_edits_fail("periodic-50.tess", edits, G_N_ELEMENTS(edits));
}

static void test_other_files(void)
{
    static const char *const cases[][2] = {
        {"", "a.tess: The file is empty."},
        {"***tesr\n **format\n 2.1 \x81", "a.tess: This is a raster tessellation*"},
        {"\xef\xbb\xbf$MeshFormat\n2.2 0 8\n", "a.tess: This is a finite-element mesh*"},
        {"dimension,id,volume\n", "a.tess:1: This is not a Neper tessellation*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse(cases[i][0], strlen(cases[i][0]), &error));
        kf_assert_message(error, cases[i][1]);
    }
}

static void test_truncated_anywhere(void)
{
    g_autofree char *text = kf_test_dup_text("one-cube.tess");
    const size_t whole = (size_t)(strstr(text, "***end") - text) + strlen("***end");
    for (size_t length = strlen("***tess"); length < whole; length++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse(text, length, &error));
        kf_assert_message(error, "a.tess:*truncated*");
    }
}

static void test_mutations(void)
{
    static const char *const names[] = {"one-cube.tess", "squares-16.tess", "voronoi-20.tess"};
    static const char characters[] = "0123456789-*e. \n";
    KfRandom random = kf_random_stream(2, 0);
    for (size_t i = 0; i < 1500; i++) {
        g_autofree char *text = kf_test_dup_text(names[i % G_N_ELEMENTS(names)]);
        const size_t length = strlen(text);
        for (size_t n = 0; n <= i % 4; n++)
            text[kf_random_below(&random, (int32_t)length)] =
                characters[kf_random_below(&random, sizeof characters - 1)];
        g_autoptr(GError) error = NULL;
        g_autoptr(KfMesh) mesh = parse(text, length, &error);
        g_autoptr(KfSubdivision) subdivision =
            mesh ? kf_test_subdivide(mesh, KF_WEIGHTS_PAPER) : NULL;
        if (!mesh)
            kf_assert_message(error, "a.tess:*");
        for (int32_t link = 0; mesh && link < subdivision->n_links; link++)
            g_assert_true(isfinite(subdivision->weight[link]) && subdivision->weight[link] >= 0);
    }
}

static void cancel_at_once(const char *stage G_GNUC_UNUSED, double fraction G_GNUC_UNUSED,
                           void *data)
{
    g_cancellable_cancel(data);
}

static void test_cancellation(void)
{
    g_autoptr(GFile) file = kf_test_file("one-cube.tess");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const KfProgress progress = {cancellable, cancel_at_once, cancellable};
    g_assert_null(kf_tess_read(file, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tess/harmless-edits", test_harmless_edits);
    g_test_add_func("/tess/labels-and-groups", test_labels_and_groups);
    g_test_add_func("/tess/broken-records", test_broken_records);
    g_test_add_func("/tess/broken-periodicity", test_broken_periodicity);
    g_test_add_func("/tess/other-files", test_other_files);
    g_test_add_func("/tess/truncated-anywhere", test_truncated_anywhere);
    g_test_add_func("/tess/mutations", test_mutations);
    g_test_add_func("/tess/cancellation", test_cancellation);
    return g_test_run();
}
