#include "io/json/settings-json.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/json/json-parse.h"

void kf_flow_settings_to_json(const KfFlowSettings *settings, KfWeights weights, JsonObject *object)
{
    json_object_set_double_member(object, "unit_m", settings->unit);
    json_object_set_double_member(object, "viscosity_pa_s", settings->viscosity);
    json_object_set_double_member(object, "matrix_permeability_m2", settings->matrix_permeability);
    json_object_set_double_member(object, "pressure_drop_pa", settings->pressure_drop);
    json_object_set_string_member(object, "solver", kf_solver_method_name(settings->method));
    json_object_set_string_member(object, "weights", kf_weights_name(weights));
    if (settings->model != KF_MODEL_PAPER) /* version 1 of projects has no such key */
        json_object_set_string_member(object, "model", kf_model_name(settings->model));
}

bool kf_json_reject(const char *key, const char *file, GError **error)
{
    return kf_fail(error, KF_ERROR_FORMAT, _("The value of “%s” in %s cannot be used."), key, file);
}

static bool read_positive(JsonObject *object, const char *key, const char *file, double *value,
                          GError **error)
{
    if (json_object_has_member(object, key))
        *value = kf_json_get_number(object, key, NAN);
    return *value > 0 || kf_json_reject(key, file, error);
}

bool kf_json_read_choice(JsonObject *object, const char *key, const char *file,
                         const char *const *names, int count, int *index, GError **error)
{
    if (json_object_has_member(object, key))
        *index = kf_name_find(kf_json_get_string(object, key, NULL), names, count, -1);
    return *index >= 0 || kf_json_reject(key, file, error);
}

static bool read_choices(JsonObject *object, const char *file, KfFlowSettings *settings,
                         KfWeights *weights, GError **error)
{
    const char *const methods[] = {kf_solver_method_name(KF_SOLVER_AUTO),
                                   kf_solver_method_name(KF_SOLVER_PCG),
                                   kf_solver_method_name(KF_SOLVER_UMFPACK)};
    const char *const kinds[] = {kf_weights_name(KF_WEIGHTS_PAPER),
                                 kf_weights_name(KF_WEIGHTS_CURVATURE)};
    const char *const models[] = {kf_model_name(KF_MODEL_PAPER),
                                  kf_model_name(KF_MODEL_CONSISTENT)};
    int model = (int)settings->model;
    int method = (int)settings->method;
    int kind = (int)*weights;
    if (!kf_json_read_choice(object, "solver", file, methods, G_N_ELEMENTS(methods), &method,
                             error) ||
        !kf_json_read_choice(object, "weights", file, kinds, G_N_ELEMENTS(kinds), &kind, error) ||
        !kf_json_read_choice(object, "model", file, models, G_N_ELEMENTS(models), &model, error))
        return false;
    settings->method = (KfSolverMethod)method;
    settings->model = (KfModel)model;
    *weights = (KfWeights)kind;
    return true;
}

bool kf_flow_settings_from_json(JsonObject *object, const char *file, KfFlowSettings *settings,
                                KfWeights *weights, GError **error)
{
    return read_positive(object, "unit_m", file, &settings->unit, error) &&
           read_positive(object, "viscosity_pa_s", file, &settings->viscosity, error) &&
           read_positive(object, "matrix_permeability_m2", file, &settings->matrix_permeability,
                         error) &&
           read_positive(object, "pressure_drop_pa", file, &settings->pressure_drop, error) &&
           read_choices(object, file, settings, weights, error) &&
           kf_flow_settings_check(settings, error);
}
