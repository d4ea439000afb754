#include "app/panels/voids-panel.h"

#include "app/model/grains.h"
#include "app/model/names.h"
#include "app/panels/select-group.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "flow/grains.h"

struct _KfVoidsPanel {
    KfPanel parent_instance;
    KfFacts *census;
    KfNumberRow *brush_width, *brush_permeability;
    GtkWidget *own_grains;
    GtkLabel *own_grains_count;
};

G_DEFINE_FINAL_TYPE(KfVoidsPanel, kf_voids_panel, KF_TYPE_PANEL)

static void on_width_entered(KfVoidsPanel *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfBrush brush = *kf_viewer_get_brush(kf_document_get_viewer(document));
    brush.width =
        kf_number_row_get_value(self->brush_width) / kf_document_get_settings(document)->unit;
    kf_viewer_set_brush(kf_document_get_viewer(document), &brush);
}

static void on_permeability_entered(KfVoidsPanel *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfBrush brush = *kf_viewer_get_brush(kf_document_get_viewer(document));
    const double entered = kf_number_row_get_value(self->brush_permeability);
    if (kf_document_accepts_permeability(document, entered))
        brush.permeability = entered;
    kf_viewer_set_brush(kf_document_get_viewer(document), &brush);
}

static void on_reset_grains(KfVoidsPanel *self)
{
    kf_document_reset_grains(kf_panel_get_document(KF_PANEL(self)));
}

static void show_own_grains(KfVoidsPanel *self, const KfFabric *fabric)
{
    const int32_t count = kf_grains_find_own(fabric).count;
    gtk_widget_set_visible(self->own_grains, count > 0);
    kf_label_printf(
        self->own_grains_count,
        ngettext("%'d grain has its own permeability. Cracks around it stay open.",
                 "%'d grains have their own permeability. Cracks between them stay open.", count),
        count);
}

static void show_census(KfFacts *census, const KfFabric *fabric)
{
    const KfPorosity porosity = kf_fabric_porosity(fabric);
    kf_facts_clear(census);
    for (int kind = 0; kind < KF_N_VOID_KINDS && kind < (int)fabric->mesh->dimension; kind++) {
        const int32_t count = porosity.count[kind];
        const char *const formats[KF_N_VOID_KINDS] = {
            ngettext("%'d pore", "%'d pores", count),
            ngettext("%'d crack", "%'d cracks", count),
            ngettext("%'d channel", "%'d channels", count),
        };
        g_autofree char *name = g_strdup_printf(formats[kind], count);
        kf_facts_add(census, name, "%s", kf_percent_readable(porosity.of_kind[kind]).text);
    }
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfVoidsPanel *self = KF_VOIDS_PANEL(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (changes & KF_CHANGED_FABRIC) {
        show_census(self->census, kf_document_get_fabric(document));
        show_own_grains(self, kf_document_get_fabric(document));
    }
    const KfBrush *brush = kf_viewer_get_brush(kf_document_get_viewer(document));
    kf_number_row_set_value(self->brush_width,
                            brush->width * kf_document_get_settings(document)->unit);
    kf_number_row_set_value(self->brush_permeability, brush->permeability);
}

static void kf_voids_panel_class_init(KfVoidsPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    g_type_ensure(KF_TYPE_SELECT_GROUP);
    kf_widget_class_set_template(widget_class, "voids-panel");
    gtk_widget_class_bind_template_child(widget_class, KfVoidsPanel, census);
    gtk_widget_class_bind_template_child(widget_class, KfVoidsPanel, brush_width);
    gtk_widget_class_bind_template_child(widget_class, KfVoidsPanel, brush_permeability);
    gtk_widget_class_bind_template_child(widget_class, KfVoidsPanel, own_grains);
    gtk_widget_class_bind_template_child(widget_class, KfVoidsPanel, own_grains_count);
    gtk_widget_class_bind_template_callback(widget_class, on_width_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_permeability_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_reset_grains);
}

static void kf_voids_panel_init(KfVoidsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
