#include "cli/command.h"

const KfCommand kf_export_command = {.name = "export"};
