#include "app/learn/notes-view.h"

enum {
    SWATCH,
    NAME,
    VALUE
};

static GtkLabel *attach(GtkGrid *grid, int row, int column, int span, const char *text,
                        const char *style)
{
    const bool wraps = column == NAME;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column == VALUE ? 1.0 : 0.0, "yalign",
                     0.0, "wrap", wraps, "hexpand", wraps, "max-width-chars", wraps ? 1 : -1, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(grid, label, column, row, span, 1);
    return GTK_LABEL(label);
}

void kf_notes_show(const GArray *notes, GtkGrid *grid)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(grid)))
        gtk_grid_remove_row(grid, 0);
    for (int row = 0; row < (int)notes->len; row++) {
        const KfNote *note = &g_array_index(notes, KfNote, row);
        if (note->has_colour) {
            g_autofree char *dot = g_strdup_printf(
                "<span color='#%02x%02x%02x' size='130%%' line_height='0.75'>●</span>",
                note->colour.red, note->colour.green, note->colour.blue);
            gtk_label_set_markup(attach(grid, row, SWATCH, 1, "", "swatch"), dot);
        }
        attach(grid, row, NAME, note->value ? 1 : 2, note->name, note->value ? "name" : "working");
        if (note->value)
            attach(grid, row, VALUE, 1, note->value, "value");
    }
}
