#include "app/statistics/sizes-dialog.h"

#include "app/statistics/section.h"
#include "app/statistics/sizes-edit.h"
#include "app/widgets/chooser.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "app/widgets/plot-view.h"
#include "base/i18n.h"
#include "canvas/size-plots.h"
#include "io/file/text.h"

struct _KfSizesDialog {
    AdwWindow parent_instance;
    AdwComboRow *kind, *source, *quantity, *form, *basis, *size_unit;
    GtkEditable *sheet, *column;
    KfNumberRow *voxel, *smallest_grain, *mean, *deviation, *pore_share, *channel_share;
    GtkWidget *table_group, *lognormal_group, *use;
    GtkLabel *file_name, *understood;
    KfFacts *origins;
    KfPlotView *histogram;

    KfDocument *document;
    KfStatistics *base, *edited; /* before and after the edit that the form shows */
    GFile *file;
    GCancellable *reading;
};

G_DEFINE_FINAL_TYPE(KfSizesDialog, kf_sizes_dialog, ADW_TYPE_WINDOW)

/* The last choice of a kind stands for all of them. */
static KfSizeSource source_of(KfSizesDialog *self)
{
    return adw_combo_row_get_selected(self->kind) == KF_N_VOID_KINDS
               ? KF_SOURCE_FEATURES
               : (KfSizeSource)adw_combo_row_get_selected(self->source);
}

static void show_rows(KfSizesDialog *self)
{
    const KfSizeSource source = source_of(self);
    const bool features = source == KF_SOURCE_FEATURES;
    g_autofree char *name = self->file ? kf_file_dup_name(self->file) : NULL;
    gtk_label_set_text(self->file_name, name ? name : _("Choose…"));
    gtk_widget_set_visible(GTK_WIDGET(self->source), !features);
    gtk_widget_set_visible(GTK_WIDGET(self->quantity), !features);
    gtk_widget_set_visible(GTK_WIDGET(self->form), !features);
    gtk_widget_set_visible(GTK_WIDGET(self->basis), !features);
    gtk_widget_set_visible(GTK_WIDGET(self->smallest_grain), features);
    gtk_widget_set_visible(self->table_group, features || source == KF_SOURCE_TABLE);
    gtk_widget_set_visible(self->lognormal_group, source == KF_SOURCE_LOGNORMAL);
}

static void show_message(KfSizesDialog *self, const char *text, bool is_error)
{
    gtk_label_set_text(self->understood, text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->understood),
                               (const char *[]){is_error ? "error" : NULL, NULL});
    gtk_widget_set_sensitive(self->use, !is_error);
}

static void show_share(KfNumberRow *row, const KfStatistics *statistics, KfVoidKind kind)
{
    gtk_widget_set_sensitive(GTK_WIDGET(row), statistics->of_kind[kind].sizes != NULL);
    kf_number_row_set_value(row, 100 * statistics->of_kind[kind].share);
}

static void show_edited(KfSizesDialog *self, const char *understood)
{
    KfDistribution *sizes[KF_N_VOID_KINDS];
    kf_facts_clear(self->origins);
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        const KfPopulation *voids = &self->edited->of_kind[kind];
        const char *origin = voids->origin ? voids->origin : kf_rock_title(KF_ROCK_BENTHEIMER);
        sizes[kind] = voids->sizes;
        kf_facts_add(self->origins, kf_population_title(kind), "%s",
                     voids->sizes ? origin : C_("sizes", "None"));
    }
    const KfApertures *apertures = self->edited->apertures;
    kf_plot_view_set_plot(self->histogram, apertures ? kf_plot_aperture_classes(apertures)
                                                     : kf_plot_distributions(sizes));
    if (apertures)
        understood = _("This rock has a scan’s apertures instead of sizes. Any sizes that you give "
                       "replace them.");
    show_share(self->pore_share, self->edited, KF_PORE);
    show_share(self->channel_share, self->edited, KF_CHANNEL);
    g_autoptr(GError) error = NULL;
    const bool usable = kf_statistics_check(self->edited, &error);
    show_message(self, usable ? understood : error->message, !usable);
}

/* Marks the row that settles an ambiguous table, and names it in the message. */
static void show_outcome(KfSizesDialog *self, const GError *error)
{
    GtkWidget *const rows[] = {
        [KF_SIZES_ERROR_COLUMN] =
            gtk_widget_get_ancestor(GTK_WIDGET(self->column), ADW_TYPE_ACTION_ROW),
        [KF_SIZES_ERROR_FORM] = GTK_WIDGET(self->form),
        [KF_SIZES_ERROR_VOXEL] = GTK_WIDGET(self->voxel),
        [KF_SIZES_ERROR_BASIS] = GTK_WIDGET(self->basis),
        [KF_SIZES_ERROR_UNIT] = GTK_WIDGET(self->size_unit),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        gtk_widget_remove_css_class(rows[i], "warning");
    if (error && error->domain == KF_SIZES_ERROR) {
        GtkWidget *row = rows[error->code];
        g_autofree char *text =
            g_strdup_printf(_("%s The row “%s” settles this."), error->message,
                            adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)));
        gtk_widget_add_css_class(row, "warning");
        show_message(self, text, true);
    } else if (error) {
        show_message(self, error->message, true);
    }
}

static void on_edited(GObject *owner, void *data, const GError *error)
{
    KfSizesDialog *self = KF_SIZES_DIALOG(owner);
    KfSizesEdit *edit = data;
    if (!self->document || kf_error_is_cancellation(error))
        return;
    kf_statistics_free(self->edited);
    self->edited = g_steal_pointer(&edit->statistics);
    show_edited(self, edit->understood ? edit->understood : "");
    show_outcome(self, error);
}

static void on_form_changed(KfSizesDialog *self)
{
    static const double units[] = {0, 1e-10, 1e-9, 1e-6, 1e-3, 1, 0}; /* the last is the voxel */
    if (!self->document)
        return;
    const guint unit = adw_combo_row_get_selected(self->size_unit);
    KfSizesEdit *edit = g_new(KfSizesEdit, 1);
    *edit = (KfSizesEdit){
        .source = source_of(self),
        .kind = (KfVoidKind)adw_combo_row_get_selected(self->kind),
        .file = self->file ? g_object_ref(self->file) : NULL,
        .sheet = g_strstrip(g_strdup(gtk_editable_get_text(self->sheet))),
        .column = g_strstrip(g_strdup(gtk_editable_get_text(self->column))),
        .hints = {.quantity = (KfQuantity)adw_combo_row_get_selected(self->quantity),
                  .form = (KfTableForm)adw_combo_row_get_selected(self->form),
                  .basis = (KfShareBasis)adw_combo_row_get_selected(self->basis),
                  .unit = units[unit],
                  .in_voxels = unit == G_N_ELEMENTS(units) - 1,
                  .voxel = fmax(0, kf_number_row_get_value(self->voxel))},
        .smallest_grain = fmax(0, kf_number_row_get_value(self->smallest_grain)),
        .mean = kf_number_row_get_value(self->mean),
        .deviation = kf_number_row_get_value(self->deviation),
        .statistics = kf_statistics_copy(self->base),
    };
    show_rows(self);
    gtk_widget_set_sensitive(self->use, FALSE);
    kf_jobs_start(
        kf_document_get_jobs(self->document),
        (KfJob){_("Reading the sizes"), kf_sizes_edit_apply, on_edited, edit, kf_sizes_edit_free},
        G_OBJECT(self), &self->reading);
}

/* What was chosen for the last kind stays, and the form starts afresh. */
static void on_kind_chosen(KfSizesDialog *self)
{
    if (!self->document)
        return;
    kf_statistics_free(self->base);
    self->base = kf_statistics_copy(self->edited);
    g_clear_object(&self->file);
    adw_combo_row_set_selected(self->source, KF_SOURCE_UNCHANGED);
    adw_combo_row_set_selected(self->quantity, KF_QUANTITY_AUTO);
    adw_combo_row_set_selected(self->form, KF_FORM_AUTO);
    adw_combo_row_set_selected(self->size_unit, 0);
    gtk_editable_set_text(self->sheet, "");
    gtk_editable_set_text(self->column, "");
    on_form_changed(self);
}

static void on_share_entered(KfSizesDialog *self, KfNumberRow *row)
{
    const KfVoidKind kind = row == self->pore_share ? KF_PORE : KF_CHANNEL;
    if (!self->document)
        return;
    self->edited->of_kind[kind].share = self->base->of_kind[kind].share =
        kf_number_row_get_value(row) / 100;
    self->edited->shares_are_assumed = self->base->shares_are_assumed = false;
    show_edited(self, "");
}

void kf_sizes_dialog_open_table(KfSizesDialog *self, GFile *file)
{
    g_set_object(&self->file, file);
    adw_combo_row_set_selected(self->basis, KF_BASIS_AUTO);
    adw_combo_row_set_selected(self->source, KF_SOURCE_TABLE);
    on_form_changed(self);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    kf_sizes_dialog_open_table(KF_SIZES_DIALOG(owner), file);
}

static void on_choose_file(KfSizesDialog *self)
{
    kf_choose_file(
        GTK_WIDGET(self),
        (KfFileRequest){_("Open a Table of Sizes"), _("Tables"), "csv tsv txt dat xlsx", NULL},
        on_file_chosen);
}

/* A rock that lacks sizes keeps its name with the user's, but Bentheimer has its own. */
static void on_use(KfSizesDialog *self)
{
    if (!kf_number_rows_confirm(GTK_WIDGET(self)) || !gtk_widget_get_sensitive(self->use))
        return;
    KfStatistics *edited = self->edited;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        if (edited->rock == KF_ROCK_BENTHEIMER && edited->of_kind[kind].origin) {
            edited->rock = KF_ROCK_OWN;
            edited->reference = (KfReference){0};
        }
    }
    if (kf_document_set_statistics(self->document, edited, kf_document_get_seed(self->document)))
        gtk_window_close(GTK_WINDOW(self));
}

static void dispose(GObject *object)
{
    KfSizesDialog *self = KF_SIZES_DIALOG(object);
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
    g_clear_object(&self->document);
    g_clear_object(&self->file);
    g_clear_pointer(&self->base, kf_statistics_free);
    g_clear_pointer(&self->edited, kf_statistics_free);
    G_OBJECT_CLASS(kf_sizes_dialog_parent_class)->dispose(object);
}

static void kf_sizes_dialog_class_init(KfSizesDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    g_type_ensure(KF_TYPE_PLOT_VIEW);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "sizes-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, kind);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, source);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, quantity);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, form);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, basis);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, size_unit);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, sheet);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, column);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, voxel);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, smallest_grain);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, mean);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, deviation);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, pore_share);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, channel_share);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, table_group);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, lognormal_group);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, use);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, file_name);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, understood);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, origins);
    gtk_widget_class_bind_template_child(widget_class, KfSizesDialog, histogram);
    gtk_widget_class_bind_template_callback(widget_class, on_kind_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_form_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_share_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_file);
    gtk_widget_class_bind_template_callback(widget_class, on_use);
}

static void kf_sizes_dialog_init(KfSizesDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    kf_number_row_set_value(self->voxel, 0);
    kf_number_row_set_value(self->smallest_grain, 0);
    kf_number_row_set_value(self->mean, 100e-6);
    kf_number_row_set_value(self->deviation, 30e-6);
}

void kf_sizes_dialog_present(GtkWindow *parent, KfDocument *document,
                             const KfStatistics *statistics)
{
    KfSizesDialog *self = g_object_new(KF_TYPE_SIZES_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    self->base = kf_statistics_copy(statistics);
    self->edited = kf_statistics_copy(statistics);
    show_rows(self);
    show_edited(self, "");
    gtk_window_present(GTK_WINDOW(self));
}
