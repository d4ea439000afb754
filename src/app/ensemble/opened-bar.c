#include "app/ensemble/opened-bar.h"

#include "base/i18n.h"
#include "io/project/ensemble-store.h"
#include "io/table/voids.h"

struct _KfOpenedBar {
    KfPanel parent_instance;
    GtkLabel *opened_name;
    GBytes *table;    /* that the voids were read from; or NULL */
    KfFabric *opened; /* or NULL */
};

G_DEFINE_FINAL_TYPE(KfOpenedBar, kf_opened_bar, KF_TYPE_PANEL)

static void forget(KfOpenedBar *self)
{
    g_clear_pointer(&self->table, g_bytes_unref);
    g_clear_pointer(&self->opened, kf_fabric_free);
}

/* The share that two fabrics have in common, of the voids that either has. */
static double shared_fraction(const KfFabric *a, const KfFabric *b)
{
    int32_t either = 0;
    int32_t both = 0;
    for (int32_t i = 0; i < a->mesh->n_elements; i++) {
        either += a->volume[i] > 0 || b->volume[i] > 0;
        both += a->volume[i] > 0 && a->volume[i] == b->volume[i];
    }
    return either > 0 ? (double)both / either : 1;
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfOpenedBar *self = KF_OPENED_BAR(panel);
    if (!(changes & (KF_CHANGED_FABRIC | KF_CHANGED_ATTACHMENTS)))
        return;
    KfDocument *document = kf_panel_get_document(panel);
    const KfFabric *fabric = kf_document_get_fabric(document);
    GBytes *name = kf_attachments_get(kf_document_get_attachments(document), KF_OPENED_NAME);
    GBytes *table = kf_attachments_get(kf_document_get_attachments(document), KF_OPENED_VOIDS);
    if (table != self->table || changes & KF_CHANGED_SAMPLE)
        forget(self);
    if (table && !self->table) {
        self->table = g_bytes_ref(table);
        self->opened = kf_voids_parse(table, KF_OPENED_VOIDS, fabric->mesh, 0, NULL);
    }
    const bool is_named = name && g_bytes_get_size(name) > 0;
    const double alike = is_named && self->opened ? shared_fraction(self->opened, fabric) : 0;
    gtk_widget_set_visible(GTK_WIDGET(self), alike > 0.5);
    if (alike <= 0.5)
        return;
    g_autofree char *text =
        g_utf8_make_valid(g_bytes_get_data(name, NULL), (gssize)g_bytes_get_size(name));
    kf_label_printf(self->opened_name, alike < 1 ? _("%s, since edited") : "%s", text);
}

static void finalize(GObject *object)
{
    forget(KF_OPENED_BAR(object));
    G_OBJECT_CLASS(kf_opened_bar_parent_class)->finalize(object);
}

static void kf_opened_bar_class_init(KfOpenedBarClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "opened-bar");
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), KfOpenedBar, opened_name);
}

static void kf_opened_bar_init(KfOpenedBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
