#include "cli/command.h"

const KfCommand kf_generate_command = {.name = "generate"};
