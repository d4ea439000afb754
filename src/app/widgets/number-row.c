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
    bool is_length, is_signed, is_undoable, has_quantity, has_other;
    KfFlowQuantity quantity, other;
    GtkWidget *previous_focus; /* weak */
    char *fault;               /* why what is typed is invalid; or NULL */
    double value;
    KfText shown; /* the value as it was put in the entry */
};

G_DEFINE_FINAL_TYPE(KfNumberRow, kf_number_row, ADW_TYPE_ACTION_ROW)

enum {
    PROP_LENGTH = 1,
    PROP_QUANTITY,
    PROP_SIGNED,
    PROP_UNDOABLE,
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
    if (isnan(value))
        self->shown = (KfText){""};
    else if (self->has_quantity)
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

static bool is_typed_in(const KfNumberRow *self)
{
    return !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self->entry)), self->shown.text);
}

static void on_confirmed(KfNumberRow *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    g_autoptr(GError) error = NULL;
    double value = 0;
    if (!is_typed_in(self)) {
        show_fault(self, NULL);
        return;
    }
    if (!parse(self, text, &value, &error)) {
        if (!self->has_other || !kf_quantity_parse(self->other, text, &value, NULL)) {
            show_fault(self, error);
            return;
        }
        self->quantity = self->other;
    }
    show_value(self, value);
    g_signal_emit(self, entered_signal, 0);
}

static void return_focus(KfNumberRow *self)
{
    if (self->previous_focus)
        gtk_widget_grab_focus(self->previous_focus);
}

static void on_activated(KfNumberRow *self)
{
    on_confirmed(self);
    if (!self->fault)
        return_focus(self);
}

static void on_left(KfNumberRow *self)
{
    g_clear_weak_pointer(&self->previous_focus);
    on_confirmed(self);
}

/* With nothing to take back, Escape is left to whatever the row is in. */
static gboolean on_escape(GtkWidget *widget, G_GNUC_UNUSED GVariant *none, G_GNUC_UNUSED void *data)
{
    KfNumberRow *self = KF_NUMBER_ROW(widget);
    if (!self->previous_focus && !is_typed_in(self))
        return FALSE;
    show_value(self, self->value);
    return_focus(self);
    return TRUE;
}

/* The entry would keep these keys even with no typing to undo. */
static gboolean on_undo_or_redo(GtkWidget *widget, G_GNUC_UNUSED GVariant *none, void *action)
{
    const KfNumberRow *self = KF_NUMBER_ROW(widget);
    return self->is_undoable && !is_typed_in(self) &&
           gtk_widget_activate_action(widget, action, NULL);
}

static void add_undo_or_redo(GtkEventController *keys, const char *trigger, const char *action)
{
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(trigger),
                         gtk_callback_action_new(on_undo_or_redo, (void *)action, NULL)));
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    KfNumberRow *self = KF_NUMBER_ROW(object);
    bool *const flags[] = {[PROP_LENGTH] = &self->is_length,
                           [PROP_SIGNED] = &self->is_signed,
                           [PROP_UNDOABLE] = &self->is_undoable};
    if (id != PROP_QUANTITY) {
        *flags[id] = g_value_get_boolean(value);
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
    g_clear_weak_pointer(&KF_NUMBER_ROW(object)->previous_focus);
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
    g_object_class_install_property(object_class, PROP_UNDOABLE,
                                    g_param_spec_boolean("undoable", NULL, NULL, FALSE, flags));
    entered_signal = g_signal_new("entered", KF_TYPE_NUMBER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "number-row");
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), KfNumberRow, entry);
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), on_activated);
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), on_left);
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, on_escape, NULL);
}

static void kf_number_row_init(KfNumberRow *self)
{
    self->value = NAN;
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    add_undo_or_redo(keys, "<Control>z", "win.undo");
    add_undo_or_redo(keys, "<Control><Shift>z|<Control>y", "win.redo");
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

double kf_number_row_get_value(KfNumberRow *self)
{
    return self->value;
}

KfFlowQuantity kf_number_row_get_quantity(KfNumberRow *self)
{
    return self->quantity;
}

void kf_number_row_set_value(KfNumberRow *self, double value)
{
    if (value != self->value) /* so that a refresh does not undo what is being typed */
        show_value(self, value);
}

void kf_number_row_set_width(KfNumberRow *self, int n_characters)
{
    gtk_editable_set_width_chars(GTK_EDITABLE(self->entry), n_characters);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(self->entry), n_characters);
}

void kf_number_row_set_quantity(KfNumberRow *self, KfFlowQuantity quantity)
{
    if (self->has_quantity && quantity == self->quantity)
        return;
    self->has_quantity = true;
    self->quantity = quantity;
    kf_number_row_set_width(self, 12);
    if (!isnan(self->value))
        show_value(self, self->value);
}

void kf_number_row_unset_quantity(KfNumberRow *self)
{
    if (!self->has_quantity)
        return;
    self->has_quantity = false;
    show_value(self, self->value);
}

void kf_number_row_allow_quantity(KfNumberRow *self, KfFlowQuantity other)
{
    self->has_other = true;
    self->other = other;
}

void kf_number_row_borrow_focus(KfNumberRow *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    if (gtk_widget_grab_focus(GTK_WIDGET(self->entry)))
        g_set_weak_pointer(&self->previous_focus, focus);
    gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
}

static void lead_to_fault(KfNumberRow *self)
{
    GtkWidget *panel = gtk_widget_get_ancestor(GTK_WIDGET(self), KF_TYPE_PANEL);
    if (panel)
        kf_document_notify(kf_panel_get_document(KF_PANEL(panel)), "%s", self->fault);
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
