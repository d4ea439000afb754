#include "app/panels/cut-group.h"

#include "app/panels/plane-row.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"

struct _KfCutGroup {
    KfPanel parent_instance;
    KfPlaneRow *clip, *slice_1, *slice_2, *slice_3;
    AdwExpanderRow *clip_box;
    GtkGrid *box_grid;
    GtkAdjustment *box_side[KF_N_SIDES]; /* per cent */
    KfNumberRow *box_distance[KF_N_SIDES];
};

G_DEFINE_FINAL_TYPE(KfCutGroup, kf_cut_group, KF_TYPE_PANEL)

static KfPlaneRow *slice_row(KfCutGroup *self, int index)
{
    KfPlaneRow *const rows[KF_N_SLICES] = {self->slice_1, self->slice_2, self->slice_3};
    return rows[index];
}

/* A clipping plane that is laid across a new axis turns its cut toward the eye. */
static void take_clip(KfView *view, KfPlane plane)
{
    const bool turned = fabs(kf_vec3_dot(plane.normal, view->clip.normal)) < 0.99;
    view->clip = plane;
    for (int axis = 0; turned && axis < KF_N_AXES; axis++)
        if (plane.normal.at[axis] == 1)
            kf_view_clip_across(view, (KfAxis)axis, plane.position);
}

static void on_edited(KfCutGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    take_clip(&view, kf_plane_row_get_plane(self->clip));
    for (int i = 0; i < KF_N_SLICES; i++)
        view.slice[i] = kf_plane_row_get_plane(slice_row(self, i));
    view.box_enabled = adw_expander_row_get_enable_expansion(self->clip_box);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const double from = gtk_adjustment_get_value(self->box_side[2 * axis]) / 100;
        const double to = gtk_adjustment_get_value(self->box_side[2 * axis + 1]) / 100;
        view.box.min.at[axis] = fmin(from, to);
        view.box.max.at[axis] = fmax(from, to);
    }
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

/* In m. */
static double length_along(KfDocument *document, int axis)
{
    return kf_document_get_settings(document)->unit *
           kf_box_size(kf_document_get_mesh(document)->bounds).at[axis];
}

static void on_distance_entered(KfCutGroup *self, KfNumberRow *row)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    for (int side = 0; document && side < KF_N_SIDES; side++)
        if (self->box_distance[side] == row)
            gtk_adjustment_set_value(self->box_side[side], 100 * kf_number_row_get_value(row) /
                                                               length_along(document, side / 2));
    on_edited(self); /* which shows the nearest side for a distance beyond it */
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfCutGroup *self = KF_CUT_GROUP(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!(changes & (KF_CHANGED_VIEW | KF_CHANGED_SETTINGS)))
        return;
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(document));
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfSceneSpace space = kf_scene_space(mesh);
    const double unit = kf_document_get_settings(document)->unit;
    kf_plane_row_set_plane(self->clip, &view->clip, &space, unit);
    for (int i = 0; i < KF_N_SLICES; i++) {
        kf_plane_row_set_plane(slice_row(self, i), &view->slice[i], &space, unit);
        gtk_widget_set_visible(GTK_WIDGET(slice_row(self, i)), mesh->dimension == KF_POLYHEDRON);
    }
    adw_expander_row_set_enable_expansion(self->clip_box, view->box_enabled);
    for (int side = 0; side < KF_N_SIDES; side++) {
        const double share = (side % 2 ? view->box.max : view->box.min).at[side / 2];
        gtk_adjustment_set_value(self->box_side[side], 100 * share);
        kf_number_row_set_value(self->box_distance[side], share * length_along(document, side / 2));
        gtk_widget_set_visible(GTK_WIDGET(self->box_distance[side]),
                               side / 2 < (int)mesh->dimension);
    }
}

static void kf_cut_group_class_init(KfCutGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_PLANE_ROW);
    kf_widget_class_set_template(widget_class, "cut-group");
    gtk_widget_class_bind_template_child(widget_class, KfCutGroup, clip);
    gtk_widget_class_bind_template_child(widget_class, KfCutGroup, slice_1);
    gtk_widget_class_bind_template_child(widget_class, KfCutGroup, slice_2);
    gtk_widget_class_bind_template_child(widget_class, KfCutGroup, slice_3);
    gtk_widget_class_bind_template_child(widget_class, KfCutGroup, clip_box);
    gtk_widget_class_bind_template_child(widget_class, KfCutGroup, box_grid);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
}

static void add_box_side(KfCutGroup *self, int side)
{
    GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 100, 1);
    g_autofree char *name = g_strdup_printf(side % 2 ? _("Where the box ends along %s")
                                                     : _("Where the box begins along %s"),
                                            kf_axis_name((KfAxis)(side / 2)));
    gtk_widget_set_hexpand(scale, TRUE);
    gtk_widget_set_tooltip_text(scale, name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(scale), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    gtk_grid_attach(self->box_grid, scale, 1 + side % 2, side / 2, 1, 1);
    self->box_side[side] = gtk_range_get_adjustment(GTK_RANGE(scale));
    g_signal_connect_swapped(self->box_side[side], "value-changed", G_CALLBACK(on_edited), self);

    g_autofree char *title =
        g_strdup_printf(side % 2 ? _("%s to") : _("%s from"), kf_axis_name((KfAxis)(side / 2)));
    self->box_distance[side] = g_object_new(KF_TYPE_NUMBER_ROW, "title", title, "tooltip-text",
                                            name, "length", TRUE, "signed", TRUE, NULL);
    adw_expander_row_add_row(self->clip_box, GTK_WIDGET(self->box_distance[side]));
    g_signal_connect_swapped(self->box_distance[side], "entered", G_CALLBACK(on_distance_entered),
                             self);
}

static void kf_cut_group_init(KfCutGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int axis = 0; axis < KF_N_AXES; axis++)
        gtk_grid_attach(self->box_grid, gtk_label_new(kf_axis_name((KfAxis)axis)), 0, axis, 1, 1);
    for (int side = 0; side < KF_N_SIDES; side++)
        add_box_side(self, side);
}
