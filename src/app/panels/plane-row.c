#include "app/panels/plane-row.h"

#include "app/widgets/number-row.h"
#include "app/widgets/panel.h"

#include <float.h>

static const double degrees_per_radian = 180 / G_PI;

struct _KfPlaneRow {
    AdwExpanderRow parent_instance;
    GtkAdjustment *position, *turn, *tilt;
    GtkWidget *across_x, *across_y;
    KfNumberRow *distance;
    KfPlane plane;
    KfSceneSpace space;
    double unit;
    bool showing;
};

G_DEFINE_FINAL_TYPE(KfPlaneRow, kf_plane_row, ADW_TYPE_EXPANDER_ROW)

static guint edited_signal;

KfPlane kf_plane_row_get_plane(KfPlaneRow *self)
{
    return self->plane;
}

/* The longest distance, in file units. A flat sample has next to none across its plane. */
static double span_of(const KfPlaneRow *self)
{
    return fmax(kf_scene_space_span(&self->space, self->plane.normal) * self->space.radius,
                DBL_MIN);
}

void kf_plane_row_set_plane(KfPlaneRow *self, const KfPlane *plane, const KfSceneSpace *space,
                            double unit)
{
    const KfVec3 normal = plane->normal;
    self->plane = *plane;
    self->space = *space;
    self->unit = unit;
    self->showing = true;
    kf_number_row_set_value(self->distance, unit * kf_plane_get_distance(plane, space));
    adw_expander_row_set_enable_expansion(ADW_EXPANDER_ROW(self), plane->enabled);
    gtk_adjustment_set_value(self->position,
                             100 * kf_plane_get_distance(plane, space) / span_of(self));
    gtk_adjustment_set_value(self->tilt, degrees_per_radian * asin(CLAMP(normal.z, -1, 1)));
    /* Adding 0 turns −0 into 0; and straight up, every turn is the same. */
    const double turn = degrees_per_radian * atan2(normal.y + 0.0, normal.x + 0.0);
    if (hypot(normal.x, normal.y) > 1e-9 &&
        fabs(remainder(turn - gtk_adjustment_get_value(self->turn), 360)) > 1e-6)
        gtk_adjustment_set_value(self->turn, turn);
    self->showing = false;
}

static void on_adjusted(KfPlaneRow *self, GtkAdjustment *adjustment)
{
    if (self->showing)
        return;
    const double turn = gtk_adjustment_get_value(self->turn) / degrees_per_radian;
    const double tilt = gtk_adjustment_get_value(self->tilt) / degrees_per_radian;
    if (adjustment == self->position)
        kf_plane_set_distance(&self->plane, &self->space,
                              span_of(self) * gtk_adjustment_get_value(adjustment) / 100);
    else
        self->plane.normal = kf_vec3(cos(turn) * cos(tilt), sin(turn) * cos(tilt), sin(tilt));
    g_signal_emit(self, edited_signal, 0);
}

static void on_distance_entered(KfPlaneRow *self)
{
    kf_plane_set_distance(&self->plane, &self->space,
                          kf_number_row_get_value(self->distance) / self->unit);
    self->plane.position = CLAMP(self->plane.position, 0, 1);
    g_signal_emit(self, edited_signal, 0);
}

static void on_switched(KfPlaneRow *self)
{
    if (self->showing)
        return;
    self->plane.enabled = adw_expander_row_get_enable_expansion(ADW_EXPANDER_ROW(self));
    g_signal_emit(self, edited_signal, 0);
}

static void on_axis_clicked(KfPlaneRow *self, GtkWidget *button)
{
    const KfAxis other = button == self->across_y ? KF_AXIS_Y : KF_AXIS_Z;
    self->plane.normal = kf_vec3_along(button == self->across_x ? KF_AXIS_X : other);
    g_signal_emit(self, edited_signal, 0);
}

static void on_flip_clicked(KfPlaneRow *self)
{
    kf_plane_flip(&self->plane);
    g_signal_emit(self, edited_signal, 0);
}

static void kf_plane_row_class_init(KfPlaneRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    edited_signal = g_signal_new("edited", KF_TYPE_PLANE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "plane-row");
    gtk_widget_class_bind_template_child(widget_class, KfPlaneRow, distance);
    gtk_widget_class_bind_template_child(widget_class, KfPlaneRow, position);
    gtk_widget_class_bind_template_child(widget_class, KfPlaneRow, turn);
    gtk_widget_class_bind_template_child(widget_class, KfPlaneRow, tilt);
    gtk_widget_class_bind_template_child(widget_class, KfPlaneRow, across_x);
    gtk_widget_class_bind_template_child(widget_class, KfPlaneRow, across_y);
    gtk_widget_class_bind_template_callback(widget_class, on_adjusted);
    gtk_widget_class_bind_template_callback(widget_class, on_switched);
    gtk_widget_class_bind_template_callback(widget_class, on_distance_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_axis_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_flip_clicked);
}

static void kf_plane_row_init(KfPlaneRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
