#include "base/advice.h"
#include "base/error.h"

static void check_message(KfProgram program, KfAdvice advice, const char *expected)
{
    kf_advice_set_program(program);
    g_autoptr(GError) error = NULL;
    kf_fail(&error, KF_ERROR_VALUE, "a. b --c.raw has no shape.");
    g_assert_false(kf_error_advise(&error, advice));
    g_assert_error(error, KF_ERROR, KF_ERROR_VALUE);
    g_assert_cmpstr(error->message, ==, expected);
}

static void test_each_program_has_its_wording(void)
{
    const KfAdvice advice = {"Use --shape.", "Enter it."};
    check_message(KF_PROGRAM_COMMAND_LINE, advice, "a. b --c.raw has no shape. Use --shape.");
    check_message(KF_PROGRAM_WINDOW, advice, "a. b --c.raw has no shape. Enter it.");
}

static void test_missing_wording_adds_nothing(void)
{
    check_message(KF_PROGRAM_WINDOW, (KfAdvice){"Use --shape.", NULL},
                  "a. b --c.raw has no shape.");
    g_assert_false(kf_error_advise(NULL, (KfAdvice){"Use --shape.", "Enter it."}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/advice/each-program-has-its-wording", test_each_program_has_its_wording);
    g_test_add_func("/advice/missing-wording-adds-nothing", test_missing_wording_adds_nothing);
    return g_test_run();
}
