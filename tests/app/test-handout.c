/* What a teacher hands out, and what a student keeps from step to step. It needs no window. */
#include "app/learn/handout.h"
#include "app/learn/slide.h"
#include "app/learn/topics.h"
#include "canvas/image.h"
#include "support/support.h"

/* By its number in the lesson for a flat example. */
static const KfStep *flat_step(int number)
{
    int index = 0;
    while (--number > 0)
        index = kf_lesson_find_step(index + 1, 1, KF_FACE);
    return kf_lesson_get_step(index);
}

static void test_cochains_are_kept(void)
{
    g_autoptr(KfMesh) mesh = kf_mesh_new_example(KF_EXAMPLE_TRIANGLES);
    KfExhibit *exhibit = kf_exhibit_new(mesh, "", KF_NO_ELEMENT);
    const int visits[][2] = {{7, 9}, {15, 16}, {9, 6}, {14, 12}};
    for (size_t i = 0; i < G_N_ELEMENTS(visits); i++) {
        kf_exhibit_prepare(exhibit, flat_step(visits[i][0]), false);
        if (i == G_N_ELEMENTS(visits) - 1)
            kf_exhibit_set_degree(exhibit, 2);
        const int degree = exhibit->degree;
        const double before = exhibit->cochain[1];
        kf_exhibit_move(exhibit, (KfMove){1, 5});

        kf_exhibit_prepare(exhibit, flat_step(visits[i][1]), false);
        if (visits[i][1] == 16)
            g_assert_cmpfloat(exhibit->cochain[1], ==, before + 5);
        kf_exhibit_prepare(exhibit, flat_step(visits[i][0]), false);
        g_assert_cmpint(exhibit->degree, ==, degree);
        g_assert_cmpfloat(exhibit->cochain[1], ==, before + 5);
        kf_exhibit_undo_or_redo(exhibit, -1);
        g_assert_cmpfloat(exhibit->cochain[1], ==, before);
    }
    kf_exhibit_unref(exhibit);
}

static int count_pages(GBytes *pdf)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(pdf, &size);
    int count = 0;
    for (gsize i = 0; i + strlen("/MediaBox") < size; i++)
        count += memcmp(bytes + i, "/MediaBox", strlen("/MediaBox")) == 0;
    return count;
}

static void test_whole_lesson(void)
{
    for (int flat = 0; flat <= 1; flat++) {
        const KfExample example = flat ? KF_EXAMPLE_TRIANGLES : KF_EXAMPLE_CUBE;
        g_autoptr(KfMesh) mesh = kf_mesh_new_example(example);
        const KfHandout handout = {mesh, kf_example_title(example), KF_NO_ELEMENT,
                                   .with_answers = !flat, .with_names = flat};
        g_autoptr(GBytes) pdf = kf_handout_encode(&handout, NULL);
        if (cairo_version() < CAIRO_VERSION_ENCODE(1, 17, 0)) /* later ones compress their pages */
            g_assert_cmpint(count_pages(pdf), ==, kf_lesson_count_steps() - 3 * flat);
        g_assert_cmpmem(g_bytes_get_data(pdf, NULL), 4, "%PDF", 4);
        if (!g_getenv("KITEFLOW_SHOTS"))
            continue;
        g_autofree char *path = g_build_filename(g_getenv("KITEFLOW_SHOTS"),
                                                 flat ? "exercises.pdf" : "lesson.pdf", NULL);
        g_file_set_contents(path, g_bytes_get_data(pdf, NULL), (gssize)g_bytes_get_size(pdf), NULL);
    }
}

static KfExhibit *exhibit_new(const KfStep *step, KfExample example)
{
    g_autoptr(KfMesh) mesh = kf_mesh_new_example(example);
    KfExhibit *exhibit = kf_exhibit_new_for_step(step, mesh, "", KF_NO_ELEMENT);
    kf_exhibit_prepare(exhibit, step, false);
    return exhibit;
}

static GArray *dup_notes(KfExhibit *exhibit, const KfStep *step)
{
    return kf_topic_show(exhibit, step, kf_palette_get(false), &(KfDiagram){0});
}

static void test_answers_are_hidden(void)
{
    const KfStep *step = flat_step(7);
    KfExhibit *exhibit = exhibit_new(step, KF_EXAMPLE_TRIANGLES);
    for (int hidden = 0; hidden <= 1; hidden++) {
        exhibit->hides_answers = hidden;
        g_autoptr(GArray) notes = dup_notes(exhibit, step);
        int n_results = 0;
        for (int32_t link = 0; link < exhibit->figure.subdivided->cells[1].count; link++)
            n_results += exhibit->figure.marks[1][link].strength > 0;
        g_assert_cmpint(n_results, ==, hidden ? 0 : 3);
        g_assert_cmpstr(g_array_index(notes, KfNote, 0).value, ==, "a 0-cochain");
        g_assert_true((g_array_index(notes, KfNote, notes->len - 1).value[0] == '_') == hidden);
    }
    kf_exhibit_unref(exhibit);
}

static void test_every_element_is_named(void)
{
    KfExhibit *exhibit = exhibit_new(flat_step(1), KF_EXAMPLE_CUBE);
    g_autoptr(cairo_surface_t) scrap = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    g_autoptr(cairo_t) cr = cairo_create(scrap);
    for (int named = 0; named <= 1; named++) {
        exhibit->figure.shows_names = named;
        g_autoptr(GArray) labels = kf_figure_dup_labels(&exhibit->figure, 16, 580, 480, cr);
        g_assert_cmpuint(labels->len, ==, named ? 8 + 12 + 6 + 1 : 0);
        for (guint i = 0; i < labels->len; i++)
            g_assert_true(g_array_index(labels, KfFigureLabel, i).is_placed);
    }
    kf_exhibit_unref(exhibit);
}

/* The channel's weight gives it a cross-section of 1/16, where a pipe of its width has π/100. */
static void test_channel_beside_a_pipe(void)
{
    const KfStep *step = flat_step(21);
    KfExhibit *exhibit = exhibit_new(step, KF_EXAMPLE_CUBE);
    g_autoptr(GArray) notes = dup_notes(exhibit, step);
    g_autofree char *expected = g_strdup_printf("Q / %.2f", 100 / (16 * G_PI));
    g_assert_cmpstr(g_array_index(notes, KfNote, notes->len - 1).value, ==, expected);
    kf_exhibit_unref(exhibit);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/handout/cochains-are-kept", test_cochains_are_kept);
    g_test_add_func("/handout/whole-lesson", test_whole_lesson);
    g_test_add_func("/handout/answers", test_answers_are_hidden);
    g_test_add_func("/handout/names", test_every_element_is_named);
    g_test_add_func("/handout/channel", test_channel_beside_a_pipe);
    return g_test_run();
}
