#include "app/model/sections.h"

#include "io/json/check-json.h"
#include "io/json/experiments-json.h"
#include "io/json/stokes-json.h"
#include "report/saved-report.h"

JsonObject *kf_sections_dup_with(JsonObject *sections, const char *name, JsonObject *section)
{
    g_autoptr(GList) names = json_object_get_members(sections);
    JsonObject *copy = json_object_new();
    for (const GList *other = names; other; other = other->next)
        if (!g_str_equal(other->data, name))
            json_object_set_member(copy, other->data,
                                   json_object_dup_member(sections, other->data));
    if (section)
        json_object_set_object_member(copy, name, json_object_ref(section));
    return copy;
}

JsonObject *kf_sections_dup_general(JsonObject *sections)
{
    static const char *const particular[] = {KF_CONDITIONS_SECTION,
                                             KF_DISPLAYED_FLOW_SECTION,
                                             KF_STOKES_SECTION,
                                             KF_CHECK_SECTION,
                                             KF_REPORT_SECTION,
                                             KF_INTRUSION_SECTION,
                                             KF_EXPERIMENT_INPUTS_SECTION,
                                             KF_EXPERIMENT_RESULTS_SECTION};
    JsonObject *general = kf_sections_dup_with(sections, particular[0], NULL);
    for (size_t i = 1; i < G_N_ELEMENTS(particular); i++)
        json_object_remove_member(general, particular[i]);
    return general;
}

bool kf_sections_are_same(JsonObject *a, JsonObject *b)
{
    g_autoptr(GList) names = json_object_get_members(a);
    for (const GList *name = names; name; name = name->next)
        if (!json_object_has_member(b, name->data) ||
            kf_json_get_object(a, name->data) != kf_json_get_object(b, name->data))
            return false;
    return json_object_get_size(a) == json_object_get_size(b);
}
