#include "app/scan/scan-form.h"

#include "app/widgets/number-row.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "scan/voxel-size.h"
#include "twin/twin.h"

struct _KfScanForm {
    AdwBin parent_instance;
    GtkWidget *raw_group, *scan_groups, *grey_group, *labels_group, *core, *otsu;
    GtkEditable *shape;
    GtkWidget *array_group;
    AdwComboRow *type, *array; /* whose first item stands for no array */
    KfNumberRow *voxel, *spacing, *threshold;
    GtkSwitch *bright, *flatten;
    GtkWidget *flatten_row; /* shown once there is something to flatten */
    GtkAdjustment *skip, *smooth, *bin, *depth;
    GtkAdjustment *first[KF_N_AXES], *end[KF_N_AXES];
    GtkFlowBox *labels;

    KfCensus census;
    GtkCheckButton *is_pore[KF_MAX_LABELS];
    KfVoxelSize stated; /* by the file */
    double last_voxel;  /* so that the slice spacing follows the voxel size while they are equal */

    /* Which choices are the user's own. The others follow the plan. */
    bool has_voxel, has_labels, has_threshold, has_side, has_smooth, has_flattening, has_crop;
    bool is_filling; /* so that no change is the user's */
    KfCrop core_box;
};

G_DEFINE_FINAL_TYPE(KfScanForm, kf_scan_form, ADW_TYPE_BIN)

static guint changed_signal, reshaped_signal;

static void on_changed(KfScanForm *self)
{
    if (!self->is_filling)
        g_signal_emit(self, changed_signal, 0);
}

static void note_choice(KfScanForm *self, bool *is_own)
{
    *is_own = *is_own || !self->is_filling;
    on_changed(self);
}

static void on_labels_changed(KfScanForm *self)
{
    note_choice(self, &self->has_labels);
}

static void on_side_changed(KfScanForm *self)
{
    note_choice(self, &self->has_side);
}

static void on_smooth_changed(KfScanForm *self)
{
    note_choice(self, &self->has_smooth);
}

static void on_flatten_changed(KfScanForm *self)
{
    note_choice(self, &self->has_flattening);
}

static void on_crop_changed(KfScanForm *self)
{
    note_choice(self, &self->has_crop);
}

static void on_spacing_entered(KfScanForm *self)
{
    note_choice(self, &self->has_voxel);
}

static void on_voxel_entered(KfScanForm *self)
{
    const double spacing = kf_number_row_get_value(self->spacing);
    if (!(spacing > 0) || spacing == self->last_voxel)
        kf_number_row_set_value(self->spacing, kf_number_row_get_value(self->voxel));
    self->last_voxel = kf_number_row_get_value(self->voxel);
    note_choice(self, &self->has_voxel);
}

static void on_reshaped(KfScanForm *self)
{
    int32_t size[KF_N_AXES];
    const char *text = gtk_editable_get_text(self->shape);
    if (*text && !kf_raw_shape_parse(text, size)) {
        gtk_widget_add_css_class(GTK_WIDGET(self->shape), "error");
        return;
    }
    gtk_widget_remove_css_class(GTK_WIDGET(self->shape), "error");
    g_signal_emit(self, reshaped_signal, 0);
}

static void on_array_chosen(KfScanForm *self)
{
    if (!self->is_filling)
        g_signal_emit(self, reshaped_signal, 0);
}

void kf_scan_form_ask_for_array(KfScanForm *self, const char *const *names)
{
    if (names && !adw_combo_row_get_model(self->array)) {
        g_autoptr(GtkStringList) items = gtk_string_list_new(names);
        gtk_string_list_splice(items, 0, 0, (const char *[]){_("Choose an array"), NULL});
        self->is_filling = true;
        adw_combo_row_set_model(self->array, G_LIST_MODEL(items));
        self->is_filling = false;
    }
    gtk_widget_set_visible(self->array_group, TRUE);
    gtk_widget_set_visible(self->raw_group, FALSE);
    gtk_widget_set_visible(self->scan_groups, FALSE);
}

static void choose_threshold(KfScanForm *self, bool is_own)
{
    self->has_threshold = is_own;
    gtk_widget_set_sensitive(self->otsu, is_own);
    on_changed(self);
}

static void on_threshold_entered(KfScanForm *self)
{
    choose_threshold(self, true);
}

static void on_otsu(KfScanForm *self)
{
    choose_threshold(self, false);
}

void kf_scan_form_set_threshold(KfScanForm *self, double threshold)
{
    kf_number_row_set_value(self->threshold, threshold);
    choose_threshold(self, true);
}

static void show_crop(KfScanForm *self, const KfCrop *crop)
{
    self->is_filling = true;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        gtk_adjustment_set_value(self->first[axis], crop->first[axis]);
        gtk_adjustment_set_value(self->end[axis], crop->end[axis]);
    }
    self->is_filling = false;
}

static void on_core(KfScanForm *self)
{
    show_crop(self, &self->core_box);
    on_crop_changed(self);
}

static void list_labels(KfScanForm *self, const KfOpenedScan *scan)
{
    for (int i = 0; i < self->census.count; i++)
        gtk_flow_box_remove(self->labels, GTK_WIDGET(self->is_pore[i]));
    self->census = scan->cache.census;
    KfPoreRule rule;
    self->has_labels = !kf_pore_rule_suggest(scan->volume, &self->census, &rule);
    if (self->census.count == 0 && rule.labels.count > 0) /* one label among a great many */
        self->census = (KfCensus){.count = 1, .label = {{rule.labels.value[0], NAN}}};

    for (int i = 0; i < self->census.count; i++) {
        const KfCensus one = {.count = 1, .label = {self->census.label[i]}};
        g_autofree char *text = isnan(one.label[0].share)
                                    ? g_strdup(kf_value_text(one.label[0].value).text)
                                    : kf_census_dup_text(&one);
        GtkWidget *button = gtk_check_button_new_with_label(text);
        self->is_pore[i] = GTK_CHECK_BUTTON(button);
        gtk_check_button_set_active(self->is_pore[i],
                                    kf_labels_contain(&rule.labels, one.label[0].value));
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_labels_changed), self);
        gtk_flow_box_append(self->labels, button);
        gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
    }
    gtk_widget_set_visible(self->labels_group, self->census.count > 0);
    gtk_widget_set_visible(self->grey_group, self->census.count == 0);
}

static void show_stated_size(KfScanForm *self, const KfVolume *volume)
{
    self->stated = volume->voxel_size;
    if (!self->stated.has_unit || self->has_voxel)
        return;
    const KfCubes cubes = kf_cubes_choose(volume, (double[KF_N_AXES]){0});
    self->last_voxel = cubes.side * cubes.stretch[KF_AXIS_X];
    kf_number_row_set_value(self->voxel, self->last_voxel);
    kf_number_row_set_value(self->spacing, cubes.side * cubes.stretch[KF_AXIS_Z]);
}

void kf_scan_form_set_scan(KfScanForm *self, const KfOpenedScan *scan)
{
    gtk_widget_set_visible(self->raw_group, !scan || scan->volume->is_headerless);
    gtk_widget_set_visible(self->scan_groups, scan != NULL);
    if (!scan)
        return;
    const int32_t *size = scan->volume->size;
    self->is_filling = true;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        gtk_adjustment_set_upper(self->first[axis], size[axis] - 1);
        gtk_adjustment_set_upper(self->end[axis], size[axis]);
    }
    choose_threshold(self, false);
    show_crop(self, &(KfCrop){.end = {size[0], size[1], size[2]}});
    list_labels(self, scan);
    self->has_crop = false;
    show_stated_size(self, scan->volume);
}

void kf_scan_form_follow(KfScanForm *self, const KfScanPlan *plan)
{
    if (!self->has_crop)
        show_crop(self, &plan->slicing.crop);
    self->is_filling = true;
    for (int i = 0; i < self->census.count && !self->has_labels; i++)
        gtk_check_button_set_active(
            self->is_pore[i], kf_labels_contain(&plan->rule.labels, self->census.label[i].value));
    if (!self->has_threshold)
        kf_number_row_set_value(self->threshold, plan->rule.threshold);
    if (!self->has_side)
        gtk_switch_set_active(self->bright, plan->rule.is_bright);
    if (!self->has_smooth)
        gtk_adjustment_set_value(self->smooth, plan->slicing.smooth);
    const bool is_flattened = !kf_shading_is_even(&plan->slicing.shading);
    if (!self->has_flattening && !self->has_threshold)
        gtk_switch_set_active(self->flatten, is_flattened);
    self->is_filling = false;
    gtk_widget_set_visible(self->flatten_row, is_flattened || self->has_flattening);
    gtk_widget_set_visible(self->core, plan->has_core);
    self->core_box = plan->core;
}

void kf_scan_form_crop_centre(KfScanForm *self, double share)
{
    KfCrop crop;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const double side = gtk_adjustment_get_upper(self->end[axis]);
        const double kept = fmax(floor(share * side), 1);
        crop.first[axis] = (int32_t)((side - kept) / 2);
        crop.end[axis] = crop.first[axis] + (int32_t)kept;
    }
    show_crop(self, &crop);
    on_crop_changed(self);
}

void kf_scan_form_set_binning(KfScanForm *self, int32_t bin)
{
    gtk_adjustment_set_value(self->bin, bin);
}

void kf_scan_form_set_depth(KfScanForm *self, double depth)
{
    gtk_adjustment_set_value(self->depth, depth);
}

/* The form has no row for y, so pixels that are not square keep the file's proportions. */
static void get_voxel(KfScanForm *self, double voxel[KF_N_AXES])
{
    const double *stated = self->stated.side;
    voxel[KF_AXIS_X] = fmax(0, kf_number_row_get_value(self->voxel));
    voxel[KF_AXIS_Y] =
        stated[KF_AXIS_X] > 0 ? voxel[KF_AXIS_X] * stated[KF_AXIS_Y] / stated[KF_AXIS_X] : 0;
    voxel[KF_AXIS_Z] = fmax(0, kf_number_row_get_value(self->spacing));
}

static KfLabels get_labels(KfScanForm *self)
{
    KfLabels labels = {0};
    for (int i = 0; i < self->census.count; i++)
        if (gtk_check_button_get_active(self->is_pore[i]))
            labels.value[labels.count++] = self->census.label[i].value;
    return labels.count > 0 ? labels : (KfLabels){1, {NAN}}; /* which no value equals */
}

KfScanReading kf_scan_form_get_reading(KfScanForm *self)
{
    const bool is_grey = self->census.count == 0;
    KfScanReading reading = {
        .rule = {.threshold = kf_number_row_get_value(self->threshold)},
        .has_threshold = self->has_threshold,
        .has_side = is_grey && self->has_side,
        .smooth = gtk_adjustment_get_value(self->smooth),
        .has_smooth = is_grey && self->has_smooth,
        .bin = (int32_t)gtk_adjustment_get_value(self->bin),
        .has_crop = self->has_crop,
    };
    reading.rule.is_bright =
        is_grey && (self->has_side || self->has_threshold) && gtk_switch_get_active(self->bright);
    if (self->has_flattening || self->has_threshold)
        reading.flattening = gtk_switch_get_active(self->flatten) ? KF_FLATTEN_YES : KF_FLATTEN_NO;
    if (self->has_voxel)
        get_voxel(self, reading.voxel);
    if (self->has_labels)
        reading.rule.labels = get_labels(self);
    for (int axis = 0; axis < KF_N_AXES && self->has_crop; axis++) {
        reading.crop.first[axis] = (int32_t)gtk_adjustment_get_value(self->first[axis]);
        reading.crop.end[axis] = (int32_t)gtk_adjustment_get_value(self->end[axis]);
    }
    return reading;
}

KfRawShape kf_scan_form_get_shape(KfScanForm *self)
{
    KfRawShape shape = {0};
    if (!kf_raw_shape_parse(gtk_editable_get_text(self->shape), shape.size))
        shape = (KfRawShape){0};
    shape.skip = (int64_t)gtk_adjustment_get_value(self->skip);
    GtkStringObject *type = adw_combo_row_get_selected_item(self->type);
    kf_value_type_parse(gtk_string_object_get_string(type), &shape.type);
    GtkStringObject *array = adw_combo_row_get_selected_item(self->array);
    if (array && adw_combo_row_get_selected(self->array) > 0)
        g_strlcpy(shape.array, gtk_string_object_get_string(array), sizeof shape.array);
    return shape;
}

double kf_scan_form_get_depth(KfScanForm *self)
{
    return gtk_adjustment_get_value(self->depth);
}

const char *kf_scan_form_find_missing(KfScanForm *self, bool lead)
{
    const KfScanReading reading = kf_scan_form_get_reading(self);
    const bool lacks_pores = reading.rule.labels.count > 0 && isnan(reading.rule.labels.value[0]);
    const bool lacks_voxel = !(kf_number_row_get_value(self->voxel) > 0);
    if (lead && (lacks_pores || lacks_voxel))
        gtk_widget_child_focus(lacks_pores ? GTK_WIDGET(self->labels) : GTK_WIDGET(self->voxel),
                               GTK_DIR_TAB_FORWARD);
    if (lacks_pores)
        return _("Choose the values that are pore.");
    return lacks_voxel ? _("Type the size of a voxel with its unit, such as 5 µm.") : NULL;
}

static void bind_crop(GtkWidgetClass *widget_class)
{
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        g_autofree char *first = g_strconcat("first_", kf_axis_name(axis), NULL);
        g_autofree char *end = g_strconcat("end_", kf_axis_name(axis), NULL);
        const gssize step = (gssize)(axis * sizeof(GtkAdjustment *));
        gtk_widget_class_bind_template_child_full(widget_class, first, FALSE,
                                                  G_STRUCT_OFFSET(KfScanForm, first) + step);
        gtk_widget_class_bind_template_child_full(widget_class, end, FALSE,
                                                  G_STRUCT_OFFSET(KfScanForm, end) + step);
    }
}

static void kf_scan_form_class_init(KfScanFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    changed_signal = g_signal_new("changed", KF_TYPE_SCAN_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    reshaped_signal = g_signal_new("reshaped", KF_TYPE_SCAN_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "scan-form");
    bind_crop(widget_class);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, array_group);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, array);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, raw_group);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, scan_groups);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, grey_group);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, labels_group);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, core);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, otsu);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, shape);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, type);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, voxel);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, spacing);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, skip);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, threshold);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, bright);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, flatten);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, flatten_row);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, smooth);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, bin);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, depth);
    gtk_widget_class_bind_template_child(widget_class, KfScanForm, labels);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_reshaped);
    gtk_widget_class_bind_template_callback(widget_class, on_array_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_threshold_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_otsu);
    gtk_widget_class_bind_template_callback(widget_class, on_core);
    gtk_widget_class_bind_template_callback(widget_class, on_side_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_smooth_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_flatten_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_crop_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_voxel_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_spacing_entered);
}

static void kf_scan_form_init(KfScanForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_adjustment_set_upper(self->smooth, KF_MAX_SMOOTH);
    gtk_adjustment_set_upper(self->depth, KF_MAX_DEPTH);
    gtk_adjustment_set_value(self->depth, KF_DEFAULT_DEPTH);
}
