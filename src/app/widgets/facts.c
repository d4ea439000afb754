#include "app/widgets/facts.h"

struct _KfFacts {
    KfGridBin parent_instance;
    GtkGrid *grid;
    int n_rows; /* in use; later rows are kept, hidden, since tables change with every stroke */
};

G_DEFINE_FINAL_TYPE(KfFacts, kf_facts, KF_TYPE_GRID_BIN)

static void kf_facts_class_init(G_GNUC_UNUSED KfFactsClass *class)
{
}

static void kf_facts_init(KfFacts *self)
{
    self->grid = GTK_GRID(gtk_grid_new());
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->grid));
    gtk_grid_set_row_spacing(self->grid, 4);
    gtk_grid_set_column_spacing(self->grid, 12);
    gtk_widget_add_css_class(GTK_WIDGET(self), "facts");
}

void kf_facts_clear(KfFacts *self)
{
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->grid)); child;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_set_visible(child, FALSE);
    self->n_rows = 0;
}

static void fill_cell(KfFacts *self, int column, const char *text)
{
    GtkWidget *label = gtk_grid_get_child_at(self->grid, column, self->n_rows);
    if (!label) {
        label = g_object_new(GTK_TYPE_LABEL, "xalign", (double)column, "yalign", 0.0, "hexpand",
                             column, "wrap", column, "wrap-mode", PANGO_WRAP_WORD, "justify",
                             GTK_JUSTIFY_RIGHT, NULL);
        gtk_widget_add_css_class(label, column ? "numeric" : "dim-label");
        gtk_grid_attach(self->grid, label, column, self->n_rows, 1, 1);
    }
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_visible(label, TRUE);
}

void kf_facts_add(KfFacts *self, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fill_cell(self, 0, name);
    fill_cell(self, 1, value);
    self->n_rows++;
}
