#include "cli/command.h"

const KfCommand kf_render_command = {.name = "render"};
