#include "base/units.h"
#include "support/support.h"

static void test_lengths(void)
{
    static const struct {
        const char *text;
        double metres;
    } cases[] = {{"1um", 1e-6},   {"2.4mm", 2.4e-3},  {"1 µm", 1e-6}, {"1 \u03bcm", 1e-6},
                 {"1e-6m", 1e-6}, {"2,5 CM", 2.5e-2}, {"mm", 1e-3},   {"3 microns", 3e-6}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        double metres = 0;
        g_assert_true(kf_length_parse(cases[i].text, &metres, NULL));
        kf_assert_close(metres, cases[i].metres, 1e-15);
        g_assert_true(kf_length_parse(kf_length_readable(cases[i].metres).text, &metres, NULL));
        kf_assert_close(metres, cases[i].metres, 1e-15);
    }
}

static void test_bad_lengths(void)
{
    static const char *const texts[] = {"", "1", "1 inch", "0mm", "-1um", "nanm", "1e308km"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        double metres = 0;
        g_assert_false(kf_length_parse(texts[i], &metres, &error));
        kf_assert_message(error, "*length*");
    }
}

static void test_prefixes(void)
{
    g_assert_cmpstr(kf_length_readable(2400e-6).text, ==, "2.4 mm");
    g_assert_cmpstr(kf_length_readable(0.99999e-3).text, ==, "1 mm");
    g_assert_cmpstr(kf_darcy_readable(3.7229e-12).text, ==, "3.77 D");
    g_assert_cmpstr(kf_darcy_readable(1e-15).text, ==, "1.01 mD");
    g_assert_cmpfloat(kf_unit_assume(100), ==, 1e-6);
    g_assert_cmpfloat(kf_unit_assume(99), ==, 1e-3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/units/lengths", test_lengths);
    g_test_add_func("/units/bad-lengths", test_bad_lengths);
    g_test_add_func("/units/prefixes", test_prefixes);
    return g_test_run();
}
