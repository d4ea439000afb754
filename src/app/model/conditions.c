#include "app/model/conditions.h"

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

void kf_document_set_conditions(KfDocument *document, const KfConditions *conditions,
                                bool own_sides)
{
    g_autoptr(JsonObject) section = kf_conditions_to_json(conditions, own_sides);
    kf_document_set_section(document, KF_CONDITIONS_SECTION, section);
    keep_sight(document);
}

void kf_document_show_flow(KfDocument *document, KfFlowKind kind)
{
    KfViewer *viewer = kf_document_get_viewer(document);
    KfView view = *kf_viewer_get_view(viewer);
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
    if (kf_simulation_get_kind(simulation) == KF_FLOW_PERMEABILITY ||
        kf_simulation_is_current(simulation))
        return true;
    return kf_fail(
        error, KF_ERROR_VALUE,
        kf_simulation_is_computing(simulation)
            ? _("The flow under the conditions is still being computed.")
            : _("The flow under the conditions is out of date. Compute it again, or close it."));
}
