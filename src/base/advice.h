/* Advice on what to do about an error or a warning. The two programs have different controls, so it
 * is worded for each, and a message is given the wording of the program that is running. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Translated sentences. Either may be NULL, where that program needs no advice. */
typedef struct {
    const char *command_line; /* _("Give its shape with --shape.") */
    const char *window;       /* _("Enter its shape.") */
} KfAdvice;

typedef enum {
    KF_PROGRAM_COMMAND_LINE, /* the default */
    KF_PROGRAM_WINDOW,
} KfProgram;

/* Call once, before any thread starts. */
void kf_advice_set_program(KfProgram program);

/* The wording for the running program, or NULL. */
const char *kf_advice_get(KfAdvice advice);

/* `statement`, followed by the advice for the running program. */
char *kf_advice_dup_message(const char *statement, KfAdvice advice);

/* Appends the advice to an error of any domain that has just been set, and returns false:
 *
 *     kf_fail(error, KF_ERROR_VALUE, _("The file does not give its voxel size."));
 *     return kf_error_advise(error, (KfAdvice){_("Give it with --voxel."), _("Enter it.")}); */
bool kf_error_advise(GError **error, KfAdvice advice);
