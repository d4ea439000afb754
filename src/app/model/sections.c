#include "app/model/sections.h"

#include "io/json/check-json.h"
#include "io/json/stokes-json.h"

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
    g_autoptr(JsonObject) rest = kf_sections_dup_with(sections, KF_CONDITIONS_SECTION, NULL);
    g_autoptr(JsonObject) unchecked = kf_sections_dup_with(rest, KF_STOKES_SECTION, NULL);
    g_autoptr(JsonObject) general = kf_sections_dup_with(unchecked, KF_CHECK_SECTION, NULL);
    return kf_sections_dup_with(general, KF_SIGHT_SECTION, NULL);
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
