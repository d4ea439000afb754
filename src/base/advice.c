#include "base/advice.h"

static KfProgram running_program = KF_PROGRAM_COMMAND_LINE;

void kf_advice_set_program(KfProgram program)
{
    running_program = program;
}

const char *kf_advice_get(KfAdvice advice)
{
    return running_program == KF_PROGRAM_WINDOW ? advice.window : advice.command_line;
}

char *kf_advice_dup_message(const char *statement, KfAdvice advice)
{
    return g_strjoin(" ", statement, kf_advice_get(advice), NULL);
}

bool kf_error_advise(GError **error, KfAdvice advice)
{
    if (error && *error) {
        g_autofree char *statement = (*error)->message;
        (*error)->message = kf_advice_dup_message(statement, advice);
    }
    return false;
}
