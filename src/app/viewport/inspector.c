#include "app/viewport/inspector.h"

#include "app/model/grains.h"
#include "app/model/names.h"
#include "app/viewport/field-cache.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "base/units.h"
#include "flow/grains.h"
#include "mesh/select.h"

struct _KfInspector {
    KfPanel parent_instance;
    GtkLabel *title;
    GtkToggleButton *of_cell, *of_face, *of_edge;
    KfFacts *facts;
    AdwActionRow *void_row;
    GtkSwitch *has_void;
    KfNumberRow *void_width, *grain_permeability;
    KfFieldCache *fields;
};

G_DEFINE_FINAL_TYPE(KfInspector, kf_inspector, KF_TYPE_PANEL)

static void on_close(KfInspector *self)
{
    kf_viewer_inspect(kf_panel_get_viewer(KF_PANEL(self)), KF_NO_ORIGIN);
}

static gboolean on_escape(GtkWidget *widget, G_GNUC_UNUSED GVariant *none, G_GNUC_UNUSED void *data)
{
    on_close(KF_INSPECTOR(widget));
    return TRUE;
}

/* The focus is usually on the picture, so the key is heard in the whole window. */
static void close_on_escape(KfInspector *self)
{
    GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_set_scope(keys, GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_shortcut_controller_add_shortcut(
        keys, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                               gtk_callback_action_new(on_escape, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(keys));
}

static void on_part_chosen(KfInspector *self, GtkToggleButton *button)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document || !gtk_toggle_button_get_active(button))
        return;
    KfOrigin origin = kf_viewer_get_inspected(kf_document_get_viewer(document));
    if (button == self->of_face && origin.surface != KF_NO_ELEMENT)
        origin.drawn = origin.surface;
    else if (button == self->of_face)
        origin.drawn = origin.facet;
    else
        origin.drawn = button == self->of_cell ? origin.cell : origin.edge;
    kf_viewer_inspect(kf_document_get_viewer(document), origin);
}

static void set_void(KfDocument *document, double width)
{
    g_autoptr(GArray) selection = kf_selection_new();
    const int32_t element = kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn;
    g_array_append_val(selection, element);
    if (kf_document_get_fabric(document)->volume[element] > 0)
        kf_editor_resize(kf_document_get_editor(document), selection, width);
    else
        kf_editor_paint(kf_document_get_editor(document), selection, width);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static void on_void_switched(KfInspector *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        set_void(document, gtk_switch_get_active(self->has_void)
                               ? kf_viewer_get_brush(kf_document_get_viewer(document))->width
                               : 0);
}

static void on_width_entered(KfInspector *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document &&
        kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn != KF_NO_ELEMENT)
        set_void(document, kf_number_row_get_value(self->void_width) /
                               kf_document_get_settings(document)->unit);
}

static void show_grain(KfInspector *self, KfDocument *document, int32_t element)
{
    const KfFabric *fabric = kf_document_get_displayed_fabric(document);
    const double matrix = kf_document_get_settings(document)->matrix_permeability;
    gtk_widget_set_visible(GTK_WIDGET(self->grain_permeability),
                           kf_property_applies(KF_PROPERTY_PERMEABILITY, fabric->mesh, element) &&
                               fabric->volume[element] == 0);
    kf_number_row_set_value(self->grain_permeability,
                            kf_grain_permeability(fabric, element, matrix));
}

static void on_permeability_entered(KfInspector *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    const int32_t element =
        document ? kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn : KF_NO_ELEMENT;
    if (element == KF_NO_ELEMENT)
        return;
    const double entered = kf_number_row_get_value(self->grain_permeability);
    if (kf_document_accepts_permeability(document, entered)) {
        g_autoptr(GArray) selection = kf_selection_new();
        g_array_append_val(selection, element);
        kf_document_paint_grains(document, selection, entered);
        kf_editor_end_stroke(kf_document_get_editor(document));
    }
    show_grain(self, document, element);
}

static void add_quantity(KfInspector *self, const char *name, double value, const char *unit)
{
    kf_facts_add(self->facts, name, "%s %s", kf_number_readable(value, 3).text, unit);
}

static void show_size(KfInspector *self, const KfMesh *mesh, int32_t element, double unit)
{
    const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
    const double measure = mesh->measure[element] * pow(unit * 1e6, dimension);
    kf_facts_add(self->facts, dimension == KF_EDGE ? _("Length") : _("Diameter"), "%s",
                 kf_length_readable(kf_element_size(mesh, element) * unit).text);
    if (dimension != KF_EDGE)
        add_quantity(self, dimension == KF_FACE ? _("Area") : _("Volume"), measure,
                     dimension == KF_FACE ? "µm²" : "µm³");
    if (dimension == mesh->dimension && mesh->cell_group)
        kf_facts_add(self->facts, _("Group"), "%d",
                     mesh->cell_group[element - mesh->first[dimension]]);
}

static void show_property(KfInspector *self, const KfPropertyInfo *info, double value,
                          const KfMesh *mesh, double unit)
{
    if (info->unit == KF_PROPERTY_RATIO)
        kf_facts_add(self->facts, _(info->title), "%s", kf_number_readable(value, 3).text);
    else if (info->unit == KF_PROPERTY_SQUARE_METRES)
        add_quantity(self, _(info->title), value, "m²");
    else
        add_quantity(self, _(info->title), value * pow(unit * 1e6, mesh->dimension),
                     mesh->dimension == KF_FACE ? "µm²" : "µm³");
}

/* Those in which the element differs from the default. */
static void show_properties(KfInspector *self, const KfFabric *fabric, int32_t element, double unit)
{
    for (KfProperty property = 0; (int)property < KF_N_PROPERTIES; property++) {
        const double value = kf_fabric_get(fabric, property, element);
        const bool has_row = property == KF_PROPERTY_PERMEABILITY && fabric->volume[element] == 0;
        if (!has_row && !kf_property_is_default(property, value))
            show_property(self, kf_property_info(property), value, fabric->mesh, unit);
    }
}

/* In the user's unit, if there is one, with digits enough to see a small drop under back pressure.
 */
static KfText describe_value(KfInspector *self, KfFieldKind kind, double value)
{
    const KfDisplayUnit *unit =
        kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units.pressure;
    return kind == KF_FIELD_PRESSURE && unit
               ? kf_display_value(KF_QUANTITY_PRESSURE, unit, value, 6)
               : kf_field_describe(kind, value);
}

/* A field keeps its row while its values are awaited. */
static void show_fields(KfInspector *self, KfDocument *document, int32_t element)
{
    const KfSubject subject = kf_document_get_subject(document);
    const KfFieldInputs inputs = kf_subject_field_inputs(&subject);
    const KfFieldValues *values = kf_field_cache_request(self->fields, document);
    for (KfFieldKind kind = 0; kind < KF_N_FIELDS; kind++) {
        if (!kf_field_info(kind)->inspected || !kf_field_is_offered(kind, &inputs))
            continue;
        const double *value = values ? values->of[kind] : NULL;
        if (!value)
            kf_facts_add(self->facts, kf_field_title(kind), "…");
        else if (!isnan(value[element]))
            kf_facts_add(self->facts, kf_field_title(kind), "%s",
                         describe_value(self, kind, value[element]).text);
    }
}

static void show_facts(KfInspector *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const int32_t element = kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn;
    if (element == KF_NO_ELEMENT)
        return;
    const KfFabric *fabric = kf_document_get_displayed_fabric(document);
    const double unit = kf_document_get_settings(document)->unit;
    kf_facts_clear(self->facts);
    show_size(self, fabric->mesh, element, unit);
    show_properties(self, fabric, element, unit);
    show_fields(self, document, element);
}

static void show_void(KfInspector *self, const KfFabric *fabric, int32_t element, double unit)
{
    const KfVoidKind kind = kf_void_kind_on(fabric->mesh, element);
    const double volume = fabric->volume[element];
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->void_row), kf_void_title(kind));
    adw_action_row_set_subtitle(
        self->void_row, kf_fabric_is_covered(fabric, element) ? _("Covered by a larger void") : "");
    gtk_switch_set_active(self->has_void, volume > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->void_width), volume > 0 && kind != KF_PORE);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->void_width),
                                  kind == KF_CRACK ? _("Aperture") : _("Diameter"));
    kf_number_row_set_value(self->void_width, kf_void_width(fabric->mesh, element, volume) * unit);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfInspector *self = KF_INSPECTOR(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const int32_t element = kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn;
    gtk_widget_set_visible(GTK_WIDGET(self), element != KF_NO_ELEMENT);
    if (changes == KF_CHANGED_VIEW) /* which has the units */
        show_facts(self);
    if (element == KF_NO_ELEMENT ||
        !(changes & ~(KF_CHANGED_CAMERA | KF_CHANGED_VIEW | KF_CHANGED_BRUSH)))
        return;
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
    const double unit = kf_document_get_settings(document)->unit;
    GtkToggleButton *below_cell = dimension == KF_EDGE ? self->of_edge : self->of_face;
    gtk_label_set_text(self->title, kf_element_title(mesh, element).text);
    gtk_toggle_button_set_active(dimension == mesh->dimension ? self->of_cell : below_cell, TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self->of_face), mesh->dimension == KF_POLYHEDRON);
    show_facts(self);
    show_void(self, kf_document_get_displayed_fabric(document), element, unit);
    show_grain(self, document, element);
    const bool is_editable = !kf_document_get_displayed(document);
    gtk_widget_set_sensitive(GTK_WIDGET(self->void_row), is_editable);
    gtk_widget_set_sensitive(GTK_WIDGET(self->void_width), is_editable);
    gtk_widget_set_sensitive(GTK_WIDGET(self->grain_permeability), is_editable);
}

static void changed(KfPanel *panel, KfChanges changes)
{
    if (changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_FLOW | KF_CHANGED_MOMENT))
        kf_field_cache_invalidate(KF_INSPECTOR(panel)->fields);
}

static void finalize(GObject *object)
{
    g_object_unref(KF_INSPECTOR(object)->fields);
    G_OBJECT_CLASS(kf_inspector_parent_class)->finalize(object);
}

static void kf_inspector_class_init(KfInspectorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    KF_PANEL_CLASS(class)->changed = changed;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "inspector");
    gtk_widget_class_bind_template_child(widget_class, KfInspector, title);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, of_cell);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, of_face);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, of_edge);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, facts);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, void_row);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, has_void);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, void_width);
    gtk_widget_class_bind_template_child(widget_class, KfInspector, grain_permeability);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
    gtk_widget_class_bind_template_callback(widget_class, on_permeability_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_part_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_void_switched);
    gtk_widget_class_bind_template_callback(widget_class, on_width_entered);
}

static void kf_inspector_init(KfInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    close_on_escape(self);
    self->fields = kf_field_cache_new();
    g_signal_connect_object(self->fields, "computed", G_CALLBACK(show_facts), self,
                            G_CONNECT_SWAPPED);
}
