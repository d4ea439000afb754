#include "app/ensemble/ensemble-form.h"

#include "app/statistics/section.h"
#include "app/widgets/chooser.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "io/file/text.h"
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
    KfNumberRow *spread, *sweep_from, *sweep_to;
    GPtrArray *files;
};

G_DEFINE_FINAL_TYPE(KfEnsembleForm, kf_ensemble_form, KF_TYPE_PANEL)

static void show_basis(KfEnsembleForm *self)
{
    const Basis basis = (Basis)adw_combo_row_get_selected(self->basis);
    gtk_widget_set_visible(GTK_WIDGET(self->files_row), basis == ON_SEVERAL);
    gtk_widget_set_visible(self->cells_row, basis == ON_GENERATED);
    gtk_widget_set_visible(GTK_WIDGET(self->spread), basis == ON_GENERATED);

    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < self->files->len; i++) {
        g_autofree char *name = kf_file_dup_name(self->files->pdata[i]);
        g_autofree char *escaped = g_markup_escape_text(name, -1);
        g_string_append_printf(names, i > 0 ? ", %s" : "%s", escaped);
    }
    adw_action_row_set_subtitle(self->files_row, names->len > 0 ? names->str : _("None yet"));
}

void kf_ensemble_form_add_file(KfEnsembleForm *self, GFile *file)
{
    g_ptr_array_add(self->files, g_object_ref(file));
    adw_combo_row_set_selected(self->basis, ON_SEVERAL);
    show_basis(self);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    kf_ensemble_form_add_file(KF_ENSEMBLE_FORM(owner), file);
}

static void on_add_file(KfEnsembleForm *self)
{
    kf_choose_file(
        GTK_WIDGET(self),
        (KfChoice){_("Add a Tessellation"), _("Tessellations"), "tess tess.gz kiteflow", NULL},
        on_file_chosen);
}

static void on_clear_files(KfEnsembleForm *self)
{
    g_ptr_array_set_size(self->files, 0);
    show_basis(self);
}

static void on_changed(KfEnsembleForm *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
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
    kf_document_set_section(document, "ensemble", section);
}

/* The spin buttons keep their numbers within range, and the rest is checked when it is run. */
static void show_section(KfEnsembleForm *self, JsonObject *section)
{
    gtk_spin_button_set_value(self->count, kf_json_get_number(section, "count", 30));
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
    gtk_spin_button_set_value(self->sweep_steps, kf_json_get_number(section, "sweep_steps", 11));
    show_basis(self);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfEnsembleForm *self = KF_ENSEMBLE_FORM(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const KfMesh *mesh = kf_document_get_mesh(document);
    if (changes & KF_CHANGED_SAMPLE)
        gtk_spin_button_set_value(self->cell_count, kf_mesh_count(mesh, mesh->dimension));
    if (changes & KF_CHANGED_SECTIONS)
        show_section(self, kf_json_get_object(kf_document_get_sections(document), "ensemble"));
}

bool kf_ensemble_form_fill(KfEnsembleForm *self, KfRequest *request, GError **error)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    KfStatistics *statistics = kf_document_dup_statistics(document, error);
    if (!statistics)
        return false;
    const Basis basis = (Basis)adw_combo_row_get_selected(self->basis);
    const bool sweeps = adw_expander_row_get_enable_expansion(self->sweep);
    *request = (KfRequest){
        .statistics = statistics,
        .seed = kf_document_get_seed(document),
        .count = gtk_spin_button_get_value_as_int(self->count),
        .specimen = {kf_subdivision_ref(kf_document_get_subdivision(document)),
                     *kf_document_get_settings(document)},
        .name = g_strdup(kf_document_get_name(document)),
        .source = g_bytes_ref(kf_document_get_source(document)),
        .files = g_ptr_array_new_with_free_func(g_object_unref),
        .generates = basis == ON_GENERATED,
        .n_cells = gtk_spin_button_get_value_as_int(self->cell_count),
        .diameter_spread = kf_number_row_get_value(self->spread),
        .sweep_steps = sweeps ? gtk_spin_button_get_value_as_int(self->sweep_steps) : 0,
        .sweep_from = kf_number_row_get_value(self->sweep_from) / 100,
        .sweep_to = kf_number_row_get_value(self->sweep_to) / 100,
    };
    for (guint i = 0; basis == ON_SEVERAL && i < self->files->len; i++)
        g_ptr_array_add(request->files, g_object_ref(self->files->pdata[i]));
    return true;
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(KF_ENSEMBLE_FORM(object)->files);
    G_OBJECT_CLASS(kf_ensemble_form_parent_class)->finalize(object);
}

static void kf_ensemble_form_class_init(KfEnsembleFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "ensemble-form");
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, count);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, cell_count);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep_steps);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, basis);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, files_row);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, cells_row);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, spread);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep_from);
    gtk_widget_class_bind_template_child(widget_class, KfEnsembleForm, sweep_to);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_add_file);
    gtk_widget_class_bind_template_callback(widget_class, on_clear_files);
}

static void kf_ensemble_form_init(KfEnsembleForm *self)
{
    self->files = g_ptr_array_new_with_free_func(g_object_unref);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->cell_count, 1, KF_MAX_CELLS);
    gtk_spin_button_set_range(self->sweep_steps, 2, KF_MAX_SWEEP);
}
