#include "app/unit-actions.h"

static KfViewer *viewer_of(KfWindow *window)
{
    return kf_document_get_viewer(kf_window_get_document(window));
}

static void on_chosen(GSimpleAction *action, GVariant *symbol, void *window)
{
    KfView view = *kf_viewer_get_view(viewer_of(window));
    const char *text = g_variant_get_string(symbol, NULL);
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "pressure-unit"))
        view.units.pressure = kf_display_unit_find_for(KF_QUANTITY_PRESSURE, text);
    else
        view.units.permeability = kf_display_unit_find_for(KF_QUANTITY_PERMEABILITY, text);
    kf_viewer_set_view(viewer_of(window), &view);
}

static void show_choice(KfWindow *window, const char *name, const KfDisplayUnit *unit)
{
    GSimpleAction *action = G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name));
    g_simple_action_set_enabled(action, kf_document_has_sample(kf_window_get_document(window)));
    g_simple_action_set_state(action, g_variant_new_string(unit ? unit->symbol : "auto"));
}

static void update(KfWindow *window)
{
    const KfDisplayUnits units = kf_viewer_get_view(viewer_of(window))->units;
    show_choice(window, "pressure-unit", units.pressure);
    show_choice(window, "permeability-unit", units.permeability);
}

void kf_unit_actions_install(KfWindow *window)
{
    static const GActionEntry entries[] = {
        {.name = "pressure-unit",
         .parameter_type = "s",
         .state = "'auto'",
         .change_state = on_chosen},
        {.name = "permeability-unit",
         .parameter_type = "s",
         .state = "'auto'",
         .change_state = on_chosen},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    g_signal_connect_swapped(kf_window_get_document(window), "changed", G_CALLBACK(update), window);
    update(window);
}
