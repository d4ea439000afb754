#include "app/viewport/hidden-notice.h"

#include "base/i18n.h"
#include "render/field.h"

struct _KfHiddenNotice {
    KfPanel parent_instance;
    GtkLabel *hidden_parts;
};

G_DEFINE_FINAL_TYPE(KfHiddenNotice, kf_hidden_notice, KF_TYPE_PANEL)

/* One sentence a line; empty where all of the sample is shown. */
static char *dup_hidden_parts(const KfView *view, const KfMesh *mesh)
{
    const KfFieldStyle *style = &view->style[view->field];
    const bool shows_voxels = kf_field_shows_voxels(view->field);
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    if (view->clip.enabled || view->box_enabled)
        g_strv_builder_add(lines, _("Part of the sample is cut away."));
    if (view->grains == KF_GRAINS_HIDDEN && !shows_voxels)
        g_strv_builder_add(lines, _("The grains are hidden."));
    else if (kf_view_has_slices(view) && mesh->dimension == KF_POLYHEDRON)
        g_strv_builder_add(lines, _("The grains are shown on the slices only."));
    if (style->fixed_range && style->filter && !shows_voxels)
        g_strv_builder_add(lines, _("Values outside the fixed range are hidden."));
    g_auto(GStrv) list = g_strv_builder_end(lines);
    return g_strjoinv("\n", list);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    if (!(changes & KF_CHANGED_VIEW))
        return;
    g_autofree char *text = dup_hidden_parts(kf_viewer_get_view(kf_panel_get_viewer(panel)),
                                             kf_document_get_mesh(kf_panel_get_document(panel)));
    gtk_label_set_text(KF_HIDDEN_NOTICE(panel)->hidden_parts, text);
    gtk_widget_set_visible(GTK_WIDGET(panel), *text != '\0');
}

/* The button is about to vanish, and the next key is meant for the picture. */
static void on_reset(GtkWidget *self)
{
    gtk_widget_activate_action(self, "win.focus-picture", NULL);
}

static void kf_hidden_notice_class_init(KfHiddenNoticeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(widget_class, "hidden-notice");
    gtk_widget_class_bind_template_child(widget_class, KfHiddenNotice, hidden_parts);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
}

static void kf_hidden_notice_init(KfHiddenNotice *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
