#include "app/viewport/toolbar.h"

#include "base/i18n.h"
#include "base/quantity.h"
#include "base/units.h"

#include <string.h>

struct _KfToolbar {
    KfPanel parent_instance;
    GtkDropDown *field;
    KfFieldKind listed[KF_N_FIELDS]; /* the field in each row of its list */
    guint n_listed;
    GtkWidget *brush_options, *width_options, *radius_options, *permeability_options;
    GtkAdjustment *width; /* the logarithm of the width in mean cell diameters */
    GtkAdjustment *radius;
    GtkAdjustment *permeability; /* its logarithm, in m² */
    GtkLabel *width_title, *width_label, *radius_label, *permeability_label;
};

G_DEFINE_FINAL_TYPE(KfToolbar, kf_toolbar, KF_TYPE_PANEL)

static double cell_diameter(KfDocument *document)
{
    return kf_mesh_mean_cell_diameter(kf_document_get_mesh(document));
}

static void on_field_chosen(KfToolbar *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.field = self->listed[gtk_drop_down_get_selected(self->field)];
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

static void on_brush_adjusted(KfToolbar *self, GtkAdjustment *adjustment)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfBrush brush = *kf_viewer_get_brush(kf_document_get_viewer(document));
    const double value = gtk_adjustment_get_value(adjustment);
    if (adjustment == self->width) {
        const double width = cell_diameter(document) * pow(10, value);
        const double last_digit = pow(10, floor(log10(width)) - 1);
        brush.width = round(width / last_digit) * last_digit;
    } else if (adjustment == self->permeability) {
        brush.permeability = pow(10, round(value));
    } else {
        brush.radius = round(value * 4) / 4;
    }
    kf_viewer_set_brush(kf_document_get_viewer(document), &brush);
}

static void show_brush(KfToolbar *self, KfDocument *document)
{
    const KfBrush *brush = kf_viewer_get_brush(kf_document_get_viewer(document));
    const KfTool tool = brush->tool;
    const double unit = kf_document_get_settings(document)->unit;
    gtk_widget_set_visible(self->brush_options, kf_tool_paints(tool));
    gtk_widget_set_visible(self->width_options,
                           kf_tool_get_kind(tool) != KF_PORE && tool != KF_TOOL_ERASER);
    gtk_widget_set_visible(self->permeability_options, tool == KF_TOOL_GRAIN);
    gtk_widget_set_visible(self->radius_options, tool != KF_TOOL_FRACTURE);

    gtk_label_set_text(self->width_title, tool == KF_TOOL_CHANNEL ? _("Diameter") : _("Aperture"));
    gtk_label_set_text(self->width_label, kf_length_readable(brush->width * unit).text);
    gtk_adjustment_set_value(self->width, log10(brush->width / cell_diameter(document)));
    const KfText radius = kf_length_readable(brush->radius * cell_diameter(document) * unit);
    gtk_label_set_text(self->radius_label, brush->radius > 0 ? radius.text : _("Single"));
    gtk_adjustment_set_value(self->radius, brush->radius);
    gtk_label_set_text(self->permeability_label,
                       kf_quantity_readable(KF_QUANTITY_PERMEABILITY, brush->permeability, 3).text);
    gtk_adjustment_set_value(self->permeability, log10(brush->permeability));
}

static void show_fields(KfToolbar *self, KfDocument *document)
{
    const KfSubject subject = kf_document_get_subject(document);
    const KfFieldInputs inputs = kf_subject_field_inputs(&subject);
    const KfFieldKind chosen = kf_viewer_get_view(kf_document_get_viewer(document))->field;
    KfFieldKind listed[KF_N_FIELDS] = {0};
    const char *titles[KF_N_FIELDS + 1] = {0};
    guint count = 0;
    guint selected = 0;
    for (KfFieldKind kind = 0; kind < KF_N_FIELDS; kind++) {
        if (kind == chosen)
            selected = count;
        else if (!kf_field_is_offered(kind, &inputs))
            continue;
        listed[count] = kind;
        titles[count++] = kf_field_title(kind);
    }
    if (count != self->n_listed || memcmp(listed, self->listed, sizeof listed) != 0) {
        gtk_string_list_splice(GTK_STRING_LIST(gtk_drop_down_get_model(self->field)), 0,
                               self->n_listed, titles);
        memcpy(self->listed, listed, sizeof listed);
        self->n_listed = count;
    }
    gtk_drop_down_set_selected(self->field, selected);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfToolbar *self = KF_TOOLBAR(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (changes & ~(KF_CHANGED_CAMERA | KF_CHANGED_BRUSH | KF_CHANGED_MARKS))
        show_fields(self, document);
    if (changes & (KF_CHANGED_BRUSH | KF_CHANGED_SETTINGS))
        show_brush(self, document);
}

static void kf_toolbar_class_init(KfToolbarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(widget_class, "toolbar");
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, field);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, brush_options);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, width_options);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, radius_options);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, width);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, radius);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, width_title);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, width_label);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, radius_label);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, permeability_options);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, permeability);
    gtk_widget_class_bind_template_child(widget_class, KfToolbar, permeability_label);
    gtk_widget_class_bind_template_callback(widget_class, on_field_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_brush_adjusted);
}

static void kf_toolbar_init(KfToolbar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
