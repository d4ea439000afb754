#include "app/widgets/number-row.h"

#include "app/widgets/panel.h"
#include "app/widgets/search.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"

#include <string.h>

struct _KfNumberRow {
    AdwActionRow parent_instance;
    GtkEntry *entry;
    bool is_length, is_signed, has_quantity;
    KfFlowQuantity quantity;
    char *fault; /* why what is typed is invalid; or NULL */
    double value;
    KfText shown; /* the value as it was put in the entry */
};

G_DEFINE_FINAL_TYPE(KfNumberRow, kf_number_row, ADW_TYPE_ACTION_ROW)

enum {
    PROP_LENGTH = 1,
    PROP_QUANTITY,
    PROP_SIGNED,
};

static guint entered_signal;

static void show_fault(KfNumberRow *self, const GError *error)
{
    g_free(self->fault);
    self->fault = error ? g_strdup(error->message) : NULL;
    gtk_entry_set_icon_from_icon_name(self->entry, GTK_ENTRY_ICON_SECONDARY,
                                      error ? "dialog-warning-symbolic" : NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->entry), self->fault);
    if (error)
        gtk_widget_add_css_class(GTK_WIDGET(self->entry), "error");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self->entry), "error");
}

static void show_value(KfNumberRow *self, double value)
{
    self->value = value;
    if (self->has_quantity)
        self->shown = kf_quantity_readable(self->quantity, value, 6);
    else if (self->is_length && value > 0)
        self->shown = kf_length_readable(value);
    else
        self->shown = kf_number_brief(value, 6);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), self->shown.text);
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
    show_fault(self, NULL);
}

static bool parse(const KfNumberRow *self, const char *text, double *value, GError **error)
{
    const bool bare = kf_number_parse_typed(text, value);
    if (bare && *value == 0 && self->is_signed)
        return true;
    g_autofree char *with_unit =
        g_strconcat(text, bare ? strrchr(self->shown.text, ' ') : NULL, NULL);
    if (self->is_length)
        return kf_length_parse(with_unit, value, error);
    if (self->has_quantity && !kf_quantity_parse(self->quantity, with_unit, value, error))
        return false;
    if (!self->has_quantity && !bare)
        return kf_fail(error, KF_ERROR_VALUE, _("Type a number, such as 2.5 or 1e-15."));
    return self->is_signed || *value > 0 ||
           kf_fail(error, KF_ERROR_VALUE, _("The number must be greater than zero."));
}

static void on_confirmed(KfNumberRow *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    g_autoptr(GError) error = NULL;
    double value = 0;
    if (g_str_equal(text, self->shown.text) || !parse(self, text, &value, &error)) {
        show_fault(self, error);
        return;
    }
    show_value(self, value);
    g_signal_emit(self, entered_signal, 0);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    KfNumberRow *self = KF_NUMBER_ROW(object);
    if (id != PROP_QUANTITY) {
        *(id == PROP_LENGTH ? &self->is_length : &self->is_signed) = g_value_get_boolean(value);
        return;
    }
    for (KfFlowQuantity quantity = 0; (int)quantity < KF_N_QUANTITIES; quantity++)
        if (g_strcmp0(kf_quantity_name(quantity), g_value_get_string(value)) == 0)
            kf_number_row_set_quantity(self, quantity);
}

/* What cannot be seen must not hold up the work. */
static void unmap(GtkWidget *widget)
{
    KfNumberRow *self = KF_NUMBER_ROW(widget);
    GTK_WIDGET_CLASS(kf_number_row_parent_class)->unmap(widget);
    if (self->fault)
        show_value(self, self->value);
}

static void finalize(GObject *object)
{
    g_free(KF_NUMBER_ROW(object)->fault);
    G_OBJECT_CLASS(kf_number_row_parent_class)->finalize(object);
}

static void kf_number_row_class_init(KfNumberRowClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    GTK_WIDGET_CLASS(class)->unmap = unmap;
    g_object_class_install_property(object_class, PROP_QUANTITY,
                                    g_param_spec_string("quantity", NULL, NULL, NULL, flags));
    g_object_class_install_property(object_class, PROP_LENGTH,
                                    g_param_spec_boolean("length", NULL, NULL, FALSE, flags));
    g_object_class_install_property(object_class, PROP_SIGNED,
                                    g_param_spec_boolean("signed", NULL, NULL, FALSE, flags));
    entered_signal = g_signal_new("entered", KF_TYPE_NUMBER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "number-row");
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), KfNumberRow, entry);
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), on_confirmed);
}

static void kf_number_row_init(KfNumberRow *self)
{
    self->value = NAN;
    gtk_widget_init_template(GTK_WIDGET(self));
}

double kf_number_row_get_value(KfNumberRow *self)
{
    return self->value;
}

void kf_number_row_set_value(KfNumberRow *self, double value)
{
    if (value != self->value) /* so that a refresh does not undo what is being typed */
        show_value(self, value);
}

void kf_number_row_set_quantity(KfNumberRow *self, KfFlowQuantity quantity)
{
    if (self->has_quantity && quantity == self->quantity)
        return;
    self->has_quantity = true;
    self->quantity = quantity;
    gtk_editable_set_width_chars(GTK_EDITABLE(self->entry), 12);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(self->entry), 12);
    if (!isnan(self->value))
        show_value(self, self->value);
}

static void lead_to_fault(KfNumberRow *self)
{
    GtkWidget *panel = gtk_widget_get_ancestor(GTK_WIDGET(self), KF_TYPE_PANEL);
    if (panel)
        kf_document_tell(kf_panel_get_document(KF_PANEL(panel)), "%s", self->fault);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_widget_error_bell(GTK_WIDGET(self));
}

bool kf_number_rows_confirm(GtkWidget *widget)
{
    g_autoptr(GPtrArray) rows =
        kf_widget_dup_shown(GTK_WIDGET(gtk_widget_get_root(widget)), KF_TYPE_NUMBER_ROW);
    for (guint i = 0; i < rows->len; i++) {
        KfNumberRow *row = rows->pdata[i];
        on_confirmed(row);
        if (row->fault && gtk_widget_is_sensitive(GTK_WIDGET(row))) {
            lead_to_fault(row);
            return false;
        }
    }
    return true;
}
