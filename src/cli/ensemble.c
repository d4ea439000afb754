#include "cli/command.h"

const KfCommand kf_ensemble_command = {.name = "ensemble"};
