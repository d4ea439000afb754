#include "app/widgets/number-row.h"

#include "app/widgets/panel.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"

#include <string.h>

struct _KfNumberRow {
    AdwActionRow parent_instance;
    GtkEntry *entry;
    bool is_length, is_signed;
    double value;
    KfText shown; /* the value as it was put in the entry */
};

G_DEFINE_FINAL_TYPE(KfNumberRow, kf_number_row, ADW_TYPE_ACTION_ROW)

enum {
    PROP_LENGTH = 1,
    PROP_SIGNED,
};

static guint entered_signal;

static void show_fault(KfNumberRow *self, const GError *error)
{
    gtk_entry_set_icon_from_icon_name(self->entry, GTK_ENTRY_ICON_SECONDARY,
                                      error ? "dialog-warning-symbolic" : NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->entry), error ? error->message : NULL);
    if (error)
        gtk_widget_add_css_class(GTK_WIDGET(self->entry), "error");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self->entry), "error");
}

static void show_value(KfNumberRow *self, double value)
{
    self->value = value;
    self->shown =
        self->is_length && value > 0 ? kf_length_readable(value) : kf_number_brief(value, 6);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), self->shown.text);
    show_fault(self, NULL);
}

static bool parse_length(const KfNumberRow *self, const char *text, double *metres, GError **error)
{
    const bool bare = kf_number_parse_typed(text, metres);
    if (bare && *metres == 0 && self->is_signed)
        return true;
    const char *unit = strrchr(self->shown.text, ' ');
    g_autofree char *with_unit = g_strconcat(text, bare ? unit : NULL, NULL);
    return kf_length_parse(with_unit, metres, error);
}

static bool parse(const KfNumberRow *self, const char *text, double *value, GError **error)
{
    if (self->is_length)
        return parse_length(self, text, value, error);
    if (!kf_number_parse_typed(text, value))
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
    *(id == PROP_LENGTH ? &self->is_length : &self->is_signed) = g_value_get_boolean(value);
}

static void kf_number_row_class_init(KfNumberRowClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    object_class->set_property = set_property;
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
