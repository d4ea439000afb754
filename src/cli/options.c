#include "cli/options.h"

#include "base/i18n.h"
#include "base/units.h"
#include "cli/condition-options.h"
#include "cli/conduction-options.h"
#include "cli/plot-options.h"

#include <string.h>

bool kf_wrong_call(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
    va_end(arguments);
    return false;
}

bool kf_option_positive(const char *option, const char *value, double *number, GError **error)
{
    if (kf_number_parse_typed(value, number) && *number > 0)
        return true;
    return kf_wrong_call(error, _("%s takes a positive number with no unit, not “%s”."), option,
                         value);
}

bool kf_option_quantity(const char *option, const char *value, KfFlowQuantity quantity,
                        double *number, GError **error)
{
    g_autoptr(GError) fault = NULL;
    return kf_quantity_parse(quantity, value, number, &fault) ||
           kf_wrong_call(error, "%s: %s", option, fault->message);
}

bool kf_option_positive_quantity(const char *option, const char *value, KfFlowQuantity quantity,
                                 double *number, GError **error)
{
    return kf_option_quantity(option, value, quantity, number, error) &&
           (*number > 0 ||
            kf_wrong_call(error, _("%s takes a positive number, not “%s”."), option, value));
}

bool kf_option_choice(const char *option, const char *value, const char *const *choices, int *index,
                      GError **error)
{
    for (*index = 0; choices[*index]; ++*index)
        if (g_ascii_strcasecmp(value, choices[*index]) == 0)
            return true;

    g_autofree char *list = g_strjoinv("|", (char **)choices);
    return kf_wrong_call(error, _("%s takes %s, not “%s”."), option, list, value);
}

bool kf_option_fraction(const char *option, const char *value, double limit, double *fraction,
                        GError **error)
{
    const bool is_percentage = g_str_has_suffix(value, "%");
    g_autofree char *number = g_strndup(value, strlen(value) - is_percentage);
    const bool is_number = kf_number_parse_typed(number, fraction);
    *fraction /= is_percentage ? 100 : 1;
    return (is_number && *fraction >= 0 && *fraction < limit) ||
           kf_wrong_call(error, _("%s takes a fraction such as 0.2 or 20%%, not “%s”."), option,
                         value);
}

static double given_or(double given, double otherwise)
{
    return given > 0 ? given : otherwise;
}

bool kf_options_override(const KfOptions *options, KfFlowSettings *settings, GError **error)
{
    const KfFlowSettings *given = &options->settings;
    *settings = (KfFlowSettings){
        .unit = given_or(given->unit, settings->unit),
        .viscosity = given_or(given->viscosity, settings->viscosity),
        .matrix_permeability = given_or(given->matrix_permeability, settings->matrix_permeability),
        .pressure_drop = given_or(given->pressure_drop, settings->pressure_drop),
        .method = options->has_method ? given->method : settings->method,
        .model = options->has_model ? given->model : settings->model,
    };
    g_autoptr(GError) cause = NULL;
    return kf_flow_settings_check(settings, &cause) || kf_wrong_call(error, "%s", cause->message);
}

static gboolean set_unit(const char *option, const char *value, KfOptions *options, GError **error)
{
    g_autoptr(GError) cause = NULL;
    return kf_length_parse(value, &options->settings.unit, &cause) ||
           kf_wrong_call(error, "%s: %s", option, cause->message);
}

static gboolean set_table(const char *option, const char *value, KfOptions *options, GError **error)
{
    char **path = g_str_equal(option, "--voids") ? &options->voids : &options->materials;
    if (*path)
        return kf_wrong_call(error, _("%s can be given only once."), option);
    *path = g_strdup(value);
    return TRUE;
}

static gboolean set_axis(const char *option, const char *value, KfOptions *options, GError **error)
{
    const char *const choices[] = {"x", "y", "z", "all", NULL};
    int index = 0;
    if (!kf_option_choice(option, value, choices, &index, error))
        return FALSE;
    options->has_axis = index < KF_N_AXES;
    options->axis = options->has_axis ? (KfAxis)index : KF_AXIS_X;
    return TRUE;
}

static gboolean set_one_axis(const char *option, const char *value, KfOptions *options,
                             GError **error)
{
    int index = 0;
    options->has_axis =
        kf_option_choice(option, value, (const char *[]){"x", "y", "z", NULL}, &index, error);
    options->axis = (KfAxis)index;
    return options->has_axis;
}

static gboolean set_viscosity(const char *option, const char *value, KfOptions *options,
                              GError **error)
{
    return kf_option_positive_quantity(option, value, KF_QUANTITY_VISCOSITY,
                                       &options->settings.viscosity, error);
}

static gboolean set_matrix_permeability(const char *option, const char *value, KfOptions *options,
                                        GError **error)
{
    return kf_option_positive_quantity(option, value, KF_QUANTITY_PERMEABILITY,
                                       &options->settings.matrix_permeability, error);
}

static gboolean set_pressure_drop(const char *option, const char *value, KfOptions *options,
                                  GError **error)
{
    return kf_option_positive_quantity(option, value, KF_QUANTITY_PRESSURE,
                                       &options->settings.pressure_drop, error);
}

static gboolean set_solver(const char *option, const char *value, KfOptions *options,
                           GError **error)
{
    const char *const choices[] = {kf_solver_method_name(KF_SOLVER_AUTO),
                                   kf_solver_method_name(KF_SOLVER_PCG),
                                   kf_solver_method_name(KF_SOLVER_UMFPACK), NULL};
    int index = 0;
    options->has_method = kf_option_choice(option, value, choices, &index, error);
    options->settings.method = (KfSolverMethod)index;
    return options->has_method;
}

static gboolean set_model(const char *option, const char *value, KfOptions *options, GError **error)
{
    const char *const choices[] = {kf_model_name(KF_MODEL_PAPER),
                                   kf_model_name(KF_MODEL_CONSISTENT), NULL};
    int index = 0;
    options->has_model = kf_option_choice(option, value, choices, &index, error);
    options->settings.model = (KfModel)index;
    return options->has_model;
}

static gboolean set_weights(const char *option, const char *value, KfOptions *options,
                            GError **error)
{
    const char *const choices[] = {kf_weights_name(KF_WEIGHTS_PAPER),
                                   kf_weights_name(KF_WEIGHTS_CURVATURE), NULL};
    int index = 0;
    options->has_weights = kf_option_choice(option, value, choices, &index, error);
    options->weights = (KfWeights)index;
    return options->has_weights;
}

static gboolean set_json(G_GNUC_UNUSED const char *option, G_GNUC_UNUSED const char *value,
                         KfOptions *options, G_GNUC_UNUSED GError **error)
{
    options->json = true;
    return TRUE;
}

static const struct {
    KfOptionGroups group;
    GOptionEntry entry;
} shared_options[] = {
    {KF_OPTIONS_UNIT,
     {"unit", 0, 0, G_OPTION_ARG_CALLBACK, set_unit,
      N_("Length of one unit of the file, such as 1um or 2.4mm"), N_("LENGTH")}},
    {KF_OPTIONS_VOIDS,
     {"voids", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, set_table,
      N_("Read pores, cracks and channels from a CSV file"), N_("FILE")}},
    {KF_OPTIONS_VOIDS | KF_OPTIONS_MATERIALS,
     {"materials", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, set_table,
      N_("Read the permeabilities of grains, by id or by group, from a CSV file"), N_("FILE")}},
    {KF_OPTIONS_AXIS,
     {"axis", 0, 0, G_OPTION_ARG_CALLBACK, set_axis,
      N_("Direction of flow (default: all that are usable)"), "x|y|z|all"}},
    {KF_OPTIONS_MODEL,
     {"model", 0, 0, G_OPTION_ARG_CALLBACK, set_model,
      N_("Of the flow (default: that of the project, else paper)"), "paper|consistent"}},
    {KF_OPTIONS_EXPERIMENT,
     {"axis", 0, 0, G_OPTION_ARG_CALLBACK, set_one_axis,
      N_("Direction of flow (default: that of the project, else the first usable one)"), "x|y|z"}},
    {KF_OPTIONS_EXPERIMENT,
     {"model", 0, 0, G_OPTION_ARG_CALLBACK, set_model,
      N_("Experiments always use the consistent model"), "consistent"}},
    {KF_OPTIONS_SETTINGS,
     {"viscosity", 0, 0, G_OPTION_ARG_CALLBACK, set_viscosity,
      N_("Of the fluid, in Pa·s (default: 0.001)"), N_("NUMBER")}},
    {KF_OPTIONS_SETTINGS,
     {"matrix-permeability", 0, 0, G_OPTION_ARG_CALLBACK, set_matrix_permeability,
      N_("Of the solid, in m² (default: 1e-15)"), N_("NUMBER")}},
    {KF_OPTIONS_SETTINGS,
     {"pressure-drop", 0, 0, G_OPTION_ARG_CALLBACK, set_pressure_drop,
      N_("Across the sample, in Pa (default: 1)"), N_("NUMBER")}},
    {KF_OPTIONS_SETTINGS,
     {"solver", 0, 0, G_OPTION_ARG_CALLBACK, set_solver, N_("Linear solver (default: auto)"),
      "auto|pcg|umfpack"}},
    {KF_OPTIONS_WEIGHTS,
     {"weights", 0, 0, G_OPTION_ARG_CALLBACK, set_weights,
      N_("Inner products of the subdivision (default: paper)"), "paper|curvature"}},
    {KF_OPTIONS_JSON,
     {"json", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_json,
      N_("Write the results as JSON"), NULL}},
};

static void add_option(GOptionEntry entry, GOptionGroup *group)
{
    g_option_group_add_entries(group, (const GOptionEntry[]){entry, G_OPTION_ENTRY_NULL});
}

static GOptionGroup *option_group_new(const KfSyntax *syntax, KfOptions *options)
{
    const char *const operands[] = {[KF_ONE_FILE] = N_("FILE"),
                                    [KF_SOME_FILES] = N_("FILE…"),
                                    [KF_ANY_FILES] = N_("[FILE…]"),
                                    [KF_NO_FILE] = NULL};
    GOptionGroup *group = g_option_group_new("", "", "", options, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    if (syntax->own_options)
        g_option_group_add_entries(group, syntax->own_options);
    if (syntax->more_options)
        g_option_group_add_entries(group, syntax->more_options);
    if (syntax->groups & KF_OPTIONS_PLOT)
        g_option_group_add_entries(group, kf_plot_options);
    if (syntax->groups & KF_OPTIONS_CONDITIONS)
        g_option_group_add_entries(group, kf_condition_options);
    if (syntax->groups & KF_OPTIONS_CONDUCTION)
        g_option_group_add_entries(group, kf_conduction_options);
    for (size_t i = 0; i < G_N_ELEMENTS(shared_options); i++) {
        GOptionEntry entry = shared_options[i].entry;
        if (shared_options[i].group == KF_OPTIONS_AXIS && syntax->axis_help) {
            entry.description = syntax->axis_help;
            entry.arg_description = "x|y|z";
        }
        if (syntax->groups & shared_options[i].group)
            add_option(entry, group);
    }
    add_option((GOptionEntry){G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY,
                              &options->files, NULL, operands[syntax->operands]},
               group);
    return group;
}

static bool check_operands(KfOperands operands, GStrv files, GError **error)
{
    if (operands == KF_NO_FILE)
        return !files ||
               kf_wrong_call(error, _("This command reads no file, but got “%s”."), files[0]);
    if (!files && operands != KF_ANY_FILES)
        return kf_wrong_call(error, _("A file is needed."));
    if (operands == KF_ONE_FILE && files && files[1])
        return kf_wrong_call(error, _("This command reads one file, but also got “%s”."), files[1]);
    return true;
}

bool kf_options_parse(const KfSyntax *syntax, const char *summary, char **arguments,
                      KfOptions *options, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, summary);
    g_option_context_set_main_group(context, option_group_new(syntax, options));

    options->arguments = arguments;
    g_auto(GStrv) remaining = g_strdupv(arguments);
    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse_strv(context, &remaining, &cause))
        return kf_wrong_call(error, "%s", cause->message);
    return check_operands(syntax->operands, options->files, error);
}

void kf_options_clear(KfOptions *options)
{
    g_clear_pointer(&options->files, g_strfreev);
    g_clear_pointer(&options->voids, g_free);
    g_clear_pointer(&options->materials, g_free);
}
