#include "canvas/scale.h"
#include "support/support.h"

static void assert_labels(KfScale scale, int wanted, const char *expected)
{
    const KfTicks ticks = kf_scale_ticks(scale, wanted);
    g_autoptr(GString) labels = g_string_new(NULL);
    for (int i = 0; i < ticks.count; i++)
        g_string_append_printf(labels, "%s%s", i ? " " : "", ticks.label[i].text);
    g_assert_cmpstr(labels->str, ==, expected);
}

static void test_ticks(void)
{
    assert_labels((KfScale){0, 1, false}, 5, "0 0.2 0.4 0.6 0.8 1");
    assert_labels((KfScale){-0.35, 0.25, false}, 3, "-0.2 0 0.2");
    assert_labels((KfScale){1e-12, 1e-4, true}, 4, "10⁻¹² 10⁻¹⁰ 10⁻⁸ 10⁻⁶ 10⁻⁴");
    assert_labels((KfScale){1, 1000, true}, 5, "1 10 100 1000");
    assert_labels((KfScale){0.003, 0.1, true}, 6, "0.005 0.01 0.02 0.05 0.1");
    assert_labels((KfScale){20, 60, true}, 4, "20 30 40 50 60");
    assert_labels((KfScale){0, 1.5e5, false}, 3, "0 5 × 10⁴ 1 × 10⁵ 1.5 × 10⁵");
    assert_labels((KfScale){4e-4, 3e-3, true}, 6, "5 × 10⁻⁴ 1 × 10⁻³ 2 × 10⁻³");
}

static void test_degenerate_ranges(void)
{
    const double ends[][2] = {{0, 0}, {3, 3}, {-2, -2}, {-1, 5}, {INFINITY, -INFINITY}, {NAN, 1}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(ends); i++) {
        const KfScale scale =
            kf_scale_round(kf_scale_between(ends[i / 2][0], ends[i / 2][1], i % 2));
        g_assert_cmpfloat(scale.min, <, scale.max);
        kf_assert_close(kf_scale_position(scale, kf_scale_value(scale, 0.3)), 0.3, 1e-9);
        g_assert_cmpint(kf_scale_ticks(scale, 5).count, >=, 2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scale/ticks", test_ticks);
    g_test_add_func("/scale/degenerate-ranges", test_degenerate_ranges);
    return g_test_run();
}
