#include "app/transient/side-editor.h"

#include "app/model/conditions.h"
#include "app/widgets/chooser.h"
#include "app/widgets/flow-switch.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "io/table/schedule-table.h"

/* The rows of `kind`. A flow rate is of either kind, by `spread`. */
enum {
    ROW_SEALED,
    ROW_PRESSURE,
    ROW_RATE,
};

enum {
    ROW_END_CAP,
    ROW_EVEN_RATE,
};

struct _KfSideEditor {
    KfPanel parent_instance;
    GCancellable *reading;
    GtkBox *choices;
    GtkToggleButton *choice[KF_N_BOUNDARIES];
    KfBoundary shown;
    AdwComboRow *kind, *spread;
    KfNumberRow *value;
    AdwActionRow *table;
};

G_DEFINE_FINAL_TYPE(KfSideEditor, kf_side_editor, KF_TYPE_PANEL)

static KfConditionKind chosen_spread(KfSideEditor *self)
{
    return adw_combo_row_get_selected(self->spread) == ROW_EVEN_RATE ? KF_RATE : KF_END_CAP;
}

static KfConditionKind chosen_kind(KfSideEditor *self)
{
    const guint row = adw_combo_row_get_selected(self->kind);
    if (row != ROW_RATE)
        return row == ROW_PRESSURE ? KF_PRESSURE : KF_SEALED;
    return chosen_spread(self);
}

/* Takes the condition's schedule. Whoever sets a side wants to see the flow that follows. */
static void impose_on(KfSideEditor *self, KfBoundary boundary, KfCondition condition)
{
    g_autoptr(KfSchedule) schedule = condition.schedule;
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document || boundary == KF_NO_BOUNDARY)
        return;
    g_auto(KfConditions) conditions = kf_document_dup_conditions(document);
    kf_conditions_set(&conditions, boundary, condition.kind, condition.value);
    conditions.on[boundary].schedule = g_steal_pointer(&schedule);
    kf_document_set_conditions(document, &conditions, true);
    const KfFlowKind displayed = kf_simulation_get_kind(kf_document_get_simulation(document));
    const KfFlowKind wanted = kf_conditions_vary(&conditions) ? KF_FLOW_MOMENT : KF_FLOW_STEADY;
    if (displayed != wanted && displayed != KF_FLOW_MOMENT)
        kf_document_show_flow(document, wanted);
}

static void impose(KfSideEditor *self, KfCondition condition)
{
    impose_on(self, self->shown, condition);
}

/* A pressure's number would be absurd as a flow rate, so a new kind starts from 0. */
static void on_reset(KfSideEditor *self)
{
    impose(self, (KfCondition){.kind = chosen_kind(self)});
}

static void on_spread_chosen(KfSideEditor *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document || self->shown == KF_NO_BOUNDARY)
        return;
    g_auto(KfConditions) conditions = kf_document_dup_conditions(document);
    KfCondition *condition = &conditions.on[self->shown];
    impose(self, (KfCondition){chosen_kind(self), condition->value,
                               g_steal_pointer(&condition->schedule)});
}

static void on_side_chosen(KfSideEditor *self, GtkToggleButton *button)
{
    if (!kf_panel_get_edited(KF_PANEL(self)) || !gtk_toggle_button_get_active(button))
        return;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (self->choice[b] == button)
            kf_viewer_choose_side(kf_panel_get_viewer(KF_PANEL(self)), b);
}

static void on_close(KfSideEditor *self)
{
    kf_viewer_choose_side(kf_panel_get_viewer(KF_PANEL(self)), KF_NO_BOUNDARY);
}

/* The unit that was typed decides, so that a sealed side opens too. */
static KfConditionKind kind_of_value(KfSideEditor *self)
{
    return kf_number_row_get_quantity(self->value) == KF_QUANTITY_PRESSURE ? KF_PRESSURE
                                                                           : chosen_spread(self);
}

static void on_value_entered(KfSideEditor *self)
{
    impose(self, (KfCondition){kind_of_value(self), kf_number_row_get_value(self->value), NULL});
}

void kf_side_editor_await_value(KfSideEditor *self)
{
    if (gtk_widget_is_visible(GTK_WIDGET(self->value)))
        kf_number_row_borrow_focus(self->value);
}

typedef struct {
    GFile *file;
    KfBoundary boundary;
    KfCondition condition;
} Import;

static bool read_table(void *data, G_GNUC_UNUSED const KfProgress *progress, GError **error)
{
    Import *job = data;
    job->condition.schedule =
        kf_schedule_read(job->file, job->boundary, job->condition.kind, error);
    return job->condition.schedule != NULL;
}

static void on_table_read(GObject *owner, void *data, const GError *error)
{
    KfSideEditor *self = KF_SIDE_EDITOR(owner);
    Import *job = data;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (document && !kf_document_report(document, _("The Table Could Not Be Read"), error))
        impose_on(self, job->boundary,
                  (KfCondition){job->condition.kind, 0, g_steal_pointer(&job->condition.schedule)});
}

static void import_free(void *data)
{
    Import *job = data;
    g_object_unref(job->file);
    g_clear_pointer(&job->condition.schedule, kf_schedule_unref);
    g_free(job);
}

void kf_side_editor_import(KfSideEditor *self, GFile *file)
{
    Import *job = g_new(Import, 1);
    *job = (Import){g_object_ref(file), self->shown, {.kind = kind_of_value(self)}};
    kf_jobs_start(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(self))),
                  (KfJob){_("Reading the table"), read_table, on_table_read, job, import_free},
                  G_OBJECT(self), &self->reading);
}

static void on_table_chosen(GObject *owner, GFile *file)
{
    kf_side_editor_import(KF_SIDE_EDITOR(owner), file);
}

static void on_table_wanted(KfSideEditor *self)
{
    kf_choose_file(
        GTK_WIDGET(self),
        (KfFileRequest){_("Open a Table of Times and Values"), _("Tables"), "csv tsv txt", NULL},
        on_table_chosen);
}

static void show_schedule(AdwActionRow *row, const KfSchedule *schedule)
{
    const int32_t count = schedule->n_knots;
    g_autofree char *name = g_markup_escape_text(schedule->name, -1);
    g_autofree char *extent =
        g_strdup_printf(ngettext("%d row, up to %s", "%d rows, up to %s", count), count,
                        kf_time_readable(schedule->knot[count - 1].time).text);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), name);
    adw_action_row_set_subtitle(row, extent);
}

static void show_condition(KfSideEditor *self, const KfCondition *condition)
{
    const bool is_rate = kf_condition_is_rate(condition->kind);
    const guint otherwise = condition->kind == KF_PRESSURE ? ROW_PRESSURE : ROW_SEALED;
    adw_combo_row_set_selected(self->kind, is_rate ? ROW_RATE : otherwise);
    adw_combo_row_set_selected(self->spread,
                               condition->kind == KF_RATE ? ROW_EVEN_RATE : ROW_END_CAP);
    gtk_widget_set_visible(GTK_WIDGET(self->spread), is_rate);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->value),
                                  is_rate ? _("Inflow") : _("Pressure"));
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->value),
                                is_rate ? _("Such as 1 mL/min") : _("Such as 2 MPa"));
    kf_number_row_set_quantity(self->value, is_rate ? KF_QUANTITY_FLOW_RATE : KF_QUANTITY_PRESSURE);
    kf_number_row_allow_quantity(self->value,
                                 is_rate ? KF_QUANTITY_PRESSURE : KF_QUANTITY_FLOW_RATE);
    kf_number_row_set_value(self->value, condition->kind == KF_SEALED ? NAN : condition->value);
    gtk_widget_set_visible(GTK_WIDGET(self->value), !condition->schedule);
    gtk_widget_set_visible(GTK_WIDGET(self->table), condition->schedule != NULL);
    if (condition->schedule)
        show_schedule(self->table, condition->schedule);
}

static void show_choices(KfSideEditor *self, const KfMesh *mesh)
{
    const uint8_t present = kf_boundaries_of(mesh);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        gtk_widget_set_visible(GTK_WIDGET(self->choice[b]), (present & kf_boundary_bit(b)) != 0);
        gtk_toggle_button_set_active(self->choice[b], b == self->shown);
    }
}

static void changed(KfPanel *panel, KfChanges changes)
{
    if (changes & KF_CHANGED_SAMPLE)
        g_cancellable_cancel(KF_SIDE_EDITOR(panel)->reading);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfSideEditor *self = KF_SIDE_EDITOR(panel);
    if (!(changes & (KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS | KF_CHANGED_MARKS)))
        return;
    KfDocument *document = kf_panel_get_document(panel);
    const KfBoundary side = kf_viewer_get_side(kf_document_get_viewer(document));
    if (side != self->shown) /* what was half typed for one side is not meant for the next */
        kf_number_row_set_value(self->value, NAN);
    self->shown = side;
    gtk_widget_set_visible(GTK_WIDGET(self), side != KF_NO_BOUNDARY);
    if (side == KF_NO_BOUNDARY)
        return;
    show_choices(self, kf_document_get_mesh(document));
    show_condition(self,
                   &kf_simulation_get_conditions(kf_document_get_simulation(document))->on[side]);
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_SIDE_EDITOR(object)->reading);
    G_OBJECT_CLASS(kf_side_editor_parent_class)->finalize(object);
}

static void kf_side_editor_class_init(KfSideEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->changed = changed;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_FLOW_SWITCH);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "side-editor");
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, choices);
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, kind);
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, spread);
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, value);
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, table);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
    gtk_widget_class_bind_template_callback(widget_class, on_spread_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_value_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_table_wanted);
}

static void kf_side_editor_init(KfSideEditor *self)
{
    self->shown = KF_NO_BOUNDARY;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        self->choice[b] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", kf_boundary_title(b),
                                       "group", b > 0 ? self->choice[0] : NULL, NULL);
        g_signal_connect_swapped(self->choice[b], "toggled", G_CALLBACK(on_side_chosen), self);
        gtk_box_append(self->choices, GTK_WIDGET(self->choice[b]));
    }
}
