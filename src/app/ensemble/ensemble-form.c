#include "app/ensemble/ensemble-form.h"

#include "app/files/work.h"
#include "app/statistics/section.h"
#include "app/widgets/chooser.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "io/file/text.h"
#include "io/project/project.h"
#include "mesh/limits.h"

typedef enum {
    ON_THIS_SAMPLE,
    ON_SEVERAL,
    ON_GENERATED,
} Basis;

struct _KfEnsembleForm {
    KfPanel parent_instance;
    GtkSpinButton *count, *cell_count, *sweep_steps;
    AdwComboRow *basis;
    AdwActionRow *files_row;
    GtkWidget *cells_row;
    AdwExpanderRow *sweep;
    GtkSwitch *with_structure;
    KfNumberRow *spread, *sweep_from, *sweep_to;
    GArray *several; /* of KfTessellation: none, or the sample that was open and those added */
    bool setting;    /* widgets change, but not by the user */
};

G_DEFINE_FINAL_TYPE(KfEnsembleForm, kf_ensemble_form, KF_TYPE_PANEL)

static guint changed_signal;

/* A rock from a scan knows the sizes of its cells. */
static bool has_own_cells(KfEnsembleForm *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_autoptr(KfStatistics) statistics = kf_document_dup_statistics(document, NULL);
    return statistics && statistics->apertures &&
           kf_document_get_mesh(document)->dimension == KF_POLYHEDRON;
}

static void show_basis(KfEnsembleForm *self)
{
    const Basis basis = (Basis)adw_combo_row_get_selected(self->basis);
    gtk_widget_set_visible(GTK_WIDGET(self->files_row), basis == ON_SEVERAL);
    gtk_widget_set_visible(self->cells_row, basis == ON_GENERATED);
    gtk_widget_set_visible(GTK_WIDGET(self->spread), basis == ON_GENERATED && !has_own_cells(self));

    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const bool loses_materials =
        basis == ON_GENERATED && document && kf_document_has_sample(document) &&
        kf_fabric_has(kf_document_get_fabric(document), KF_PROPERTY_PERMEABILITY);
    adw_action_row_set_subtitle(
        ADW_ACTION_ROW(self->basis),
        loses_materials ? _("New cells do not keep the grains’ own permeabilities.") : "");

    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 1; i < self->several->len; i++) {
        g_autofree char *escaped =
            g_markup_escape_text(g_array_index(self->several, KfTessellation, i).name, -1);
        g_string_append_printf(names, i > 1 ? ", %s" : "%s", escaped);
    }
    adw_action_row_set_subtitle(self->files_row, names->len > 0 ? names->str : _("None yet"));
    g_signal_emit(self, changed_signal, 0);
}

typedef struct {
    GFile *file;
    KfProject *project;
} Addition;

static bool read_addition(void *data, const KfProgress *progress, GError **error)
{
    Addition *addition = data;
    addition->project = kf_project_read(addition->file, progress, error);
    return addition->project != NULL;
}

static void on_addition_read(GObject *owner, void *data, const GError *error)
{
    KfEnsembleForm *self = KF_ENSEMBLE_FORM(owner);
    const Addition *addition = data;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!document || kf_document_report(document, _("The file cannot be opened"), error))
        return;
    g_autofree char *name = kf_file_dup_name(addition->file);
    const KfTessellation own = kf_document_get_tessellation(document);
    if (self->several->len == 0)
        kf_tessellations_append(self->several, &own);
    g_autoptr(GBytes) materials = kf_tessellation_dup_materials(addition->project->fabric);
    kf_tessellations_append(self->several,
                            &(KfTessellation){name, addition->project->source, NULL, materials});
    adw_combo_row_set_selected(self->basis, ON_SEVERAL);
    show_basis(self);
}

static void addition_free(void *data)
{
    Addition *addition = data;
    g_object_unref(addition->file);
    g_clear_pointer(&addition->project, kf_project_free);
    g_free(addition);
}

void kf_ensemble_form_add_file(KfEnsembleForm *self, GFile *file)
{
    Addition *addition = g_new(Addition, 1);
    *addition = (Addition){g_object_ref(file), NULL};
    kf_jobs_start(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(self))),
                  (KfJob){_("Opening"), read_addition, on_addition_read, addition, addition_free},
                  G_OBJECT(self), NULL);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    kf_ensemble_form_add_file(KF_ENSEMBLE_FORM(owner), file);
}

static void on_add_file(KfEnsembleForm *self)
{
    kf_choose_file(
        GTK_WIDGET(self),
        (KfFileRequest){_("Add a Tessellation"), _("Tessellations"), "tess tess.gz kiteflow", NULL},
        on_file_chosen);
}

static void on_clear_files(KfEnsembleForm *self)
{
    g_array_set_size(self->several, 0);
    show_basis(self);
}

static void on_changed(KfEnsembleForm *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document || self->setting)
        return;
    g_autoptr(JsonObject) section = json_object_new();
    json_object_set_int_member(section, "count", gtk_spin_button_get_value_as_int(self->count));
    json_object_set_boolean_member(section, "generate",
                                   adw_combo_row_get_selected(self->basis) == ON_GENERATED);
    json_object_set_double_member(section, "diameter_spread",
                                  kf_number_row_get_value(self->spread));
    json_object_set_boolean_member(section, "sweep",
                                   adw_expander_row_get_enable_expansion(self->sweep));
    json_object_set_double_member(section, "sweep_from",
                                  kf_number_row_get_value(self->sweep_from) / 100);
    json_object_set_double_member(section, "sweep_to",
                                  kf_number_row_get_value(self->sweep_to) / 100);
    json_object_set_int_member(section, "sweep_steps",
                               gtk_spin_button_get_value_as_int(self->sweep_steps));
    json_object_set_boolean_member(section, "betti", gtk_switch_get_active(self->with_structure));
    kf_document_set_section(document, "ensemble", section);
}

/* The spin buttons keep their numbers within range, and the rest is checked when it is run. */
static void show_section(KfEnsembleForm *self, JsonObject *section)
{
    kf_spin_button_show(self->count, kf_json_get_number(section, "count", 30));
    if (kf_json_get_boolean(section, "generate", false))
        adw_combo_row_set_selected(self->basis, ON_GENERATED);
    else if (adw_combo_row_get_selected(self->basis) == ON_GENERATED)
        adw_combo_row_set_selected(self->basis, ON_THIS_SAMPLE);
    kf_number_row_set_value(self->spread, kf_json_get_number(section, "diameter_spread", 0.3));
    adw_expander_row_set_enable_expansion(self->sweep,
                                          kf_json_get_boolean(section, "sweep", false));
    kf_number_row_set_value(self->sweep_from,
                            100 * kf_json_get_number(section, "sweep_from", 0.01));
    kf_number_row_set_value(self->sweep_to, 100 * kf_json_get_number(section, "sweep_to", 0.21));
    kf_spin_button_show(self->sweep_steps, kf_json_get_number(section, "sweep_steps", 11));
    gtk_switch_set_active(self->with_structure, kf_json_get_boolean(section, "betti", false));
    show_basis(self);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    JsonObject *sections = kf_document_get_sections(kf_panel_get_document(panel));
    if (changes & KF_CHANGED_SECTIONS)
        show_section(KF_ENSEMBLE_FORM(panel), kf_json_get_object(sections, "ensemble"));
    else if (changes & (KF_CHANGED_SETTINGS | KF_CHANGED_FABRIC)) /* whose materials it takes */
        show_basis(KF_ENSEMBLE_FORM(panel));
}

void kf_ensemble_form_reset_cells(KfEnsembleForm *self, const KfEnsemblePlan *plan)
{
    const KfMesh *mesh = kf_document_get_mesh(kf_panel_get_document(KF_PANEL(self)));
    const guint count = plan ? plan->tessellations->len : 1;
    self->setting = true;
    g_array_set_size(self->several, 0);
    for (guint i = 0; count > 1 && i < count; i++)
        kf_tessellations_append(self->several, kf_ensemble_plan_get_tessellation(plan, i));
    gtk_spin_button_set_value(self->cell_count,
                              count == 0 ? plan->n_cells : kf_mesh_count(mesh, mesh->dimension));
    if (adw_combo_row_get_selected(self->basis) != ON_GENERATED)
        adw_combo_row_set_selected(self->basis, count > 1 ? ON_SEVERAL : ON_THIS_SAMPLE);
    self->setting = false;
    show_basis(self);
}

void kf_ensemble_form_restore(KfEnsembleForm *self, const KfEnsemblePlan *plan)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const bool generates = plan->tessellations->len == 0;
    kf_document_set_statistics(document, plan->statistics, plan->seed);
    if (!kf_flow_settings_equal(kf_document_get_settings(document), &plan->settings))
        kf_document_set_settings(document, &plan->settings);
    if (kf_document_get_subdivision(document)->weights != plan->weights)
        kf_document_set_weights(document, plan->weights);

    self->setting = true;
    adw_combo_row_set_selected(self->basis, generates ? ON_GENERATED : ON_THIS_SAMPLE);
    if (generates)
        kf_number_row_set_value(self->spread, plan->diameter_spread);
    adw_expander_row_set_enable_expansion(self->sweep, plan->sweep_steps > 0);
    if (plan->sweep_steps > 0) {
        kf_number_row_set_value(self->sweep_from, 100 * plan->sweep_from);
        kf_number_row_set_value(self->sweep_to, 100 * plan->sweep_to);
        gtk_spin_button_set_value(self->sweep_steps, plan->sweep_steps);
    }
    kf_ensemble_form_reset_cells(self, plan);
    on_changed(self);
}

/* New cells fill the box of the open sample. */
static void fill_cells(KfEnsembleForm *self, KfDocument *document, KfEnsemblePlan *plan)
{
    const Basis basis = (Basis)adw_combo_row_get_selected(self->basis);
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(GBytes) materials = kf_tessellation_dup_materials(kf_document_get_fabric(document));
    KfTessellation own = kf_document_get_tessellation(document);
    own.materials = materials;
    for (guint i = 0; basis == ON_SEVERAL && i < self->several->len; i++) {
        KfTessellation cells = g_array_index(self->several, KfTessellation, i);
        if (i == 0 && cells.source == own.source)
            cells.materials = materials;
        kf_tessellations_append(plan->tessellations, &cells);
    }
    if (basis != ON_GENERATED && plan->tessellations->len == 0)
        kf_tessellations_append(plan->tessellations, &own);
    plan->n_cells = gtk_spin_button_get_value_as_int(self->cell_count);
    plan->diameter_spread = kf_number_row_get_value(self->spread);
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        plan->size.at[axis] = mesh->axis_kind[axis] == KF_AXIS_PERIODIC
                                  ? mesh->length.at[axis]
                                  : kf_box_size(mesh->bounds).at[axis];
}

KfEnsemblePlan *kf_ensemble_form_dup_plan(KfEnsembleForm *self, GError **error)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    KfStatistics *statistics = kf_document_dup_statistics(document, error);
    if (!statistics)
        return NULL;
    KfEnsemblePlan *plan = kf_ensemble_plan_new(statistics, kf_document_get_seed(document));
    plan->settings = *kf_document_get_settings(document);
    plan->weights = kf_document_get_subdivision(document)->weights;
    fill_cells(self, document, plan);
    if (adw_expander_row_get_enable_expansion(self->sweep)) {
        plan->sweep_steps = gtk_spin_button_get_value_as_int(self->sweep_steps);
        plan->sweep_from = kf_number_row_get_value(self->sweep_from) / 100;
        plan->sweep_to = kf_number_row_get_value(self->sweep_to) / 100;
    }
    return plan;
}

int32_t kf_ensemble_form_get_count(KfEnsembleForm *self)
{
    return gtk_spin_button_get_value_as_int(self->count);
}

KfRunDetail kf_ensemble_form_get_detail(KfEnsembleForm *self)
{
    return gtk_switch_get_active(self->with_structure) ? KF_DETAIL_STRUCTURE : KF_DETAIL_NONE;
}

static void finalize(GObject *object)
{
    g_array_unref(KF_ENSEMBLE_FORM(object)->several);
    G_OBJECT_CLASS(kf_ensemble_form_parent_class)->finalize(object);
}

static void kf_ensemble_form_class_init(KfEnsembleFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    changed_signal = g_signal_new("changed", KF_TYPE_ENSEMBLE_FORM, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "ensemble-form");
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, count);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, cell_count);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep_steps);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, basis);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, files_row);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, cells_row);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, with_structure);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, spread);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep_from);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep_to);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_add_file);
    gtk_widget_class_bind_template_callback(widget_class, on_clear_files);
}

static void kf_ensemble_form_init(KfEnsembleForm *self)
{
    self->several = kf_tessellations_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->cell_count, 1, KF_MAX_CELLS);
    gtk_spin_button_set_range(self->sweep_steps, 2, KF_MAX_SWEEP);
}
