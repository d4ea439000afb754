/* Written .tess files, against those that Neper wrote. */
#include "base/number.h"
#include "io/tess/tess-writer.h"
#include "io/tess/tess.h"
#include "support/support.h"

#include <string.h>

static char *dup_written(const KfMesh *mesh)
{
    g_autoptr(GBytes) text = kf_tess_format(mesh, NULL, NULL);
    return g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
}

static void assert_same(const void *one, const void *other, size_t size)
{
    g_assert_cmpmem(one, one ? size : 0, other, other ? size : 0);
}

static void assert_same_copies(const KfMesh *mesh, const KfMesh *again)
{
    g_assert_true(!mesh->copy == !again->copy);
    assert_same(mesh->copy, again->copy, mesh->n_elements * sizeof(KfCopy));
    assert_same(mesh->axis_kind, again->axis_kind, sizeof mesh->axis_kind);
    assert_same(&mesh->length, &again->length, sizeof mesh->length);
}

static void test_reads_back(const void *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(GBytes) text = kf_tess_format(mesh, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfMesh) again = kf_tess_parse(text, name, NULL, &error);
    g_assert_no_error(error);

    const size_t n_parts = (size_t)mesh->boundary.start[mesh->n_elements];
    const size_t n_cells = (size_t)kf_mesh_count(mesh, mesh->dimension);
    assert_same(mesh->first, again->first, sizeof mesh->first);
    assert_same(mesh->boundary.element, again->boundary.element, n_parts * sizeof(int32_t));
    assert_same(mesh->boundary.sign, again->boundary.sign, n_parts);
    assert_same(mesh->measure, again->measure, mesh->n_elements * sizeof(double));
    assert_same(mesh->cell_label, again->cell_label, n_cells * sizeof(int32_t));
    assert_same(mesh->cell_group, again->cell_group, n_cells * sizeof(int32_t));
    assert_same_copies(mesh, again);
}

static GStrv dup_words_from(const char *text, const char *section)
{
    const char *start = strstr(text, section);
    g_assert_nonnull(start);
    return g_regex_split_simple("\\s+", start, 0, 0);
}

static bool parse_word(const char *word, double *value)
{
    return kf_number_parse(word, word + strlen(word), value);
}

/* Word for word, but for the spelling of numbers. */
static void test_domain_is_nepers(const void *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autofree char *original = kf_test_dup_text(name);
    g_autofree char *written = dup_written(mesh);
    g_auto(GStrv) theirs = dup_words_from(original, "**domain");
    g_auto(GStrv) ours = dup_words_from(written, "**domain");
    g_assert_cmpuint(g_strv_length(ours), ==, g_strv_length(theirs));
    for (size_t i = 0; theirs[i]; i++) {
        double one = 0;
        double other = 0;
        if (parse_word(ours[i], &one) && parse_word(theirs[i], &other))
            g_assert_cmpfloat(one, ==, other);
        else
            g_assert_cmpstr(ours[i], ==, theirs[i]);
    }
}

/* Neper has this face as "1 4 4 1 5 6", with the same edges and plane. */
static void test_face_record(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("one-cube.tess");
    g_autofree char *written = dup_written(mesh);
    g_assert_nonnull(strstr(written, "**face\n 6\n   1 4 4 1 5 6\n     4 -1 -4 -3 -2\n"
                                     "     0 -1 0 0\n     0 0 0 0 0\n"));
}

static void test_no_domain_for_other_shapes(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("sphere-40.tess");
    g_autofree char *written = dup_written(mesh);
    g_assert_null(strstr(written, "**domain"));
}

static void add_for_files(const char *group, const char *const *names, GTestDataFunc test)
{
    for (; *names; names++) {
        g_autofree char *path = g_strdup_printf("/tess-writer/%s/%s", group, *names);
        g_test_add_data_func(path, *names, test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_files("reads-back",
                  (const char *[]){"box-60.tess", "multiscale-30.tess", "periodic-50.tess",
                                   "plane-30.tess", "regularized-200.tess", "sphere-40.tess",
                                   "squares-16.tess", NULL},
                  test_reads_back);
    add_for_files("domain",
                  (const char *[]){"one-cube.tess", "box-60.tess", "voronoi-20.tess",
                                   "squares-16.tess", "plane-30.tess", NULL},
                  test_domain_is_nepers);
    g_test_add_func("/tess-writer/face-record", test_face_record);
    g_test_add_func("/tess-writer/no-domain-for-other-shapes", test_no_domain_for_other_shapes);
    return g_test_run();
}
