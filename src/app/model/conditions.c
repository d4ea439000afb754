#include "app/model/conditions.h"

#include "app/model/conductor.h"
#include "app/model/sections.h"
#include "base/error.h"
#include "base/i18n.h"
#include "io/json/conditions-json.h"

/* A project without conditions does not keep it, so that only looking at a flow is not an unsaved
 * change. */
static void keep_displayed_flow(KfDocument *document)
{
    JsonObject *sections = kf_document_get_sections(document);
    const KfFlowKind kind = kf_simulation_get_kind(kf_document_get_simulation(document));
    if (!kf_json_get_object(sections, KF_CONDITIONS_SECTION) ||
        kind == kf_sections_get_displayed_flow(sections))
        return;
    g_autoptr(JsonObject) section = kf_displayed_flow_section_new(kind);
    kf_document_set_section(document, KF_DISPLAYED_FLOW_SECTION, section);
}

KfConditions kf_document_dup_conditions(KfDocument *document)
{
    return kf_conditions_copy(kf_simulation_get_conditions(kf_document_get_simulation(document)));
}

/* The conditions as they were, with the flow that was then displayed. */
typedef struct {
    KfDocument *document;
    JsonObject *conditions, *displayed_flow; /* sections; or NULL */
    KfFlowKind kind;
} UndoState;

static JsonObject *dup_section(KfDocument *document, const char *name)
{
    JsonObject *section = kf_json_get_object(kf_document_get_sections(document), name);
    return section ? json_object_ref(section) : NULL;
}

static UndoState remember(KfDocument *document)
{
    return (UndoState){document, dup_section(document, KF_CONDITIONS_SECTION),
                       dup_section(document, KF_DISPLAYED_FLOW_SECTION),
                       kf_simulation_get_kind(kf_document_get_simulation(document))};
}

static void undo_state_clear(UndoState *state)
{
    g_clear_pointer(&state->conditions, json_object_unref);
    g_clear_pointer(&state->displayed_flow, json_object_unref);
}

static void undo_state_free(void *state)
{
    undo_state_clear(state);
    g_free(state);
}

static void swap_conditions(void *data)
{
    UndoState *state = data;
    KfDocument *document = state->document;
    const UndoState present = remember(document);
    kf_document_set_section(document, KF_CONDITIONS_SECTION, state->conditions);
    kf_document_set_section(document, KF_DISPLAYED_FLOW_SECTION, state->displayed_flow);
    kf_simulation_show(kf_document_get_simulation(document), state->kind);
    undo_state_clear(state);
    *state = present;
}

void kf_document_set_conditions(KfDocument *document, const KfConditions *conditions,
                                bool own_sides)
{
    g_autoptr(JsonObject) section = kf_conditions_to_json(conditions, own_sides);
    g_autoptr(JsonObject) present = dup_section(document, KF_CONDITIONS_SECTION);
    if (present && json_object_equal(present, section))
        return;
    UndoState *before = g_new(UndoState, 1);
    *before = remember(document);
    kf_editor_note_other(kf_document_get_editor(document),
                         (KfOtherChange){swap_conditions, before, undo_state_free});
    kf_document_set_section(document, KF_CONDITIONS_SECTION, section);
    keep_displayed_flow(document);
}

void kf_document_show_flow(KfDocument *document, KfFlowKind kind)
{
    KfViewer *viewer = kf_document_get_viewer(document);
    kf_conductor_close(kf_document_get_conductor(document));
    KfView view = *kf_viewer_get_view(viewer);
    kf_document_display(document, NULL);
    kf_simulation_show(kf_document_get_simulation(document), kind);
    keep_displayed_flow(document);
    if (kind == KF_FLOW_PERMEABILITY || view.paths || kf_field_needs_solution(view.field))
        return;
    view.field = KF_FIELD_PRESSURE;
    kf_viewer_set_view(viewer, &view);
}

bool kf_document_check_displayed_flow(KfDocument *document, GError **error)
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
