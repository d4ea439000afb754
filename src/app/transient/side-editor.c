#include "app/transient/side-editor.h"

#include "app/transient/simulation.h"
#include "app/widgets/chooser.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "io/table/schedule-table.h"

struct _KfSideEditor {
    KfPanel parent_instance;
    KfBoundary boundary;
    GCancellable *reading;
    AdwComboRow *kind;
    KfNumberRow *value;
    AdwActionRow *table;
};

G_DEFINE_FINAL_TYPE(KfSideEditor, kf_side_editor, KF_TYPE_PANEL)

static KfConditionKind chosen_kind(KfSideEditor *self)
{
    return (KfConditionKind)adw_combo_row_get_selected(self->kind);
}

/* Takes the condition's schedule. */
static void impose(KfSideEditor *self, KfCondition condition)
{
    g_autoptr(KfSchedule) schedule = condition.schedule;
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfSimulation *simulation = kf_simulation_of(document);
    g_auto(KfConditions) conditions = kf_simulation_dup_conditions(simulation);
    kf_conditions_set(&conditions, self->boundary, condition.kind, condition.value);
    conditions.on[self->boundary].schedule = g_steal_pointer(&schedule);
    kf_simulation_set_conditions(simulation, &conditions, true);
}

/* A pressure's number would be absurd as a flow rate, so a new kind starts from 0. */
static void on_reset(KfSideEditor *self)
{
    impose(self, (KfCondition){.kind = chosen_kind(self)});
}

static void on_value_entered(KfSideEditor *self)
{
    impose(self, (KfCondition){chosen_kind(self), kf_number_row_get_value(self->value), NULL});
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
        impose(self,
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
    *job = (Import){g_object_ref(file), self->boundary, {.kind = chosen_kind(self)}};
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
        (KfChoice){_("Open a Table of Times and Values"), _("Tables"), "csv tsv txt", NULL},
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

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfSideEditor *self = KF_SIDE_EDITOR(panel);
    if (!(changes & (KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS)))
        return;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_auto(KfConditions) conditions = kf_simulation_dup_conditions(kf_simulation_of(document));
    const KfCondition *condition = &conditions.on[self->boundary];
    gtk_widget_set_visible(GTK_WIDGET(self), (kf_boundaries_of(kf_document_get_mesh(document)) &
                                              kf_boundary_bit(self->boundary)) != 0);
    adw_combo_row_set_selected(self->kind, condition->kind);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->value), condition->kind == KF_RATE
                                                                        ? _("Inflow (m³/s)")
                                                                        : _("Pressure (Pa)"));
    kf_number_row_set_value(self->value, condition->value);
    gtk_widget_set_visible(GTK_WIDGET(self->value),
                           condition->kind != KF_SEALED && !condition->schedule);
    gtk_widget_set_visible(GTK_WIDGET(self->table), condition->schedule != NULL);
    if (condition->schedule)
        show_schedule(self->table, condition->schedule);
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
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "side-editor");
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, kind);
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, value);
    gtk_widget_class_bind_template_child(widget_class, KfSideEditor, table);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
    gtk_widget_class_bind_template_callback(widget_class, on_value_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_table_wanted);
}

static void kf_side_editor_init(KfSideEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *kf_side_editor_new(KfBoundary boundary)
{
    KfSideEditor *self =
        g_object_new(KF_TYPE_SIDE_EDITOR, "name", kf_boundary_name(boundary), NULL);
    g_autofree char *title = boundary == KF_WALL
                                 ? g_strdup(kf_boundary_title(boundary))
                                 : g_strdup_printf(_("Side %s"), kf_boundary_name(boundary));
    self->boundary = boundary;
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->kind), title);
    return GTK_WIDGET(self);
}
