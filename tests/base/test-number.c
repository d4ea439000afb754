#include "base/number.h"
#include "base/random.h"

#include <glib.h>
#include <math.h>
#include <string.h>

static bool parse(const char *text, double *value)
{
    return kf_number_parse(text, text + strlen(text), value);
}

static void test_rounds_like_the_library(void)
{
    static const char *const formats[] = {"%.12f", "%.17g", "%.3e", "%.15g", "%.25f"};
    KfRandom random = kf_random_stream(1, 0);
    for (size_t i = 0; i < 50000; i++) {
        const double drawn =
            (kf_random_uniform(&random) - 0.5) * pow(10, kf_random_below(&random, 60) - 30);
        char text[128];
        g_ascii_formatd(text, sizeof text, formats[i % G_N_ELEMENTS(formats)], drawn);
        double value = 0;
        g_assert_true(parse(text, &value));
        g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
        g_assert_true(parse(kf_number_exact(drawn).text, &value));
        g_assert_cmpfloat(value, ==, drawn);
    }
}

static void test_refuses_what_is_no_number(void)
{
    static const char *const texts[] = {"",   "-",  ".",   "e5",  "1e",    "1e+",  "1,5",
                                        " 1", "1 ", "nan", "inf", "1e999", "0x10", "1.2.3"};
    double value = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_assert_false(parse(texts[i], &value));
}

static void test_integers(void)
{
    static const char *const refused[] = {"", "+", "1.0", "2147483648", "18446744073709551617"};
    int32_t value = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(kf_integer_parse(refused[i], strchr(refused[i], '\0'), &value));
    const char *text = "-2147483647";
    g_assert_true(kf_integer_parse(text, strchr(text, '\0'), &value));
    g_assert_cmpint(value, ==, -INT32_MAX);
}

static void test_typed(void)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{" 1e-15 ", 1e-15}, {"1 × 10⁻¹⁵", 1e-15}, {"2,5", 2.5}, {"3.5x10^4", 35000},
                 {"10⁻³", 1e-3},     {"10³", 1000},        {"−2", -2},   {"2 * 10^-3", 2e-3}};
    double value = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(kf_number_parse_typed(cases[i].text, &value));
        g_assert_cmpfloat(value, ==, cases[i].value);
    }
    g_assert_false(kf_number_parse_typed("2³", &value));
    g_assert_false(kf_number_parse_typed("2³e1", &value));
    g_assert_false(kf_number_parse_typed("1,000.5", &value));
}

static void test_writing(void)
{
    g_assert_cmpstr(kf_number_exact(0.00031).text, ==, "0.00031");
    g_assert_cmpstr(kf_number_readable(0.21400001, 3).text, ==, "0.214");
    g_assert_cmpstr(kf_number_readable(3.7229e-12, 3).text, ==, "3.72 × 10⁻¹²");
    g_assert_cmpstr(kf_number_readable(9.996, 3).text, ==, "10.0");
    g_assert_cmpstr(kf_number_readable(-12345, 2).text, ==, "-12000");
    g_assert_cmpstr(kf_number_readable(-0.0, 3).text, ==, "0");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/number/rounds-like-the-library", test_rounds_like_the_library);
    g_test_add_func("/number/refuses-what-is-no-number", test_refuses_what_is_no_number);
    g_test_add_func("/number/integers", test_integers);
    g_test_add_func("/number/typed", test_typed);
    g_test_add_func("/number/writing", test_writing);
    return g_test_run();
}
