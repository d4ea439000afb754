#include "io/table/table.h"
#include "support/support.h"

#include <string.h>

static KfTable *parse(const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return kf_table_parse(bytes, "a.csv", 0, error);
}

static void test_fields_and_lines(void)
{
    g_autoptr(KfTable) table = parse("# note\n a , \"b,\"\"c\"\"\nd\" ,,\n\n,,\nlast", NULL);
    g_assert_cmpuint(table->rows->len, ==, 2);
    const KfRow *row = kf_table_get_row(table, 0);
    g_assert_cmpint(row->line, ==, 2);
    g_assert_cmpint(row->n_fields, ==, 2);
    g_assert_cmpstr(kf_table_get_field(table, row, 0), ==, "a");
    g_assert_cmpstr(kf_table_get_field(table, row, 1), ==, "b,\"c\"\nd");
    g_assert_cmpstr(kf_table_get_field(table, row, 9), ==, "");
    g_assert_cmpint(kf_table_get_row(table, 1)->line, ==, 6);
}

static void test_open_quote(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(parse("a\n\"b\nc\n", &error));
    kf_assert_message(error, "a.csv:2: A quotation mark is not closed.");
}

static void test_numbers(void)
{
    static const struct {
        const char *text;
        double second_field; /* 0 where it is ambiguous */
    } cases[] = {
        {"a,1.234", 1.234},         {"a;1,234", 1.234},         {"a\t0,5", 0.5},
        {"a;1.234;0,5", 1234},      {"a;1.234;0.5", 1.234},     {"a,\"1,234\",0.5", 1234},
        {"a;1.234,5", 1234.5},      {"a;1\u00a0234,5", 1234.5}, {"a,\"1,234,567\"", 1234567},
        {"sep=;\na;3,1E-4", 31e-5}, {"a,\"1,234\"", 0},         {"a;1.234", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(KfTable) table = parse(cases[i].text, NULL);
        g_autoptr(GError) error = NULL;
        double value = 0;
        if (!kf_table_read_number(table, kf_table_get_row(table, 0), 1, &value, &error))
            kf_assert_message(error, "a.csv:1: *decimal mark or a thousands separator*");
        g_assert_cmpfloat(value, ==, cases[i].second_field);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/fields-and-lines", test_fields_and_lines);
    g_test_add_func("/table/open-quote", test_open_quote);
    g_test_add_func("/table/numbers", test_numbers);
    return g_test_run();
}
