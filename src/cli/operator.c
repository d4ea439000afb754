#include "cli/command.h"

const KfCommand kf_operator_command = {.name = "operator"};
