#include "app/panels/colour-group.h"

#include "app/widgets/number-row.h"

struct _KfColourGroup {
    KfPanel parent_instance;
    AdwComboRow *grains, *colour_map;
    GtkWidget *scale_group, *filter_row;
    GtkSwitch *logarithmic, *fixed_range, *filter;
    KfNumberRow *range_min, *range_max;
};

G_DEFINE_FINAL_TYPE(KfColourGroup, kf_colour_group, KF_TYPE_PANEL)

/* A range that has just been fixed starts as the one in the picture. */
static void fix_range(KfDocument *document, KfFieldStyle *style)
{
    const KfSubject subject = kf_document_get_subject(document);
    g_autoptr(KfScene) scene = kf_scene_new(
        &subject, kf_viewer_get_view(kf_document_get_viewer(document)), kf_current_palette());
    style->min = scene->field.scale.min;
    style->max = scene->field.scale.max;
}

static void on_edited(KfColourGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    KfFieldStyle *style = &view.style[view.field];
    const bool was_fixed = style->fixed_range;
    const double from = kf_number_row_get_value(self->range_min);
    const double to = kf_number_row_get_value(self->range_max);
    view.grains = (KfGrains)adw_combo_row_get_selected(self->grains);
    *style = (KfFieldStyle){
        .map = (KfColourMap)adw_combo_row_get_selected(self->colour_map),
        .logarithmic = gtk_switch_get_active(self->logarithmic),
        .fixed_range = gtk_switch_get_active(self->fixed_range),
        .min = fmin(from, to),
        .max = fmax(from, to),
        .filter = gtk_switch_get_active(self->filter),
    };
    if (style->fixed_range && !was_fixed)
        fix_range(document, style);
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

/* Where the legend may be in another unit than the range, the row names its own. */
static void show_end(KfNumberRow *row, KfFieldKind field, double value)
{
    const char *symbol = kf_field_unit(field);
    const KfDisplayUnit *unit = symbol ? kf_display_unit_find(symbol) : NULL;
    if (unit && unit->in_si == 1 && unit->quantity != KF_QUANTITY_FLOW_RATE)
        kf_number_row_set_quantity(row, unit->quantity);
    else
        kf_number_row_unset_quantity(row);
    kf_number_row_set_value(row, value);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfColourGroup *self = KF_COLOUR_GROUP(panel);
    if (!(changes & KF_CHANGED_VIEW))
        return;
    const KfView *view = kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)));
    const KfFieldStyle *style = &view->style[view->field];
    adw_combo_row_set_selected(self->grains, view->grains);
    gtk_widget_set_visible(self->scale_group, kf_field_unit(view->field) != NULL);
    adw_preferences_group_set_title(ADW_PREFERENCES_GROUP(self->scale_group),
                                    kf_field_title(view->field));
    adw_combo_row_set_selected(self->colour_map, style->map);
    gtk_switch_set_active(self->logarithmic, style->logarithmic);
    gtk_switch_set_active(self->fixed_range, style->fixed_range);
    gtk_switch_set_active(self->filter, style->filter);
    show_end(self->range_min, view->field, style->min);
    show_end(self->range_max, view->field, style->max);
    gtk_widget_set_visible(GTK_WIDGET(self->range_min), style->fixed_range);
    gtk_widget_set_visible(GTK_WIDGET(self->range_max), style->fixed_range);
    gtk_widget_set_visible(self->filter_row, style->fixed_range);
}

static void kf_colour_group_class_init(KfColourGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "colour-group");
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, grains);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, colour_map);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, scale_group);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, filter_row);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, logarithmic);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, fixed_range);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, filter);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, range_min);
    gtk_widget_class_bind_template_child(widget_class, KfColourGroup, range_max);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
}

static void kf_colour_group_init(KfColourGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
