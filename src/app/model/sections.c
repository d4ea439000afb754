#include "app/model/sections.h"

#include "io/json/conditions-json.h"

static const char *const words[] = {
    [KF_FLOW_PERMEABILITY] = "permeability",
    [KF_FLOW_STEADY] = "steady",
    [KF_FLOW_MOMENT] = "time",
};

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
    return kf_sections_dup_with(rest, KF_SIGHT_SECTION, NULL);
}

const char *kf_flow_kind_word(KfFlowKind kind)
{
    return words[kind];
}

KfFlowKind kf_flow_kind_of_word(const char *word)
{
    for (size_t kind = 0; kind < G_N_ELEMENTS(words); kind++)
        if (g_strcmp0(words[kind], word) == 0)
            return (KfFlowKind)kind;
    return KF_FLOW_PERMEABILITY;
}

JsonObject *kf_sight_section_new(KfFlowKind kind)
{
    JsonObject *section = json_object_new();
    json_object_set_string_member(section, "kind", words[kind]);
    return section;
}

KfFlowKind kf_sections_get_sight(JsonObject *sections)
{
    return kf_flow_kind_of_word(
        kf_json_get_string(kf_json_get_object(sections, KF_SIGHT_SECTION), "kind", NULL));
}
