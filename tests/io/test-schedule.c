/* Boundary values against time: from tables, and through a project's JSON. */
#include "io/json/conditions-json.h"
#include "io/table/schedule-table.h"
#include "support/support.h"

static KfSchedule *parse(const char *text, KfConditionKind kind, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    return kf_schedule_parse(bytes, "t.csv", KF_SIDE_X1, kind, error);
}

static void test_forms(void)
{
    const char *const forms[] = {
        "0,1000\n0.5,2500\n",
        "time,pressure\r\n0,1000\r\n\r\n0.5,2500",
        "\ufeff2nd pump test\nZeit [ms];Druck [kPa]\n0;1\n500;2,5\n",
        "P (BAR)\tt (µs)\n0.01\t0\n0.025\t5e5\n",
        "row,time_s,x0,x1_MPa,note\n1,0,7,1e-3,start\n2,0.5,7,2.5e-3,\n",
        "Time,Pressure\n[ms],[kPa]\n0,1\n500,2.5\n",
        "t (in s),Pressure (K Pa)\n0,1\n0.5,2.5\n",
        "TimeMs,PressureKPa\n0,1\n500,2.5\n",
        "# time (ms)  pressure (kPa)\n0 1\n500 2.5\n",
        ",t,p(t)\n,0,1000\n,.5,2500\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfSchedule) schedule = parse(forms[i], KF_PRESSURE, &error);
        g_assert_no_error(error);
        kf_assert_close(kf_schedule_value_at(schedule, -1), 1000, 1e-12);
        kf_assert_close(kf_schedule_value_at(schedule, 0.1), 1300, 1e-12);
        kf_assert_close(kf_schedule_value_at(schedule, 9), 2500, 1e-12);
    }
}

static void test_jump(void)
{
    g_autoptr(KfSchedule) schedule = parse("t (min),Q (ml/min)\n1,60\n1,-120\n", KF_RATE, NULL);
    kf_assert_close(kf_schedule_value_at(schedule, 60), 1e-6, 1e-12);
    kf_assert_close(kf_schedule_value_at(schedule, 60.1), -2e-6, 1e-12);
    kf_assert_close(kf_schedule_mean(schedule, 0, 120), -0.5e-6, 1e-12);
}

static void test_units_in_one_word(void)
{
    g_autoptr(KfSchedule) schedule =
        parse("TimeMin,PressureKPa\n0,0\n1,10\n2,20\n", KF_PRESSURE, NULL);
    g_assert_cmpfloat(schedule->knot[2].time, ==, 120);
    g_assert_cmpfloat(schedule->knot[2].value, ==, 20e3);
}

static void test_faults(void)
{
    const char *const cases[][2] = {
        {"", "t.csv: No row has*"},
        {"0,1\n2,1\n1,1\n", "t.csv:3: *“1” is earlier*"},
        {"0,1\n1,\n", "t.csv:2: A row needs both*"},
        {"t,p\n0,high\n1,2\n", "t.csv:2: “high” is not*"},
        {"0,1\n1,1e99\n", "t.csv:2: *too large*"},
        {"t,p (torr)\n0,1\n", "t.csv:1: *no known unit of pressure*"},
        {"t,rate_m3_s\n0,1\n", "t.csv:1: *no known unit of pressure*"},
        {"t,p\ns,torr\n0,1\n", "t.csv:2: “torr” has no known unit*"},
        {"t,p (1000 Pa)\n0,1\n", "t.csv:1: *no known unit*"},
        {"t,pressure_torr\n0,1\n", "t.csv:1: *no known unit of pressure*"},
        {"t,p\n0,1\n0,5,2\n", "t.csv:3: *more numbers than*"},
        {"a,b,c\n0,1,2\n", "t.csv:2: *“time” and one “x1”."},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse(cases[i][0], KF_PRESSURE, &error));
        kf_assert_message(error, cases[i][1]);
    }
}

static void test_json(void)
{
    g_auto(KfConditions) conditions = {
        .on = {[KF_SIDE_Y1] = {KF_RATE, 0, parse("0,1\n2,-3\n", KF_RATE, NULL)},
               [KF_WALL] = {KF_PRESSURE, -4, NULL}},
        .fluid_compressibility = 1e-9,
        .solid_compressibility = 1e-10,
        .initial_pressure = 7,
        .step = 0.1,
        .end_time = 3,
    };
    g_autoptr(JsonObject) section = kf_conditions_to_json(&conditions, true);
    g_auto(KfConditions) same = {0};
    g_assert_true(kf_conditions_from_json(section, &same, NULL));
    g_assert_true(kf_conditions_equal(&conditions, &same, true));

    json_object_remove_member(kf_json_get_object(kf_json_get_object(section, "sides"), "wall"),
                              "value");
    g_auto(KfConditions) damaged = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(kf_conditions_from_json(section, &damaged, &error));
    kf_assert_message(error, "*“wall” cannot be read*");
    g_assert_false(kf_conditions_equal(&conditions, &damaged, false));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/schedule/forms", test_forms);
    g_test_add_func("/schedule/jump", test_jump);
    g_test_add_func("/schedule/units-in-one-word", test_units_in_one_word);
    g_test_add_func("/schedule/faults", test_faults);
    g_test_add_func("/schedule/json", test_json);
    return g_test_run();
}
