#include "app/viewport/navigation.h"

static const double zoom_per_notch = 1.15;
static const double pixels_per_key = 24;

struct KfNavigation {
    KfViewport *viewport;
    KfPixel pointer;
    double pinch; /* the gesture's scale so far */
};

void kf_navigation_drag(KfViewport *viewport, KfPixel drag, bool pan)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(viewport));
    KfCamera camera = kf_viewer_get_view(kf_document_get_viewer(document))->camera;
    const KfLens lens = kf_viewport_get_lens(viewport);
    if (pan || kf_document_get_mesh(document)->dimension == KF_FACE)
        kf_camera_pan(&camera, &lens, drag);
    else
        kf_camera_orbit(&camera, drag);
    kf_viewer_set_camera(kf_document_get_viewer(document), &camera);
}

void kf_navigation_recentre(KfViewport *viewport, KfPixel pixel)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(viewport));
    const KfScene *scene = kf_viewport_get_scene(viewport);
    if (!scene)
        return;
    const KfLens lens = kf_viewport_get_lens(viewport);
    KfCamera camera = kf_viewer_get_view(kf_document_get_viewer(document))->camera;
    KfHit hit;
    if (kf_scene_pick(scene, &lens, pixel, &hit))
        camera.target = hit.point;
    else
        kf_camera_fit(&camera, scene->space.box);
    kf_viewer_set_camera(kf_document_get_viewer(document), &camera);
}

static void zoom(KfViewport *viewport, KfPixel about, double factor)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(viewport));
    if (!document)
        return;
    KfCamera camera = kf_viewer_get_view(kf_document_get_viewer(document))->camera;
    const KfLens lens = kf_viewport_get_lens(viewport);
    kf_camera_zoom(&camera, &lens, about, factor);
    kf_viewer_set_camera(kf_document_get_viewer(document), &camera);
}

static void on_motion(KfNavigation *navigation, double x, double y)
{
    navigation->pointer = (KfPixel){x, y};
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, G_GNUC_UNUSED double dx, double dy,
                          KfNavigation *navigation)
{
    const double pixels_per_notch = 30;
    const bool by_pixels = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_SURFACE;
    zoom(navigation->viewport, navigation->pointer,
         pow(zoom_per_notch, by_pixels ? -dy / pixels_per_notch : -dy));
    return TRUE;
}

static void on_pinch_begun(KfNavigation *navigation)
{
    navigation->pinch = 1;
}

static void on_pinch(GtkGesture *gesture, double scale, KfNavigation *navigation)
{
    KfPixel centre = navigation->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    zoom(navigation->viewport, centre, scale / navigation->pinch);
    navigation->pinch = scale;
}

static gboolean on_key(KfViewport *viewport, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType state)
{
    if (!kf_panel_get_edited(KF_PANEL(viewport)) || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    const KfLens lens = kf_viewport_get_lens(viewport);
    const KfPixel arrow = {pixels_per_key * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
                           pixels_per_key * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up))};
    const int closer = (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) -
                       (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract);
    const KfPixel middle = lens.centre;
    const bool enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    if (enter && state & GDK_SHIFT_MASK)
        kf_navigation_recentre(viewport, middle);
    else if (enter)
        kf_viewport_inspect(viewport, middle);
    else if (arrow.x != 0 || arrow.y != 0)
        kf_navigation_drag(viewport, arrow, state & GDK_SHIFT_MASK);
    else if (closer)
        zoom(viewport, middle, pow(zoom_per_notch, closer));
    else
        return FALSE;
    return TRUE;
}

KfNavigation *kf_navigation_new(KfViewport *viewport)
{
    GtkWidget *surface = kf_viewport_get_surface(viewport);
    KfNavigation *navigation = g_new0(KfNavigation, 1);
    navigation->viewport = viewport;

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), navigation);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), navigation);
    gtk_widget_add_controller(surface, motion);

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), navigation);
    gtk_widget_add_controller(surface, scroll);

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begun), navigation);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), navigation);
    gtk_widget_add_controller(surface, GTK_EVENT_CONTROLLER(pinch));

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), viewport);
    gtk_widget_add_controller(surface, keys);
    return navigation;
}

void kf_navigation_free(KfNavigation *navigation)
{
    g_free(navigation);
}
