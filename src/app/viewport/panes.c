#include "app/viewport/panes.h"

#include "app/viewport/navigation.h"
#include "render/row.h"

/* It is dragged from where the last event left it. */
static void on_drag(GtkGestureDrag *gesture, double dx, double dy, KfViewport *pane)
{
    KfPixel *last = g_object_get_data(G_OBJECT(gesture), "offset");
    const bool pans =
        gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_MIDDLE ||
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
            GDK_SHIFT_MASK;
    kf_navigation_drag(pane, (KfPixel){dx - last->x, dy - last->y}, pans);
    *last = (KfPixel){dx, dy};
}

static void on_drag_begin(GObject *gesture)
{
    g_object_set_data_full(gesture, "offset", g_new0(KfPixel, 1), g_free);
}

static GtkWidget *pane_new(KfViewport *last, int places)
{
    KfViewport *pane = kf_viewport_new_follower(last, places);
    GtkWidget *surface = kf_viewport_get_surface(pane);
    gtk_widget_set_focusable(surface, FALSE);
    g_object_set_data_full(G_OBJECT(pane), "navigation", kf_navigation_new(pane),
                           (GDestroyNotify)kf_navigation_free);
    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), NULL);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), pane);
    gtk_widget_add_controller(surface, GTK_EVENT_CONTROLLER(drag));
    return GTK_WIDGET(pane);
}

/* Each pane asks for the width of its legend, and the box shares the rest equally. */
static void arrange(KfViewport *viewport)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(viewport));
    const bool may_have_row = document && kf_document_has_sample(document) &&
                              kf_viewer_get_view(kf_document_get_viewer(document))->side_by_side;
    const KfScene *last = may_have_row ? kf_viewport_get_scene(viewport) : NULL;
    GtkWidget *pane = GTK_WIDGET(viewport);
    GtkBox *box = GTK_BOX(gtk_widget_get_parent(pane));
    for (int places = 0; places < KF_MAX_PANES; places++) {
        const KfScene *scene = kf_row_get(last, places);
        if (!pane && !scene)
            return;
        if (!pane) {
            pane = pane_new(viewport, places);
            gtk_box_prepend(box, pane);
        }
        gtk_widget_set_visible(pane, scene || places == 0);
        gtk_widget_set_size_request(pane, scene ? (int)scene->pane.legend_width : -1, -1);
        pane = gtk_widget_get_prev_sibling(pane);
    }
}

void kf_panes_attach(KfViewport *viewport)
{
    g_signal_connect(viewport, "scene-changed", G_CALLBACK(arrange), NULL);
}
