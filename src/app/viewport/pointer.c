#include "app/viewport/pointer.h"

#include "app/viewport/navigation.h"
#include "app/viewport/stroke.h"
#include "base/i18n.h"
#include "mesh/select.h"
#include "render/handles.h"
#include "render/highlight.h"
#include "render/sides.h"

static const double click_slop = 4;     /* pixels that a click may wander */
static const double shortest_line = 12; /* pixels, of a fracture */

typedef enum {
    DRAG_NONE,
    DRAG_ORBIT,
    DRAG_PAN,
    DRAG_HANDLE,
    DRAG_PAINT,
    DRAG_FRACTURE,
} Drag;

struct KfPointer {
    KfViewport *viewport;
    GtkWidget *surface;
    KfNavigation *navigation;
    bool inside;
    KfPixel at;

    Drag drag;
    KfPixel start;
    bool wandered;
    KfScene *canvas; /* as the drag found it */
    KfView view;     /* likewise; the canvas's own may be older */
    KfStroke *stroke;

    bool on_handle;
    KfHandle handle;
    KfBoundary side; /* that a click would choose */
};

static KfDocument *document_of(const KfPointer *pointer)
{
    return kf_panel_get_document(KF_PANEL(pointer->viewport));
}

static const KfBrush *brush_of(const KfPointer *pointer)
{
    return kf_viewer_get_brush(kf_document_get_viewer(document_of(pointer)));
}

static bool pick(const KfPointer *pointer, const KfScene *scene, KfPixel pixel, KfHit *hit)
{
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    return kf_scene_pick(scene, &lens, pixel, hit);
}

static void touch(const KfPointer *pointer, const KfScene *scene, KfPixel pixel, GArray *selection)
{
    KfHit hit;
    if (pick(pointer, scene, pixel, &hit))
        kf_brush_touch(brush_of(pointer), scene, kf_document_get_fabric(document_of(pointer)), &hit,
                       false, selection);
}

/* The fracture lies in the plane that is seen edge on as the line dragged. */
static void select_fracture(const KfPointer *pointer, GArray *selection)
{
    if (kf_pixel_distance(pointer->start, pointer->at) < shortest_line)
        return;
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    const KfRay from = kf_lens_ray(&lens, pointer->start);
    const KfRay to = kf_lens_ray(&lens, pointer->at);
    const KfVec3 normal = kf_vec3_cross(from.direction, kf_vec3_sub(to.origin, from.origin));
    const KfScene *scene = pointer->canvas;
    kf_select_fracture(scene->mesh, kf_scene_space_to_mesh(&scene->space, from.origin), normal,
                       selection);
}

static void open_fracture(const KfPointer *pointer)
{
    g_autoptr(GArray) selection = kf_selection_new();
    select_fracture(pointer, selection);
    if (selection->len == 0)
        kf_document_notify(document_of(pointer),
                           _("Drag a line across the sample to fracture it."));
    kf_editor_paint(kf_document_get_editor(document_of(pointer)), selection,
                    brush_of(pointer)->width);
}

static void drag_handle(const KfPointer *pointer, KfPixel offset)
{
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    KfView view = pointer->view;
    view.camera = kf_viewer_get_view(kf_document_get_viewer(document_of(pointer)))->camera;
    kf_handle_drag(&pointer->handle, &pointer->canvas->space, &lens, offset, &view);
    kf_viewer_set_view(kf_document_get_viewer(document_of(pointer)), &view);
}

static void find_handle(KfPointer *pointer)
{
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    const KfHandles handles = kf_handles_find(kf_viewport_get_scene(pointer->viewport), &lens);
    const KfHandle *handle = kf_handles_pick(&handles, pointer->at);
    pointer->on_handle = handle != NULL;
    if (handle)
        pointer->handle = *handle;
}

static void update_cursor(const KfPointer *pointer)
{
    const char *name = pointer->side == KF_NO_BOUNDARY ? "default" : "pointer";
    if (kf_tool_paints(brush_of(pointer)->tool))
        name = "crosshair";
    gtk_widget_set_cursor_from_name(pointer->surface, pointer->on_handle ? "grab" : name);
}

static Drag choose_drag(const KfPointer *pointer, GtkGestureSingle *gesture)
{
    const guint button = gtk_gesture_single_get_current_button(gesture);
    const GdkModifierType state =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    const KfTool tool = brush_of(pointer)->tool;
    KfHit hit;
    if (button == GDK_BUTTON_MIDDLE || state & GDK_SHIFT_MASK)
        return DRAG_PAN;
    if (button == GDK_BUTTON_SECONDARY)
        return DRAG_ORBIT;
    if (pointer->on_handle)
        return DRAG_HANDLE;
    if (tool == KF_TOOL_FRACTURE)
        return DRAG_FRACTURE;
    const bool paints = kf_tool_paints(tool) && pick(pointer, pointer->canvas, pointer->at, &hit);
    return paints ? DRAG_PAINT : DRAG_ORBIT;
}

static void finish_drag(KfPointer *pointer)
{
    pointer->drag = DRAG_NONE;
    g_clear_pointer(&pointer->stroke, kf_stroke_free);
    g_clear_pointer(&pointer->canvas, kf_scene_unref);
    kf_viewport_set_draft(pointer->viewport, false);
    kf_viewport_redraw_marks(pointer->viewport);
}

static bool has_picture(const KfPointer *pointer)
{
    return kf_panel_get_edited(KF_PANEL(pointer->viewport)) &&
           kf_viewport_get_scene(pointer->viewport);
}

static void on_drag_begin(GtkGestureSingle *gesture, double x, double y, KfPointer *pointer)
{
    if (pointer->drag != DRAG_NONE || !has_picture(pointer))
        return;
    gtk_widget_grab_focus(pointer->surface);
    pointer->start = pointer->at = (KfPixel){x, y};
    pointer->wandered = false;
    pointer->canvas = kf_scene_ref(kf_viewport_get_scene(pointer->viewport));
    pointer->view = *kf_viewer_get_view(kf_document_get_viewer(document_of(pointer)));
    find_handle(pointer);
    pointer->drag = choose_drag(pointer, gesture);
    kf_viewport_set_draft(pointer->viewport, true);
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    if (pointer->drag == DRAG_PAINT)
        pointer->stroke =
            kf_stroke_begin(document_of(pointer), pointer->canvas, &lens, pointer->at);
}

static void on_drag_update(KfPointer *pointer, double dx, double dy)
{
    const KfPixel to = {pointer->start.x + dx, pointer->start.y + dy};
    pointer->wandered |= hypot(dx, dy) > click_slop;
    if (pointer->drag == DRAG_NONE || !pointer->wandered)
        return;
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    if (pointer->drag == DRAG_ORBIT || pointer->drag == DRAG_PAN)
        kf_navigation_drag(pointer->viewport, (KfPixel){to.x - pointer->at.x, to.y - pointer->at.y},
                           pointer->drag == DRAG_PAN);
    else if (pointer->drag == DRAG_HANDLE)
        drag_handle(pointer, (KfPixel){dx, dy});
    else if (pointer->drag == DRAG_PAINT)
        kf_stroke_move(pointer->stroke, &lens, to);
    pointer->at = to;
    kf_viewport_redraw_marks(pointer->viewport);
}

static void on_drag_end(KfPointer *pointer, double dx, double dy)
{
    if (pointer->drag == DRAG_NONE || !document_of(pointer))
        return;
    on_drag_update(pointer, dx, dy);
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    if (pointer->drag == DRAG_PAINT)
        kf_stroke_end(pointer->stroke, &lens);
    else if (pointer->drag == DRAG_FRACTURE)
        open_fracture(pointer);
    else if (pointer->drag == DRAG_ORBIT && !pointer->wandered)
        kf_viewport_inspect(pointer->viewport, pointer->start);
    finish_drag(pointer);
    kf_editor_end_stroke(kf_document_get_editor(document_of(pointer)));
}

static void on_released(KfPointer *pointer, int n_presses, double x, double y)
{
    if (n_presses == 2 && kf_panel_get_edited(KF_PANEL(pointer->viewport)) &&
        brush_of(pointer)->tool == KF_TOOL_LOOK && !pointer->on_handle)
        kf_navigation_recentre(pointer->viewport, (KfPixel){x, y});
}

static void on_motion(KfPointer *pointer, double x, double y)
{
    const bool moved = !pointer->inside || pointer->at.x != x || pointer->at.y != y;
    pointer->inside = true;
    if (!moved || pointer->drag != DRAG_NONE || !has_picture(pointer))
        return;
    const bool was_on_handle = pointer->on_handle;
    pointer->at = (KfPixel){x, y};
    const KfBoundary was_side = pointer->side;
    const bool paints = kf_tool_paints(brush_of(pointer)->tool);
    pointer->side = paints ? KF_NO_BOUNDARY : kf_viewport_pick_side(pointer->viewport, pointer->at);
    find_handle(pointer);
    update_cursor(pointer);
    if (paints || pointer->side != was_side || was_on_handle || pointer->on_handle)
        kf_viewport_redraw_marks(pointer->viewport);
}

static void on_leave(KfPointer *pointer)
{
    pointer->inside = false;
    kf_viewport_redraw_marks(pointer->viewport);
}

static void on_changed(KfPointer *pointer, KfChanges changes)
{
    if (changes & KF_CHANGED_SAMPLE) /* any drag under way was on the previous sample */
        finish_drag(pointer);
    if (changes & KF_CHANGED_BRUSH) {
        pointer->side = KF_NO_BOUNDARY;
        update_cursor(pointer);
    }
}

static void stroke_guide(cairo_t *cr)
{
    cairo_set_line_width(cr, 3);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.8);
    cairo_stroke_preserve(cr);
    cairo_set_line_width(cr, 1.25);
    cairo_set_source_rgb(cr, 0.1, 0.1, 0.1);
    cairo_stroke(cr);
}

/* The handles, and what the current tool would touch. */
static void on_draw(const KfPointer *pointer, cairo_t *cr)
{
    const KfScene *scene = kf_viewport_get_scene(pointer->viewport);
    const KfLens lens = kf_viewport_get_lens(pointer->viewport);
    const KfBrush *brush = brush_of(pointer);
    const bool idle = pointer->inside && pointer->drag == DRAG_NONE && !pointer->on_handle;
    const bool hovering = idle && kf_tool_paints(brush->tool) && brush->tool != KF_TOOL_FRACTURE;
    if (idle && pointer->side != KF_NO_BOUNDARY &&
        pointer->side != kf_viewer_get_side(kf_panel_get_viewer(KF_PANEL(pointer->viewport))))
        kf_sides_tint(scene, &lens, pointer->side, scene->palette->of_void[KF_PORE], cr);
    g_autoptr(GArray) targets = kf_selection_new();
    if (hovering)
        touch(pointer, scene, pointer->at, targets);
    else if (pointer->drag == DRAG_FRACTURE)
        select_fracture(pointer, targets);
    kf_highlight_draw(scene, &lens, targets, kf_brush_colour(brush, scene->palette), cr);

    if (pointer->drag == DRAG_FRACTURE) {
        cairo_move_to(cr, pointer->start.x, pointer->start.y);
        cairo_line_to(cr, pointer->at.x, pointer->at.y);
    } else if (brush->radius > 0 && (hovering || pointer->drag == DRAG_PAINT)) {
        cairo_arc(cr, pointer->at.x, pointer->at.y,
                  brush->radius * scene->cell_size / lens.pixel_size, 0, 2 * G_PI);
    }
    stroke_guide(cr);
    kf_handles_draw(scene, &lens, pointer->on_handle ? &pointer->handle : NULL, cr);
}

KfPointer *kf_pointer_new(KfViewport *viewport)
{
    GtkWidget *surface = kf_viewport_get_surface(viewport);
    KfPointer *pointer = g_new(KfPointer, 1);
    *pointer = (KfPointer){.viewport = viewport, .surface = surface, .side = KF_NO_BOUNDARY};
    pointer->navigation = kf_navigation_new(viewport);
    g_signal_connect_swapped(viewport, "draw-over", G_CALLBACK(on_draw), pointer);
    g_signal_connect_swapped(viewport, "changed", G_CALLBACK(on_changed), pointer);

    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), pointer);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), pointer);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), pointer);
    gtk_widget_add_controller(surface, GTK_EVENT_CONTROLLER(drag));

    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), pointer);
    gtk_widget_add_controller(surface, GTK_EVENT_CONTROLLER(click));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), pointer);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), pointer);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), pointer);
    gtk_widget_add_controller(surface, motion);
    return pointer;
}

void kf_pointer_free(KfPointer *pointer)
{
    if (!pointer)
        return;
    g_clear_pointer(&pointer->canvas, kf_scene_unref);
    g_clear_pointer(&pointer->stroke, kf_stroke_free);
    kf_navigation_free(pointer->navigation);
    g_free(pointer);
}
