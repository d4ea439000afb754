/* kiteflow-cli: finds the command, runs it, and turns its outcome into an exit status. */
#include "base/i18n.h"
#include "base/memory.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/interrupt.h"
#include "io/file/temporary.h"
#include "solver/blas.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    EXIT_WRONG_CALL = 2
};

static const KfCommand *const commands[] = {
    &kf_info_command,     &kf_solve_command,   &kf_flow_command,       &kf_conduct_command,
    &kf_tracer_command,   &kf_evolve_command,  &kf_realise_command,    &kf_edit_command,
    &kf_ensemble_command, &kf_merge_command,   &kf_generate_command,   &kf_export_command,
    &kf_render_command,   &kf_twin_command,    &kf_calibrate_command,  &kf_stokes_command,
    &kf_report_command,   &kf_compare_command, &kf_synthesise_command, &kf_operator_command,
};

static const KfCommand *find_command(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i]->name))
            return commands[i];
    return NULL;
}

static void print_help(void)
{
    g_print("%s\n\n", _("Usage: kiteflow-cli COMMAND [OPTION…]"));
    g_print("%s\n\n", _("Computes flow through porous and fractured rock."));
    g_print("%s\n", _("Commands:"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        g_print("  %-12s%s\n", commands[i]->name, _(commands[i]->summary));
    g_print("\n%s\n", _("Options:"));
    g_print("  %-12s%s\n", "-h, --help", _("Show this help, or after a command, its options"));
    g_print("  %-12s%s\n", "--version", _("Show the version"));
}

static bool run_command(const KfCommand *command, char **arguments, GError **error)
{
    g_autofree char *name = g_strconcat("kiteflow-cli ", command->name, NULL);
    g_set_prgname(name);

    g_auto(KfOptions) options = {0};
    if (!kf_options_parse(&command->syntax, _(command->summary), arguments, &options, error))
        return false;

    const KfProgress progress = {kf_interrupt_watch(), kf_console_show_progress, NULL};
    return command->run(&options, &progress, error);
}

/* `arguments` begins after the name of the program. */
static bool run(char **arguments, GError **error)
{
    const char *word = arguments[0];
    if (!word)
        return kf_wrong_call(error, _("A command is needed."));

    const KfCommand *command = find_command(word);
    if (command)
        return run_command(command, arguments, error);

    if (g_str_equal(word, "--help") || g_str_equal(word, "-h")) {
        print_help();
        return true;
    }
    if (g_str_equal(word, "--version")) {
        g_print("kiteflow-cli %s\n", PACKAGE_VERSION);
        return true;
    }
    return kf_wrong_call(error, _("“%s” is not a command."), word);
}

/* Other threads are still at work, so this does not go through exit(). */
static void end_for_want_of_memory(void)
{
    kf_temporaries_remove();
    fprintf(stderr, "%s: %s\n", "kiteflow-cli",
            _("The memory has run out. Make more available, or use a smaller sample."));
    _Exit(EXIT_FAILURE);
}

KF_BLAS_LIMIT_THREADS;

int main(G_GNUC_UNUSED int argc, char **argv)
{
    kf_memory_init();
    kf_blas_end_threads();
    /* Every file is local, so GIO need not look for a session bus. */
    g_setenv("GIO_USE_VFS", "local", FALSE);
    g_set_prgname("kiteflow-cli");
    kf_i18n_init();
    kf_console_init();
    kf_memory_on_exhaustion(end_for_want_of_memory);

    g_autoptr(GError) error = NULL;
    if (run(argv + 1, &error))
        return EXIT_SUCCESS;

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        kf_console_warn("%s", _("Interrupted."));
        kf_interrupt_exit();
    }
    kf_console_warn("%s", error->message);
    if (error->domain != G_OPTION_ERROR)
        return EXIT_FAILURE;
    kf_console_warn(_("Run “%s --help” to see how to call it."), g_get_prgname());
    return EXIT_WRONG_CALL;
}
