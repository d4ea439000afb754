#include "app/learn/notes.h"

enum {
    SWATCH,
    NAME,
    VALUE
};

struct _KfNotes {
    GtkGrid parent_instance;
    int n_rows;
};

G_DEFINE_FINAL_TYPE(KfNotes, kf_notes, GTK_TYPE_GRID)

static void kf_notes_class_init(G_GNUC_UNUSED KfNotesClass *class)
{
}

static void kf_notes_init(KfNotes *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "notes");
}

void kf_notes_clear(KfNotes *self)
{
    while (self->n_rows > 0)
        gtk_grid_remove_row(GTK_GRID(self), --self->n_rows);
}

static GtkLabel *attach(KfNotes *self, int column, int span, const char *text, const char *style)
{
    const bool wraps = column == NAME;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column == VALUE ? 1.0 : 0.0, "yalign",
                     0.0, "wrap", wraps, "hexpand", wraps, "max-width-chars", wraps ? 1 : -1, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(GTK_GRID(self), label, column, self->n_rows, span, 1);
    return GTK_LABEL(label);
}

void kf_notes_add(KfNotes *self, const KfColour *colour, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (colour) {
        g_autofree char *dot =
            g_strdup_printf("<span color='#%02x%02x%02x' size='130%%' line_height='0.75'>●</span>",
                            colour->red, colour->green, colour->blue);
        gtk_label_set_markup(attach(self, SWATCH, 1, "", "swatch"), dot);
    }
    attach(self, NAME, 1, name, "name");
    attach(self, VALUE, 1, value, "value");
    self->n_rows++;
}

void kf_notes_add_working(KfNotes *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    attach(self, NAME, 2, text, "working");
    self->n_rows++;
}
