#include "cli/command.h"

const KfCommand kf_merge_command = {.name = "merge"};
