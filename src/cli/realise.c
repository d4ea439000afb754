#include "cli/command.h"

const KfCommand kf_realise_command = {.name = "realise"};
