#include "app/widgets/plot-dialog.h"

#include "app/widgets/panel.h"
#include "app/widgets/save-plot.h"
#include "base/i18n.h"

struct _KfPlotDialog {
    AdwWindow parent_instance;
    GtkWidget *plot_preview, *plot_export, *x_range, *notes_row;
    GtkEditable *plot_title, *x_min, *x_max, *y_min, *y_max;
    GtkSpinButton *plot_width, *plot_height;
    AdwComboRow *plot_unit;
    GtkSwitch *plot_logarithmic, *plot_transparent, *plot_notes;
    GtkLabel *plot_fault;

    KfDocument *document;
    KfPlot *plot; /* NULL until the form has been filled in */
    char *suggested;
    KfPlotStyle style; /* the last that the form gave without a fault; it has no title */
};

G_DEFINE_FINAL_TYPE(KfPlotDialog, kf_plot_dialog, ADW_TYPE_WINDOW)

/* The plots of one paper should match, so the next dialog starts from the last export. */
static struct {
    double width, height;
    bool transparent;
} last_export = {170, 110, false};

/* The axis whose unit can be chosen; or NULL. */
static const KfPlotAxis *axis_with_units(const KfPlot *plot)
{
    const KfPlotAxis *axis = plot->y.has_quantity ? &plot->y : &plot->x;
    return axis->has_quantity && kf_display_units_of(axis->quantity)[0].symbol &&
                   kf_display_units_of(axis->quantity)[1].symbol
               ? axis
               : NULL;
}

static bool read_limits(const KfPlotAxis *axis, GtkEditable *min, GtkEditable *max,
                        KfPlotLimits *limits, GError **error)
{
    return kf_plot_limit_parse(axis, gtk_editable_get_text(min), &limits->has_min, &limits->min,
                               error) &&
           kf_plot_limit_parse(axis, gtk_editable_get_text(max), &limits->has_max, &limits->max,
                               error);
}

static bool read_form(KfPlotDialog *self, KfPlotStyle *style, GError **error)
{
    const KfPlotAxis *axis = axis_with_units(self->plot);
    const guint choice = adw_combo_row_get_selected(self->plot_unit);
    *style = (KfPlotStyle){
        .width = gtk_spin_button_get_value(self->plot_width),
        .height = gtk_spin_button_get_value(self->plot_height),
        .unit = axis && choice > 0 ? &kf_display_units_of(axis->quantity)[choice - 1] : NULL,
        .y_scale = gtk_switch_get_active(self->plot_logarithmic) ? KF_AXIS_SCALE_LOGARITHMIC
                                                                 : KF_AXIS_SCALE_LINEAR,
        .transparent = gtk_switch_get_active(self->plot_transparent),
        .without_notes = !gtk_switch_get_active(self->plot_notes),
    };
    g_autoptr(KfPlot) in_unit = kf_plot_dup_styled(self->plot, style);
    return read_limits(&in_unit->x, self->x_min, self->x_max, &style->x, error) &&
           read_limits(&in_unit->y, self->y_min, self->y_max, &style->y, error) &&
           kf_plot_style_check(style, self->plot, error);
}

static KfPlotStyle titled_style(KfPlotDialog *self)
{
    KfPlotStyle style = self->style;
    style.title = gtk_editable_get_text(self->plot_title);
    return style;
}

static void on_changed(KfPlotDialog *self)
{
    if (!self->plot)
        return;
    g_autoptr(GError) error = NULL;
    KfPlotStyle style;
    if (read_form(self, &style, &error))
        self->style = style;
    gtk_label_set_text(self->plot_fault, error ? error->message : "");
    gtk_widget_set_sensitive(self->plot_export, !error);
    gtk_widget_queue_draw(self->plot_preview);
}

/* A chequered ground shows where the file will be transparent. */
static void draw_ground(const KfPage *page, cairo_t *cr)
{
    const double square = fmax(page->width, page->height) / 48;
    kf_colour_set_source(kf_palette_get(false)->background, 1, cr);
    cairo_paint(cr);
    for (int row = 0; page->transparent && row * square < page->height; row++)
        for (int column = row % 2; column * square < page->width; column += 2)
            cairo_rectangle(cr, column * square, row * square, square, square);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.07);
    cairo_fill(cr);
}

static void draw_preview(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                         void *data)
{
    KfPlotDialog *self = data;
    const KfPlotStyle style = titled_style(self);
    g_autoptr(KfPlot) styled = kf_plot_dup_styled(self->plot, &style);
    const KfPage page = kf_plot_page(styled, &style);
    const double zoom = fmin((width - 2) / page.width, (height - 2) / page.height);
    if (zoom <= 0)
        return;
    cairo_translate(cr, (width - zoom * page.width) / 2, (height - zoom * page.height) / 2);
    cairo_scale(cr, zoom, zoom);
    cairo_rectangle(cr, 0, 0, page.width, page.height);
    kf_colour_set_source(kf_current_palette()->faint, 1, cr);
    cairo_set_line_width(cr, 2 / zoom);
    cairo_stroke_preserve(cr);
    cairo_clip(cr);
    draw_ground(&page, cr);
    page.draw(page.data, kf_palette_get(false), page.width, page.height, cr);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    KfPlotDialog *self = KF_PLOT_DIALOG(owner);
    if (!self->document)
        return;
    const KfPlotStyle style = titled_style(self);
    last_export.width = style.width;
    last_export.height = style.height;
    last_export.transparent = style.transparent;
    kf_document_save_plot(self->document, self->plot, &style, file);
    gtk_window_close(GTK_WINDOW(self));
}

static void on_export(KfPlotDialog *self)
{
    gtk_spin_button_update(self->plot_width);
    gtk_spin_button_update(self->plot_height);
    kf_choose_file(GTK_WIDGET(self), kf_plot_choice(self->suggested), on_file_chosen);
}

static void offer_units(AdwComboRow *row, const KfPlotAxis *axis)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("Automatic"), NULL});
    const KfDisplayUnit *units = kf_display_units_of(axis->quantity);
    for (const KfDisplayUnit *unit = units; unit->symbol; unit++)
        gtk_string_list_append(names, unit->symbol);
    adw_combo_row_set_model(row, G_LIST_MODEL(names));
    adw_combo_row_set_selected(row, axis->unit ? (guint)(axis->unit - units) + 1 : 0);
}

static void fill_form(KfPlotDialog *self, const KfPlot *plot)
{
    const KfPlotAxis *axis = axis_with_units(plot);
    gtk_editable_set_text(self->plot_title, plot->title ? plot->title : "");
    gtk_spin_button_set_range(self->plot_width, KF_MIN_PLOT_MILLIMETRES, KF_MAX_PLOT_MILLIMETRES);
    gtk_spin_button_set_range(self->plot_height, KF_MIN_PLOT_MILLIMETRES, KF_MAX_PLOT_MILLIMETRES);
    gtk_spin_button_set_value(self->plot_width, last_export.width);
    gtk_spin_button_set_value(self->plot_height, last_export.height);
    gtk_switch_set_active(self->plot_transparent, last_export.transparent);
    gtk_switch_set_active(self->plot_logarithmic, plot->y.logarithmic);
    gtk_widget_set_visible(self->x_range, !plot->x.classes);
    gtk_widget_set_visible(self->notes_row, plot->notes->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->plot_unit), axis != NULL);
    if (axis)
        offer_units(self->plot_unit, axis);
}

static void dispose(GObject *object)
{
    KfPlotDialog *self = KF_PLOT_DIALOG(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->plot, kf_plot_free);
    g_clear_pointer(&self->suggested, g_free);
    G_OBJECT_CLASS(kf_plot_dialog_parent_class)->dispose(object);
}

static void kf_plot_dialog_class_init(KfPlotDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "plot-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_preview);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_export);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, x_range);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, notes_row);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_title);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, x_min);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, x_max);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, y_min);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, y_max);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_width);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_height);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_unit);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_logarithmic);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_transparent);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_notes);
    gtk_widget_class_bind_template_child(widget_class, KfPlotDialog, plot_fault);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void kf_plot_dialog_init(KfPlotDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot_preview), draw_preview, self, NULL);
}

void kf_plot_dialog_present(GtkWidget *parent, KfDocument *document, const KfPlot *plot,
                            const char *suggested)
{
    KfPlotDialog *self =
        g_object_new(KF_TYPE_PLOT_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);
    fill_form(self, plot);
    self->document = g_object_ref(document);
    self->suggested = g_strdup(suggested);
    self->plot = kf_plot_copy(plot);
    kf_plot_set_units(self->plot, (KfDisplayUnits){0}); /* the form now holds that choice */
    on_changed(self);
    gtk_window_present(GTK_WINDOW(self));
}
