#include "app/compare/compare-panel.h"

#include "app/compare/variant-row.h"
#include "app/files/work.h"
#include "app/model/names.h"
#include "app/widgets/facts.h"
#include "base/i18n.h"
#include "io/project/ensemble-store.h"

struct _KfComparePanel {
    KfPanel parent_instance;
    GtkEntry *present_name;
    GtkListBox *variants;
    GtkWidget *comparing, *no_comparison;
    GtkLabel *compared_with;
    GtkWidget *unlike_calibration;
    KfFacts *changes;
    GtkSwitch *side_by_side;
    AdwComboRow *difference;
};

G_DEFINE_FINAL_TYPE(KfComparePanel, kf_compare_panel, KF_TYPE_PANEL)

/* In the order of the list, after "None". */
static const KfFieldKind differences[] = {KF_FIELD_DIFFERENCE, KF_FIELD_PRESSURE_DIFFERENCE,
                                          KF_FIELD_FLOW_DIFFERENCE};

static KfComparison *comparison_of(KfComparePanel *self)
{
    return kf_document_get_comparison(kf_panel_get_document(KF_PANEL(self)));
}

static void on_named(KfComparePanel *self)
{
    if (kf_panel_get_edited(KF_PANEL(self)))
        kf_comparison_set_present_name(comparison_of(self),
                                       gtk_editable_get_text(GTK_EDITABLE(self->present_name)));
}

/* The focus leaves the entry, so that the next key is a tool's and no part of a name. */
static void on_keep(KfComparePanel *self)
{
    if (!kf_panel_get_edited(KF_PANEL(self)))
        return;
    kf_comparison_keep(comparison_of(self));
    gtk_editable_set_text(GTK_EDITABLE(self->present_name), "");
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
}

static void on_view_chosen(KfComparePanel *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    const guint chosen = adw_combo_row_get_selected(self->difference);
    view.side_by_side = gtk_switch_get_active(self->side_by_side);
    if (chosen > 0)
        view.field = differences[chosen - 1];
    else if (kf_field_is_difference(view.field))
        view.field = kf_field_info(view.field)->compared;
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
}

/* The variants and the ensembles go along to the other cells, where a scan would not belong. */
static void on_leave(KfComparePanel *self, const KfSampleOpening *variant)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_autoptr(KfEnsembleSet) ensembles = kf_document_dup_ensembles(document, NULL);
    g_autoptr(KfAttachments) attachments = NULL;
    kf_ensemble_set_store(ensembles, variant->source, &attachments);
    kf_document_carry_variants(document, variant->source, &attachments);
    KfSampleOpening opening = *variant;
    opening.attachments = attachments;
    kf_document_propose(document, &opening);
}

static void show_variants(KfComparePanel *self, KfComparison *comparison, KfDisplayUnits units)
{
    int n_rows = 0;
    for (guint i = 0; i < kf_comparison_count(comparison); i++) {
        const KfVariantFacts *facts = kf_comparison_get(comparison, i);
        if (facts->is_superseded)
            continue;
        if (!gtk_list_box_get_row_at_index(self->variants, n_rows))
            gtk_list_box_append(self->variants, g_object_new(KF_TYPE_VARIANT_ROW, NULL));
        kf_variant_row_show(KF_VARIANT_ROW(gtk_list_box_get_row_at_index(self->variants, n_rows++)),
                            comparison, facts, units);
    }
    while (gtk_list_box_get_row_at_index(self->variants, n_rows))
        gtk_list_box_remove(self->variants,
                            GTK_WIDGET(gtk_list_box_get_row_at_index(self->variants, n_rows)));
}

static void show_changes(KfComparePanel *self, KfDocument *document, const KfVariantFacts *chosen)
{
    const KfFabricState *displayed = kf_document_get_displayed(document);
    const KfSolution *solution =
        displayed ? displayed->solution : kf_document_get_solution(document);
    const double porosity = kf_fabric_porosity(kf_document_get_displayed_fabric(document)).total;
    const double permeability = solution ? solution->permeability : NAN;
    g_autofree char *title =
        g_strdup_printf(_("Permeability along %s"), kf_axis_name(kf_document_get_axis(document)));
    kf_label_printf(self->compared_with, _("Change from “%s”"), chosen->name);
    const KfDisplayUnits units = kf_viewer_get_view(kf_document_get_viewer(document))->units;
    kf_facts_clear(self->changes);
    kf_facts_add(self->changes, _("Porosity"), "%s → %s",
                 kf_variant_porosity_text(chosen->porosity).text,
                 kf_variant_porosity_text(porosity).text);
    kf_facts_add(self->changes, title, "%s → %s",
                 kf_variant_permeability_text(units, chosen->permeability).text,
                 kf_variant_permeability_text(units, permeability).text);
    const double ratio = permeability / chosen->permeability;
    kf_facts_add(self->changes, _("Ratio of permeabilities"), "%s",
                 isfinite(ratio) ? kf_number_readable(ratio, 3).text : "…");
    const bool is_calibrated =
        kf_fabric_has(kf_document_get_displayed_fabric(document), KF_PROPERTY_FLOW_FACTOR);
    gtk_widget_set_visible(self->unlike_calibration,
                           isfinite(ratio) && is_calibrated != chosen->is_calibrated);
}

static void show_view(KfComparePanel *self, const KfView *view, const KfVariantFacts *chosen)
{
    guint selected = 0;
    for (guint i = 0; i < G_N_ELEMENTS(differences); i++)
        if (view->field == differences[i])
            selected = i + 1;
    gtk_switch_set_active(self->side_by_side, view->side_by_side);
    adw_combo_row_set_selected(self->difference, selected);
    gtk_widget_set_sensitive(GTK_WIDGET(self->difference), !chosen->has_own_cells);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->difference),
                                chosen->has_own_cells ? _("Needs the same cells") : "");
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfComparePanel *self = KF_COMPARE_PANEL(panel);
    KfDocument *document = kf_panel_get_document(panel);
    KfComparison *comparison = comparison_of(self);
    if (!(changes & ~(KF_CHANGED_CAMERA | KF_CHANGED_BRUSH | KF_CHANGED_MARKS)))
        return;
    if (changes & KF_CHANGED_SAMPLE)
        gtk_editable_set_text(GTK_EDITABLE(self->present_name), "");
    const char *name = kf_comparison_get_present_name(comparison);
    gtk_entry_set_placeholder_text(self->present_name, name ? name : _("Name of this fabric"));
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(document));
    show_variants(self, comparison, view->units);
    const KfVariantFacts *chosen = kf_comparison_get_chosen(comparison);
    gtk_widget_set_visible(self->comparing, chosen != NULL);
    gtk_widget_set_visible(self->no_comparison, chosen == NULL);
    if (chosen) {
        show_changes(self, document, chosen);
        show_view(self, view, chosen);
    }
}

/* Variants that are not chosen are solved only while their permeabilities can be seen. */
static void on_mapped(KfComparePanel *self)
{
    kf_comparison_solve_all(comparison_of(self), gtk_widget_get_mapped(GTK_WIDGET(self)));
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_compare_panel_parent_class)->root(widget);
    g_signal_connect_object(comparison_of(KF_COMPARE_PANEL(widget)), "leave", G_CALLBACK(on_leave),
                            widget, G_CONNECT_SWAPPED);
}

static void kf_compare_panel_class_init(KfComparePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    widget_class->root = root;
    g_type_ensure(KF_TYPE_FACTS);
    kf_widget_class_set_template(widget_class, "compare-panel");
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, present_name);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, variants);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, comparing);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, no_comparison);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, compared_with);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, unlike_calibration);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, changes);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, side_by_side);
    gtk_widget_class_bind_template_child(widget_class, KfComparePanel, difference);
    gtk_widget_class_bind_template_callback(widget_class, on_named);
    gtk_widget_class_bind_template_callback(widget_class, on_keep);
    gtk_widget_class_bind_template_callback(widget_class, on_view_chosen);
}

static void kf_compare_panel_init(KfComparePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_mapped), NULL);
}
