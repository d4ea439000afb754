/* The commands of kiteflow-cli. Each is defined in a file of its name, and listed in main.c. */
#pragma once

#include "base/progress.h"
#include "cli/options.h"

typedef struct {
    const char *name;
    const char *summary; /* marked with N_() */
    KfSyntax syntax;

    /* A G_OPTION_ERROR means a wrong call; any other, input that cannot be used. */
    bool (*run)(const KfOptions *options, const KfProgress *progress, GError **error);
} KfCommand;

extern const KfCommand kf_info_command;
extern const KfCommand kf_solve_command;
extern const KfCommand kf_flow_command;
extern const KfCommand kf_conduct_command;
extern const KfCommand kf_tracer_command;
extern const KfCommand kf_evolve_command;
extern const KfCommand kf_realise_command;
extern const KfCommand kf_ensemble_command;
extern const KfCommand kf_merge_command;
extern const KfCommand kf_generate_command;
extern const KfCommand kf_edit_command;
extern const KfCommand kf_export_command;
extern const KfCommand kf_render_command;
extern const KfCommand kf_twin_command;
extern const KfCommand kf_calibrate_command;
extern const KfCommand kf_stokes_command;
extern const KfCommand kf_report_command;
extern const KfCommand kf_compare_command;
extern const KfCommand kf_synthesise_command;
extern const KfCommand kf_operator_command;
