#include "app/generate/sizes-row.h"

#include "app/widgets/chooser.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"

struct _KfSizesRow {
    AdwActionRow parent_instance;
    GtkWidget *remove_table;
    GtkEditable *column;
    GtkDropDown *basis;
    GFile *file; /* NULL where none is chosen */
    KfJobs *jobs;
    GCancellable *reading;
    KfSizeTable *table;
};

G_DEFINE_FINAL_TYPE(KfSizesRow, kf_sizes_row, ADW_TYPE_ACTION_ROW)

static guint changed_signal;

typedef struct {
    GFile *file;
    char *column; /* empty where it is to be found */
    KfShareBasis basis;
    KfSizeTable *table;
} Reading;

/* Takes over `table`, which may be NULL. */
static void show_table(KfSizesRow *self, KfSizeTable *table, const char *text)
{
    g_clear_pointer(&self->table, kf_size_table_free);
    self->table = table;
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), markup);
    gtk_widget_set_visible(self->remove_table, self->file != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->column), self->file != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->basis), table && table->shares);
    gtk_widget_remove_css_class(GTK_WIDGET(self), "error");
    g_signal_emit(self, changed_signal, 0);
}

static bool read_table(void *data, G_GNUC_UNUSED const KfProgress *progress, GError **error)
{
    Reading *reading = data;
    const KfSizeHints hints = {.column = *reading->column ? reading->column : NULL,
                               .basis = reading->basis};
    reading->table = kf_size_table_read(reading->file, &hints, error);
    return reading->table != NULL;
}

static void on_read(GObject *owner, void *data, const GError *error)
{
    KfSizesRow *self = KF_SIZES_ROW(owner);
    Reading *reading = data;
    if (kf_error_is_cancellation(error))
        return;
    if (error) {
        show_table(self, NULL, error->message);
        gtk_widget_add_css_class(GTK_WIDGET(self), "error");
        gtk_widget_set_visible(GTK_WIDGET(self->basis),
                               g_error_matches(error, KF_SIZES_ERROR, KF_SIZES_ERROR_BASIS));
        return;
    }
    g_autofree char *base = g_file_get_basename(reading->file);
    g_autofree char *name = g_filename_display_name(base);
    g_autofree char *description = kf_size_table_describe(reading->table);
    g_autofree char *text = g_strjoin("\n", name, description, NULL);
    show_table(self, g_steal_pointer(&reading->table), text);
}

static void reading_free(void *data)
{
    Reading *reading = data;
    g_object_unref(reading->file);
    g_free(reading->column);
    g_clear_pointer(&reading->table, kf_size_table_free);
    g_free(reading);
}

static void start_reading(KfSizesRow *self)
{
    if (!self->file)
        return;
    Reading *reading = g_new0(Reading, 1);
    reading->file = g_object_ref(self->file);
    reading->column = g_strstrip(g_strdup(gtk_editable_get_text(self->column)));
    reading->basis = (KfShareBasis)gtk_drop_down_get_selected(self->basis);
    kf_jobs_start(self->jobs,
                  (KfJob){_("Reading the table"), read_table, on_read, reading, reading_free},
                  G_OBJECT(self), &self->reading);
}

void kf_sizes_row_load(KfSizesRow *self, GFile *file)
{
    g_set_object(&self->file, file);
    gtk_editable_set_text(self->column, "");
    gtk_drop_down_set_selected(self->basis, KF_BASIS_AUTO);
    start_reading(self);
}

static void on_chosen(GObject *owner, GFile *file)
{
    kf_sizes_row_load(KF_SIZES_ROW(owner), file);
}

static void on_choose(KfSizesRow *self)
{
    kf_choose_file(GTK_WIDGET(self),
                   (KfFileRequest){_("Table of Sizes"), _("Tables"), "csv tsv txt xlsx", NULL},
                   on_chosen);
}

static void on_remove(KfSizesRow *self)
{
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->file);
    show_table(self, NULL, _("No table"));
}

static void finalize(GObject *object)
{
    KfSizesRow *self = KF_SIZES_ROW(object);
    g_clear_object(&self->jobs);
    g_clear_object(&self->file);
    g_clear_object(&self->reading);
    g_clear_pointer(&self->table, kf_size_table_free);
    G_OBJECT_CLASS(kf_sizes_row_parent_class)->finalize(object);
}

static void kf_sizes_row_class_init(KfSizesRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_SIZES_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(widget_class, "sizes-row");
    gtk_widget_class_bind_template_child(widget_class, KfSizesRow, remove_table);
    gtk_widget_class_bind_template_child(widget_class, KfSizesRow, column);
    gtk_widget_class_bind_template_child(widget_class, KfSizesRow, basis);
    gtk_widget_class_bind_template_callback(widget_class, start_reading);
    gtk_widget_class_bind_template_callback(widget_class, on_choose);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void kf_sizes_row_init(KfSizesRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void kf_sizes_row_set_jobs(KfSizesRow *self, KfJobs *jobs)
{
    g_set_object(&self->jobs, jobs);
}

const KfSizeTable *kf_sizes_row_get_table(KfSizesRow *self)
{
    return self->table;
}
