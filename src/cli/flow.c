#include "cli/command.h"

const KfCommand kf_flow_command = {.name = "flow"};
