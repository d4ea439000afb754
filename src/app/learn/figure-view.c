#include "app/learn/figure-view.h"

#include "app/learn/presenter.h"
#include "app/widgets/panel.h"

#define MILLISECONDS_TO_BUILD 900
#define MILLISECONDS_TO_TRAVEL 1400
#define CLICK_SLACK 4 /* pixels */
#define PIXELS_PER_KEY 24
#define ZOOM_PER_NOTCH 1.1

typedef struct {
    double built, explosion;
} Pose;

struct _KfFigureView {
    GtkDrawingArea parent_instance;
    KfFigure *figure;
    const KfFigure *beside;
    AdwAnimation *building, *travelling;
    Pose from, to;
    KfPixel dragged, pointer;
    bool turning;
};

G_DEFINE_FINAL_TYPE(KfFigureView, kf_figure_view, GTK_TYPE_DRAWING_AREA)

static guint pointed_signal, stepped_signal, pressed_signal;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, G_GNUC_UNUSED void *data)
{
    const KfFigureView *self = KF_FIGURE_VIEW(area);
    if (self->figure)
        kf_figures_draw(self->figure, self->beside, kf_current_palette(),
                        kf_presenter_get_text_size(GTK_WIDGET(area)), width, height, cr);
}

static void on_built(double t, void *data)
{
    KfFigureView *self = data;
    if (!self->figure)
        return;
    self->figure->built = (1 - t) * self->from.built + t * self->to.built;
    self->figure->explosion = (1 - t) * self->from.explosion + t * self->to.explosion;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Without animation the arrows rest half way. */
static void on_travelled(double t, void *data)
{
    KfFigureView *self = data;
    if (self->figure)
        self->figure->travel = fmod(t + 0.5, 1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void follow_flow(KfFigureView *self)
{
    if (!self->figure || !self->figure->flowing)
        adw_animation_reset(self->travelling);
    else if (adw_animation_get_state(self->travelling) != ADW_ANIMATION_PLAYING)
        adw_animation_play(self->travelling);
}

static void turn(KfFigureView *self, KfPixel drag)
{
    if (self->figure && self->figure->subdivided->mesh->dimension == KF_POLYHEDRON)
        kf_camera_orbit(&self->figure->camera, drag);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_drag_begun(KfFigureView *self, double x, double y)
{
    self->dragged = (KfPixel){0, 0};
    self->turning = false;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    g_signal_emit(self, pointed_signal, 0, x, y);
}

static void on_dragged(KfFigureView *self, double x, double y)
{
    self->turning |= hypot(x, y) > CLICK_SLACK;
    if (!self->turning)
        return;
    turn(self, (KfPixel){x - self->dragged.x, y - self->dragged.y});
    self->dragged = (KfPixel){x, y};
}

static void on_drag_ended(KfFigureView *self, G_GNUC_UNUSED double x, G_GNUC_UNUSED double y,
                          GtkGestureSingle *gesture)
{
    const bool opposite =
        gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY ||
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
            GDK_SHIFT_MASK;
    if (!self->turning)
        g_signal_emit(self, pressed_signal, 0, opposite ? -1 : 1);
    self->turning = false;
}

/* A new layout also counts as motion, but must not undo what a step has set out. */
static void on_motion(KfFigureView *self, double x, double y)
{
    const bool still = x == self->pointer.x && y == self->pointer.y;
    self->pointer = (KfPixel){x, y};
    if (!self->turning && !still)
        g_signal_emit(self, pointed_signal, 0, x, y);
}

static void on_entered(KfFigureView *self, double x, double y)
{
    self->pointer = (KfPixel){x, y};
}

static void on_left(KfFigureView *self)
{
    on_motion(self, NAN, NAN);
}

/* Of each figure, where there are two. */
static double width_of_one(KfFigureView *self)
{
    return gtk_widget_get_width(GTK_WIDGET(self)) / (self->beside ? 2.0 : 1.0);
}

static gboolean on_scroll(KfFigureView *self, G_GNUC_UNUSED double dx, double dy)
{
    if (!self->figure)
        return FALSE;
    const double width = width_of_one(self);
    const double height = gtk_widget_get_height(GTK_WIDGET(self));
    const KfPixel toward = isnan(self->pointer.x)
                               ? (KfPixel){width / 2, height / 2}
                               : (KfPixel){fmod(self->pointer.x, width), self->pointer.y};
    kf_figure_zoom(self->figure, width, height, toward, pow(ZOOM_PER_NOTCH, -CLAMP(dy, -1, 1)));
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return TRUE;
}

static gboolean on_key(KfFigureView *self, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType state)
{
    const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    const int amount = (key == GDK_KEY_plus || key == GDK_KEY_KP_Add || key == GDK_KEY_Return) -
                       (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract);
    if (state & GDK_SHIFT_MASK && (right || down))
        turn(self, (KfPixel){PIXELS_PER_KEY * right, PIXELS_PER_KEY * down});
    else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
        kf_figure_view_reset(self);
    else if (down)
        g_signal_emit(self, stepped_signal, 0, down);
    else if (amount)
        g_signal_emit(self, pressed_signal, 0, amount);
    else
        return FALSE;
    return TRUE;
}

static void add_controllers(KfFigureView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begun), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_dragged), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_ended), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_entered), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_left), self);
    gtk_widget_add_controller(widget, motion);

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_figure_view_parent_class)->map(widget);
    follow_flow(KF_FIGURE_VIEW(widget));
}

static void dispose(GObject *object)
{
    KfFigureView *self = KF_FIGURE_VIEW(object);
    self->figure = NULL;
    g_clear_object(&self->building);
    g_clear_object(&self->travelling);
    G_OBJECT_CLASS(kf_figure_view_parent_class)->dispose(object);
}

static void kf_figure_view_class_init(KfFigureViewClass *class)
{
    const GType type = G_TYPE_FROM_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->map = map;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    pointed_signal = g_signal_new("pointed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
    stepped_signal = g_signal_new("stepped", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_INT);
    pressed_signal = g_signal_new("pressed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_INT);
}

static AdwAnimation *animation_new(KfFigureView *self, guint milliseconds, AdwEasing easing,
                                   AdwAnimationTargetFunc advance)
{
    AdwAnimation *animation =
        adw_timed_animation_new(GTK_WIDGET(self), 0, 1, milliseconds,
                                adw_callback_animation_target_new(advance, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(animation), easing);
    return animation;
}

static void kf_figure_view_init(KfFigureView *self)
{
    self->building = animation_new(self, MILLISECONDS_TO_BUILD, ADW_EASE_IN_OUT_CUBIC, on_built);
    self->travelling = animation_new(self, MILLISECONDS_TO_TRAVEL, ADW_LINEAR, on_travelled);
    adw_timed_animation_set_repeat_count(ADW_TIMED_ANIMATION(self->travelling), 0);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    add_controllers(self);
}

void kf_figure_view_set_figures(KfFigureView *self, KfFigure *figure, const KfFigure *beside)
{
    self->beside = beside;
    self->figure = figure;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const KfFigure *kf_figure_view_get_figure(KfFigureView *self)
{
    return self->figure;
}

void kf_figure_view_go(KfFigureView *self, KfBuilt built, double explosion, bool animate)
{
    self->to = (Pose){built, explosion};
    self->from = animate ? (Pose){self->figure->built, self->figure->explosion} : self->to;
    adw_animation_reset(self->building);
    on_built(0, self);
    if (animate)
        adw_animation_play(self->building);
    follow_flow(self);
}

void kf_figure_view_reset(KfFigureView *self)
{
    self->figure->camera = kf_figure_home_camera(self->figure);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

int32_t kf_figure_view_pick(KfFigureView *self, int p, KfPixel pixel)
{
    const double width = width_of_one(self);
    return kf_figure_pick(self->figure, width, gtk_widget_get_height(GTK_WIDGET(self)), p,
                          (KfPixel){fmod(pixel.x, width), pixel.y});
}
