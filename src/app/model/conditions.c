#include "app/model/conditions.h"

#include "app/model/conductor.h"
#include "app/model/sections.h"
#include "base/error.h"
#include "base/i18n.h"
#include "io/json/conditions-json.h"

/* A project without conditions does not keep it, so that a mere look leaves nothing to save. */
static void keep_sight(KfDocument *document)
{
    JsonObject *sections = kf_document_get_sections(document);
    const KfFlowKind kind = kf_simulation_get_kind(kf_document_get_simulation(document));
    if (!kf_json_get_object(sections, KF_CONDITIONS_SECTION) ||
        kind == kf_sections_get_sight(sections))
        return;
    g_autoptr(JsonObject) section = kf_sight_section_new(kind);
    kf_document_set_section(document, KF_SIGHT_SECTION, section);
}

KfConditions kf_document_dup_conditions(KfDocument *document)
{
    return kf_conditions_copy(kf_simulation_get_conditions(kf_document_get_simulation(document)));
}

/* The conditions as they were, with the flow that was then in sight. */
typedef struct {
    KfDocument *document;
    JsonObject *conditions, *sight; /* sections; or NULL */
    KfFlowKind kind;
} Memory;

static JsonObject *dup_section(KfDocument *document, const char *name)
{
    JsonObject *section = kf_json_get_object(kf_document_get_sections(document), name);
    return section ? json_object_ref(section) : NULL;
}

static Memory remember(KfDocument *document)
{
    return (Memory){document, dup_section(document, KF_CONDITIONS_SECTION),
                    dup_section(document, KF_SIGHT_SECTION),
                    kf_simulation_get_kind(kf_document_get_simulation(document))};
}

static void memory_clear(Memory *memory)
{
    g_clear_pointer(&memory->conditions, json_object_unref);
    g_clear_pointer(&memory->sight, json_object_unref);
}

static void memory_free(void *memory)
{
    memory_clear(memory);
    g_free(memory);
}

static void swap_conditions(void *data)
{
    Memory *memory = data;
    KfDocument *document = memory->document;
    const Memory present = remember(document);
    kf_document_set_section(document, KF_CONDITIONS_SECTION, memory->conditions);
    kf_document_set_section(document, KF_SIGHT_SECTION, memory->sight);
    kf_simulation_show(kf_document_get_simulation(document), memory->kind);
    memory_clear(memory);
    *memory = present;
}

void kf_document_set_conditions(KfDocument *document, const KfConditions *conditions,
                                bool own_sides)
{
    g_autoptr(JsonObject) section = kf_conditions_to_json(conditions, own_sides);
    g_autoptr(JsonObject) present = dup_section(document, KF_CONDITIONS_SECTION);
    if (present && json_object_equal(present, section))
        return;
    Memory *before = g_new(Memory, 1);
    *before = remember(document);
    kf_editor_note_other(kf_document_get_editor(document),
                         (KfOtherChange){swap_conditions, before, memory_free});
    kf_document_set_section(document, KF_CONDITIONS_SECTION, section);
    keep_sight(document);
}

void kf_document_show_flow(KfDocument *document, KfFlowKind kind)
{
    KfViewer *viewer = kf_document_get_viewer(document);
    kf_conductor_close(kf_document_get_conductor(document));
    KfView view = *kf_viewer_get_view(viewer);
    kf_document_display(document, NULL);
    kf_simulation_show(kf_document_get_simulation(document), kind);
    keep_sight(document);
    if (kind == KF_FLOW_PERMEABILITY || view.paths || kf_field_needs_solution(view.field))
        return;
    view.field = KF_FIELD_PRESSURE;
    kf_viewer_set_view(viewer, &view);
}

bool kf_document_check_flow_in_sight(KfDocument *document, GError **error)
{
    KfSimulation *simulation = kf_document_get_simulation(document);
    if (kf_document_get_displayed(document) ||
        kf_simulation_get_kind(simulation) == KF_FLOW_PERMEABILITY ||
        kf_simulation_is_current(simulation))
        return true;
    return kf_fail(
        error, KF_ERROR_VALUE,
        kf_simulation_is_computing(simulation)
            ? _("The flow under the conditions is still being computed.")
            : _("The flow under the conditions is out of date. Compute it again, or close it."));
}
