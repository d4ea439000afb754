#include "app/actions.h"

#include "app/page-actions.h"
#include "app/unit-actions.h"
#include "base/i18n.h"
#include "mesh/select.h"

#include <stddef.h>

/* Switches that are one flag of the view. */
static const struct {
    const char *name;
    size_t offset;
} flags[] = {
    {"clip", offsetof(KfView, clip.enabled)},
    {"whole-cells", offsetof(KfView, whole_cells)},
    {"pale-grains", offsetof(KfView, pale_grains)},
    {"outlines", offsetof(KfView, outlines)},
    {"contours", offsetof(KfView, contours)},
    {"paths", offsetof(KfView, paths)},
    {"orthographic", offsetof(KfView, camera.orthographic)},
};

static bool *flag_in(KfView *view, size_t index)
{
    return (bool *)((char *)view + flags[index].offset);
}

static void on_flag(GSimpleAction *action, GVariant *state, void *document)
{
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    const bool had_contours = view.contours;
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        if (g_str_equal(flags[i].name, g_action_get_name(G_ACTION(action))))
            *flag_in(&view, i) = g_variant_get_boolean(state);
    if (view.contours && !had_contours) /* they show on no other field */
        view.field = KF_FIELD_PRESSURE;
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

static void on_slices(G_GNUC_UNUSED GSimpleAction *action, GVariant *state, void *document)
{
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    for (int i = 0; i < KF_N_SLICES; i++)
        view.slice[i].enabled = g_variant_get_boolean(state);
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

static void on_voids_only(G_GNUC_UNUSED GSimpleAction *action, GVariant *state, void *document)
{
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.grains = g_variant_get_boolean(state) ? KF_GRAINS_HIDDEN : KF_GRAINS_SOLID;
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

static void on_field(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, void *document)
{
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    for (KfFieldKind kind = 0; (int)kind < KF_N_FIELDS; kind++)
        if (g_str_equal(kf_field_name(kind), g_variant_get_string(name, NULL)))
            view.field = kind;
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

static void on_show_pores(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                          void *document)
{
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.field = kf_document_get_voxels(document, true) ? KF_FIELD_SPEED : KF_FIELD_SCAN;
    view.grains = KF_GRAINS_HIDDEN;
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

static void on_look(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, void *document)
{
    static const char *const names[] = {"oblique", "front", "side", "top"};
    const KfMesh *mesh = kf_document_get_mesh(document);
    KfCamera camera = kf_viewer_get_view(kf_document_get_viewer(document))->camera;
    kf_camera_fit(&camera, kf_scene_space(mesh).box);
    for (size_t look = 0; mesh->dimension == KF_POLYHEDRON && look < G_N_ELEMENTS(names); look++)
        if (g_str_equal(names[look], g_variant_get_string(name, NULL)))
            kf_camera_look(&camera, (KfLook)look, kf_scene_space(mesh).box);
    kf_viewer_set_camera(kf_document_get_viewer(document), &camera);
}

/* Keeps the field and its colours. Whatever cuts or hides is switched off. */
static void on_reset_view(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                          void *document)
{
    const KfView whole = kf_view_default(kf_document_get_mesh(document));
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.clip.enabled = view.box_enabled = false;
    for (int i = 0; i < KF_N_SLICES; i++)
        view.slice[i].enabled = false;
    for (int field = 0; field < KF_N_FIELDS; field++)
        if (view.style[field].filter)
            view.style[field].filter = view.style[field].fixed_range = false;
    view.grains = whole.grains;
    view.camera = whole.camera;
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

/* It opens on the inlet, to show what a click on any other side will do. */
static void take_sides_tool(KfDocument *document, const KfBrush *brush)
{
    KfViewer *viewer = kf_document_get_viewer(document);
    const uint8_t present = kf_boundaries_of(kf_document_get_mesh(document));
    const uint8_t open =
        kf_conditions_find_open(kf_simulation_get_conditions(kf_document_get_simulation(document)));
    if (!present) {
        kf_document_notify(document,
                           _("The sample is periodic along every axis, so it has no sides."));
        return;
    }
    kf_viewer_set_brush(viewer, brush);
    if (kf_viewer_get_side(viewer) == KF_NO_BOUNDARY)
        kf_viewer_choose_side(viewer, g_bit_nth_lsf(open ? open : present, -1));
}

/* The surface of the pores cannot be painted, so it gives way to the cells. */
static void take_tool(KfDocument *document, const KfBrush *brush)
{
    KfViewer *viewer = kf_document_get_viewer(document);
    KfView view = *kf_viewer_get_view(viewer);
    if (kf_tool_paints(brush->tool) && kf_view_wants_pores(&view, kf_document_get_mesh(document))) {
        view.field = KF_FIELD_FABRIC;
        view.grains = KF_GRAINS_SOLID;
        kf_viewer_set_view(viewer, &view);
    }
    kf_viewer_set_brush(viewer, brush);
}

static void on_tool(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, void *document)
{
    KfBrush brush = *kf_viewer_get_brush(kf_document_get_viewer(document));
    for (KfTool tool = 0; (int)tool < KF_N_TOOLS; tool++)
        if (g_str_equal(kf_tool_name(tool), g_variant_get_string(name, NULL)))
            brush.tool = tool;
    if (brush.tool == KF_TOOL_CHANNEL && kf_document_get_mesh(document)->dimension == KF_FACE)
        kf_document_notify(document, _("A flat sample has pores and cracks, but no channels."));
    else if (brush.tool == KF_TOOL_SIDES)
        take_sides_tool(document, &brush);
    else
        take_tool(document, &brush);
}

static void on_clear(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                     void *document)
{
    g_autoptr(KfFabric) empty = kf_fabric_copy_materials(kf_document_get_fabric(document));
    kf_document_replace_fabric(document, empty);
}

static void on_fracture(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                        void *document)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfSceneSpace space = kf_scene_space(mesh);
    const KfPlane *plane = &kf_viewer_get_view(kf_document_get_viewer(document))->clip;
    const KfVec3 point = kf_vec3_scale(plane->normal, kf_plane_offset(plane, &space));
    g_autoptr(GArray) selection = kf_selection_new();
    kf_select_fracture(mesh, kf_scene_space_to_mesh(&space, point), plane->normal, selection);
    if (selection->len == 0)
        kf_document_notify(document, _("The clipping plane passes between no cells."));
    kf_editor_paint(kf_document_get_editor(document), selection,
                    kf_viewer_get_brush(kf_document_get_viewer(document))->width);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static const GActionEntry entries[] = {
    {.name = "clear", .activate = on_clear},
    {.name = "fracture", .activate = on_fracture},
    {.name = "look", .activate = on_look, .parameter_type = "s"},
    {.name = "reset-view", .activate = on_reset_view},
    {.name = "field", .activate = on_field, .parameter_type = "s"},
    {.name = "show-pores", .activate = on_show_pores},
    {.name = "tool", .parameter_type = "s", .state = "'look'", .change_state = on_tool},
    {.name = "slices", .state = "false", .change_state = on_slices},
    {.name = "voids-only", .state = "false", .change_state = on_voids_only},
};

static GSimpleAction *find(KfWindow *window, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name));
}

static bool is_available(KfDocument *document, const char *name)
{
    if (!kf_document_has_sample(document))
        return false;
    if (g_str_equal(name, "fracture"))
        return kf_viewer_get_view(kf_document_get_viewer(document))->clip.enabled;
    if (g_str_equal(name, "slices"))
        return kf_document_get_mesh(document)->dimension == KF_POLYHEDRON;
    return true;
}

/* The one place that sets what is sensitive and what is switched on. */
static void update(KfWindow *window)
{
    KfDocument *document = kf_window_get_document(window);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++)
        g_simple_action_set_enabled(find(window, entries[i].name),
                                    is_available(document, entries[i].name));
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        GSimpleAction *action = find(window, flags[i].name);
        g_simple_action_set_enabled(action, is_available(document, flags[i].name));
        g_simple_action_set_state(action, g_variant_new_boolean(*flag_in(&view, i)));
    }
    const char *tool = kf_tool_name(kf_viewer_get_brush(kf_document_get_viewer(document))->tool);
    g_simple_action_set_state(find(window, "tool"), g_variant_new_string(tool));
    g_simple_action_set_state(find(window, "slices"),
                              g_variant_new_boolean(kf_view_has_slices(&view)));
    g_simple_action_set_state(find(window, "voids-only"),
                              g_variant_new_boolean(view.grains != KF_GRAINS_SOLID));
}

void kf_actions_install(KfWindow *window, AdwViewStack *pages)
{
    KfDocument *document = kf_window_get_document(window);
    GActionMap *map = G_ACTION_MAP(window);
    g_action_map_add_action_entries(map, entries, G_N_ELEMENTS(entries), document);
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        const GActionEntry entry = {
            .name = flags[i].name, .state = "false", .change_state = on_flag};
        g_action_map_add_action_entries(map, &entry, 1, document);
    }
    g_autoptr(GPropertyAction) page = g_property_action_new("page", pages, "visible-child-name");
    g_action_map_add_action(map, G_ACTION(page));
    kf_page_actions_install(window, pages);
    kf_unit_actions_install(window);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(update), window);
    update(window);
}
