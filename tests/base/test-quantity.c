/* Pressures, flow rates and the like, as people type and read them. */
#include "base/quantity.h"
#include "support/support.h"

static void test_parse(void)
{
    static const struct {
        KfFlowQuantity quantity;
        const char *text;
        double value;
    } cases[] = {
        {KF_QUANTITY_PRESSURE, "250", 250},
        {KF_QUANTITY_PRESSURE, "2 MPa", 2e6},
        {KF_QUANTITY_PRESSURE, "2mPa", 2e-3},
        {KF_QUANTITY_PRESSURE, "2 mpa", 2e6},
        {KF_QUANTITY_PRESSURE, " -1,5 bar ", -1.5e5},
        {KF_QUANTITY_PRESSURE, "4 × 10⁷ Pa", 4e7},
        {KF_QUANTITY_FLOW_RATE, "1 mL/min", 1e-6 / 60},
        {KF_QUANTITY_FLOW_RATE, "3ml / h", 3e-6 / 3600},
        {KF_QUANTITY_FLOW_RATE, "6 \u00b5L/min", 1e-10},
        {KF_QUANTITY_FLOW_RATE, "2e-12 m³/s", 2e-12},
        {KF_QUANTITY_TIME, "5 ms", 5e-3},
        {KF_QUANTITY_TIME, "2min", 120},
        {KF_QUANTITY_VISCOSITY, "1.2 mPa·s", 1.2e-3},
        {KF_QUANTITY_VISCOSITY, "3 cP", 3e-3},
        {KF_QUANTITY_PERMEABILITY, "10 mD", 9.869233e-15},
        {KF_QUANTITY_PERMEABILITY, "1e-15 m²", 1e-15},
        {KF_QUANTITY_COMPRESSIBILITY, "0.45 1/GPa", 4.5e-10},
        {KF_QUANTITY_COMPRESSIBILITY, "0.41/GPa", 4.1e-10},
        {KF_QUANTITY_COMPRESSIBILITY, "2.7e-11/Pa", 2.7e-11},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = 0;
        g_assert_true(kf_quantity_parse(cases[i].quantity, cases[i].text, &value, NULL));
        kf_assert_close(value, cases[i].value, 1e-14);
    }
}

static void test_refused(void)
{
    static const char *const texts[] = {"",         "MPa",       "2 mL/min", "2 furlongs",
                                        "2 k Pa 3", "1e308 GPa", "nan Pa",   "2 \xff"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;
        g_assert_false(kf_quantity_parse(KF_QUANTITY_PRESSURE, texts[i], &value, &error));
        kf_assert_message(error, "“*” is not a pressure.*");
    }
}

static void test_readable(void)
{
    static const struct {
        KfFlowQuantity quantity;
        double value;
        const char *text;
    } cases[] = {
        {KF_QUANTITY_PRESSURE, 0, "0 Pa"},
        {KF_QUANTITY_PRESSURE, 1000, "1 kPa"},
        {KF_QUANTITY_PRESSURE, -2.5e6, "-2.5 MPa"},
        {KF_QUANTITY_FLOW_RATE, 1e-6 / 60, "1 mL/min"},
        {KF_QUANTITY_FLOW_RATE, 2e-12, "2 × 10⁻¹² m³/s"},
        {KF_QUANTITY_PERMEABILITY, 2 * 9.869233e-13, "2 D"},
        {KF_QUANTITY_PERMEABILITY, 1e-15, "1 × 10⁻¹⁵ m²"},
        {KF_QUANTITY_TIME, 0.5, "500 ms"},
        {KF_QUANTITY_COMPRESSIBILITY, 4.5e-10, "4.5 × 10⁻¹⁰ /Pa"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const KfText text = kf_quantity_readable(cases[i].quantity, cases[i].value, 6);
        double value = NAN;
        g_assert_cmpstr(text.text, ==, cases[i].text);
        g_assert_true(kf_quantity_parse(cases[i].quantity, text.text, &value, NULL));
        kf_assert_close(value, cases[i].value, 1e-14);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quantity/parse", test_parse);
    g_test_add_func("/quantity/refused", test_refused);
    g_test_add_func("/quantity/readable", test_readable);
    return g_test_run();
}
