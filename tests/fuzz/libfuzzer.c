/* kiteflow-fuzz --target=NAME [libFuzzer's own arguments]. See the script `run` beside this. */
#include "fuzz/targets.h"

#include <stdint.h>
#include <stdlib.h>

/* NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's own */
int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const KfFuzzTarget *target;

/* libFuzzer leaves alone any argument that begins with two dashes. */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    for (target = kf_fuzz_targets; *argc > 1 && target->name; target++) {
        g_autofree char *option = g_strconcat("--target=", target->name, NULL);
        if (g_str_equal((*argv)[1], option))
            return 0;
    }
    g_printerr("The first argument must be --target=NAME, with the name of a folder of seeds.\n");
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) input = g_bytes_new_static(data, size);
    target->run(input);
    return 0;
}
/* NOLINTEND(readability-identifier-naming, readability-non-const-parameter) */
