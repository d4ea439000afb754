#include "app/compare/variant-row.h"

#include "app/model/names.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "base/units.h"

struct _KfVariantRow {
    GtkListBoxRow parent_instance;
    GtkCheckButton *compared;
    GtkWidget *variant_name; /* GTK 4.8's editable label can crash once it is destroyed */
    GtkLabel *variant_figures, *variant_caution;
    GtkWidget *remove_variant;

    KfComparison *comparison; /* NULL while the row is being filled */
    int32_t id;
};

G_DEFINE_FINAL_TYPE(KfVariantRow, kf_variant_row, GTK_TYPE_LIST_BOX_ROW)

static void on_compared(KfVariantRow *self)
{
    if (self->comparison)
        kf_comparison_choose(self->comparison,
                             gtk_check_button_get_active(self->compared) ? self->id : 0);
}

static void on_name_left(KfVariantRow *self)
{
    if (self->comparison)
        kf_comparison_rename(self->comparison, self->id,
                             gtk_editable_get_text(GTK_EDITABLE(self->variant_name)));
}

static void on_name_entered(GtkWidget *self)
{
    gtk_widget_activate_action(self, "win.focus-picture", NULL);
}

static void on_return(KfVariantRow *self)
{
    kf_comparison_return_to(self->comparison, self->id);
}

static void on_remove(KfVariantRow *self)
{
    kf_comparison_remove(self->comparison, self->id);
}

KfText kf_variant_porosity_text(double porosity)
{
    return isnan(porosity) ? (KfText){"…"} : kf_percent_readable(porosity);
}

KfText kf_variant_permeability_text(KfDisplayUnits units, double permeability)
{
    return isnan(permeability) ? (KfText){"…"} : kf_display_darcy(units, permeability);
}

static void show_figures(KfVariantRow *self, const KfVariantFacts *facts, KfDisplayUnits units)
{
    kf_label_printf(
        self->variant_figures, "%s · %s%s%s", kf_variant_porosity_text(facts->porosity).text,
        kf_variant_permeability_text(units, facts->permeability).text,
        facts->has_own_cells ? " · " : "", facts->has_own_cells ? _("other cells") : "");
    const char *caution = facts->failure;
    if (!caution && facts->cautions)
        caution = kf_caution_summary((KfCaution)g_bit_nth_lsf(facts->cautions, -1));
    gtk_label_set_text(self->variant_caution, caution ? caution : "");
    gtk_widget_set_visible(GTK_WIDGET(self->variant_caution), caution != NULL);
}

void kf_variant_row_show(KfVariantRow *self, KfComparison *comparison, const KfVariantFacts *facts,
                         KfDisplayUnits units)
{
    const bool is_kept = facts->id > 0;
    self->comparison = NULL;
    const bool is_being_renamed = facts->id == self->id && gtk_widget_is_focus(self->variant_name);
    self->id = facts->id;
    gtk_check_button_set_active(self->compared, kf_comparison_get_chosen(comparison) == facts);
    if (!is_being_renamed)
        gtk_editable_set_text(GTK_EDITABLE(self->variant_name), facts->name);
    gtk_editable_set_editable(GTK_EDITABLE(self->variant_name), is_kept);
    gtk_widget_set_focusable(self->variant_name, is_kept);
    gtk_widget_set_can_target(self->variant_name, is_kept);
    gtk_widget_set_tooltip_text(self->variant_name,
                                is_kept ? _("Click the name to change it") : NULL);
    gtk_widget_set_visible(self->remove_variant, is_kept);
    show_figures(self, facts, units);
    self->comparison = comparison;
}

static void unroot(GtkWidget *widget)
{
    KF_VARIANT_ROW(widget)->comparison = NULL;
    GTK_WIDGET_CLASS(kf_variant_row_parent_class)->unroot(widget);
}

static void kf_variant_row_class_init(KfVariantRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unroot = unroot;
    kf_widget_class_set_template(widget_class, "variant-row");
    gtk_widget_class_bind_template_child(widget_class, KfVariantRow, compared);
    gtk_widget_class_bind_template_child(widget_class, KfVariantRow, variant_name);
    gtk_widget_class_bind_template_child(widget_class, KfVariantRow, variant_figures);
    gtk_widget_class_bind_template_child(widget_class, KfVariantRow, variant_caution);
    gtk_widget_class_bind_template_child(widget_class, KfVariantRow, remove_variant);
    gtk_widget_class_bind_template_callback(widget_class, on_compared);
    gtk_widget_class_bind_template_callback(widget_class, on_name_left);
    gtk_widget_class_bind_template_callback(widget_class, on_name_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_return);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void kf_variant_row_init(KfVariantRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
