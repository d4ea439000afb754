/* The options that commands share, and the parsing of a call. */
#pragma once

#include "base/quantity.h"
#include "flow/settings.h"
#include "forman/subdivision.h"

typedef enum {
    KF_OPTIONS_UNIT = 1 << 0,        /* --unit */
    KF_OPTIONS_VOIDS = 1 << 1,       /* --voids and --materials */
    KF_OPTIONS_AXIS = 1 << 2,        /* --axis */
    KF_OPTIONS_SETTINGS = 1 << 3,    /* --solver, and the numbers of KfFlowSettings */
    KF_OPTIONS_WEIGHTS = 1 << 4,     /* --weights */
    KF_OPTIONS_JSON = 1 << 5,        /* --json */
    KF_OPTIONS_PLOT = 1 << 6,        /* --plot-title and the rest of cli/plot-options.h */
    KF_OPTIONS_MATERIALS = 1 << 7,   /* --materials alone */
    KF_OPTIONS_CONDUCTION = 1 << 8,  /* those of cli/conduction-options.h */
    KF_OPTIONS_CONDITIONS = 1 << 9,  /* those of cli/condition-options.h */
    KF_OPTIONS_MODEL = 1 << 10,      /* --model */
    KF_OPTIONS_EXPERIMENT = 1 << 11, /* --axis and --model, for one axis in the consistent model */
    KF_OPTIONS_FLOW = KF_OPTIONS_SETTINGS | KF_OPTIONS_MODEL,
} KfOptionGroups;

typedef enum {
    KF_ONE_FILE,
    KF_SOME_FILES, /* one or more */
    KF_ANY_FILES,  /* perhaps none */
    KF_NO_FILE,
} KfOperands;

/* What a command accepts. */
typedef struct {
    KfOperands operands;
    KfOptionGroups groups;
    const GOptionEntry *own_options;  /* may be NULL; callbacks get the KfOptions as their data */
    const GOptionEntry *more_options; /* likewise, for a table that another file keeps */
    const char *axis_help; /* for a command that uses only one axis: what --axis means to it */
} KfSyntax;

/* What a call said. All that it left out is zero, so that the sample can supply it. */
typedef struct {
    char **arguments; /* the whole call, from the command on; borrowed */
    GStrv files;
    char *voids, *materials;
    KfFlowSettings settings;
    KfWeights weights;
    KfAxis axis;
    bool has_method, has_model, has_weights;
    bool has_axis; /* false for "all" */
    bool json;
} KfOptions;

void kf_options_clear(KfOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfOptions, kf_options_clear)

/* Fills zeroed `options` from `arguments`, which begins with the command. --help exits. */
bool kf_options_parse(const KfSyntax *syntax, const char *summary, char **arguments,
                      KfOptions *options, GError **error);

/* For callbacks: the `value` of `option` as a positive number, or its place among `choices`, which
 * ends with NULL. */
bool kf_option_positive(const char *option, const char *value, double *number, GError **error);
bool kf_option_quantity(const char *option, const char *value, KfFlowQuantity quantity,
                        double *number, GError **error);
bool kf_option_positive_quantity(const char *option, const char *value, KfFlowQuantity quantity,
                                 double *number, GError **error);
bool kf_option_choice(const char *option, const char *value, const char *const *choices, int *index,
                      GError **error);

/* The `value` of `option` as a fraction from 0 to below `limit`. It may be a percentage. */
bool kf_option_fraction(const char *option, const char *value, double limit, double *fraction,
                        GError **error);

/* Replaces those of the settings that the call gave, and checks the result. */
bool kf_options_override(const KfOptions *options, KfFlowSettings *settings, GError **error);

/* Like kf_fail(), for an error that ends the program with status 2. */
bool kf_wrong_call(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
