#include "app/manual/manual.h"

#include "app/manual/markdown.h"
#include "app/manual/pages.h"
#include "app/widgets/panel.h"
#include "app/widgets/search.h"
#include "base/i18n.h"

struct _KfManual {
    AdwWindow parent_instance;
    GtkListBox *contents;
    GtkScrolledWindow *scroller;
    AdwClamp *sheet;

    char *folder;
    GPtrArray *pages; /* the path of each row of the contents */
    char *path;       /* of the page shown */
    char *anchor;     /* to scroll to, once the page is laid out; or NULL */
};

G_DEFINE_FINAL_TYPE(KfManual, kf_manual, ADW_TYPE_WINDOW)

static void turn_to(KfManual *self, const char *path, const char *anchor);

static void follow(KfManual *self, const char *folder, const char *link)
{
    g_auto(GStrv) parts = g_strsplit(link, "#", 2);
    g_autofree char *path =
        *parts[0] ? g_canonicalize_filename(parts[0], folder) : g_strdup(self->path);
    turn_to(self, path, parts[1]);
}

/* An address on the web is left to GTK. */
static gboolean on_link(KfManual *self, const char *link)
{
    if (g_uri_peek_scheme(link))
        return FALSE;
    g_autofree char *folder = g_path_get_dirname(self->path);
    if (*link)
        follow(self, folder, link);
    return TRUE;
}

/* A page has its size only a frame after it was made. */
static gboolean on_frame(GtkWidget *page, G_GNUC_UNUSED GdkFrameClock *clock, void *data)
{
    KfManual *self = KF_MANUAL(data);
    if (gtk_widget_get_height(page) == 0)
        return G_SOURCE_CONTINUE;
    g_autoptr(GPtrArray) labels = kf_widget_dup_shown(page, GTK_TYPE_LABEL);
    double x = 0;
    double y = 0;
    for (guint i = 0; i < labels->len; i++) {
        g_signal_connect_swapped(labels->pdata[i], "activate-link", G_CALLBACK(on_link), self);
        if (g_strcmp0(gtk_widget_get_name(labels->pdata[i]), self->anchor) == 0)
            gtk_widget_translate_coordinates(labels->pdata[i], page, 0, 0, &x, &y);
    }
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), y);
    return G_SOURCE_REMOVE;
}

static GtkWidget *page_new(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = kf_manual_dup_text(path, &error);
    g_autofree char *folder = g_path_get_dirname(path);
    if (text)
        return kf_markdown_lay_out(text, folder);
    g_autofree char *reason = g_markup_escape_text(error->message, -1);
    return g_object_new(ADW_TYPE_STATUS_PAGE, "title", _("This page is not installed"),
                        "description", reason, NULL);
}

static gboolean release(void *page)
{
    g_object_unref(page);
    return G_SOURCE_REMOVE;
}

static void turn_to(KfManual *self, const char *path, const char *anchor)
{
    g_free(self->path);
    g_free(self->anchor);
    self->path = g_strdup(path);
    self->anchor = g_strdup(anchor);
    guint row = 0;
    if (g_ptr_array_find_with_equal_func(self->pages, path, g_str_equal, &row))
        gtk_list_box_select_row(self->contents,
                                gtk_list_box_get_row_at_index(self->contents, (int)row));
    else
        gtk_list_box_unselect_all(self->contents);

    /* The label of a link is still handling its signal when its page is replaced. */
    if (adw_clamp_get_child(self->sheet))
        g_idle_add(release, g_object_ref(adw_clamp_get_child(self->sheet)));
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->scroller));
    GtkWidget *page = page_new(path);
    adw_clamp_set_child(self->sheet, page);
    gtk_widget_add_tick_callback(page, on_frame, self, NULL);
}

static void on_page_chosen(KfManual *self, GtkListBoxRow *row)
{
    turn_to(self, self->pages->pdata[gtk_list_box_row_get_index(row)], NULL);
}

static char *dup_group(const KfManual *self, GtkListBoxRow *row)
{
    return kf_manual_dup_group(self->folder, self->pages->pdata[gtk_list_box_row_get_index(row)]);
}

static void update_header(GtkListBoxRow *row, GtkListBoxRow *before, void *data)
{
    g_autofree char *group = dup_group(data, row);
    g_autofree char *previous = before ? dup_group(data, before) : NULL;
    GtkWidget *header = NULL;
    if (group && g_strcmp0(group, previous) != 0)
        header = g_object_new(GTK_TYPE_LABEL, "label", group, "xalign", 0.0, "margin-start", 14,
                              "margin-top", 14, "margin-bottom", 4, "css-classes",
                              (const char *[]){"heading", NULL}, NULL);
    gtk_list_box_row_set_header(row, header);
}

static void finalize(GObject *object)
{
    KfManual *self = KF_MANUAL(object);
    g_ptr_array_unref(self->pages);
    g_free(self->folder);
    g_free(self->path);
    g_free(self->anchor);
    G_OBJECT_CLASS(kf_manual_parent_class)->finalize(object);
}

static void kf_manual_class_init(KfManualClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                        NULL);
    kf_widget_class_set_template(widget_class, "manual");
    gtk_widget_class_bind_template_child(widget_class, KfManual, contents);
    gtk_widget_class_bind_template_child(widget_class, KfManual, scroller);
    gtk_widget_class_bind_template_child(widget_class, KfManual, sheet);
    gtk_widget_class_bind_template_callback(widget_class, on_page_chosen);
}

static void kf_manual_init(KfManual *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->folder = kf_manual_dup_folder();
    self->pages = kf_manual_dup_pages(self->folder);
    for (guint i = 0; i < self->pages->len; i++) {
        g_autofree char *title = kf_manual_dup_title(self->pages->pdata[i]);
        gtk_list_box_append(self->contents, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign",
                                                         0.0, "wrap", TRUE, NULL));
    }
    gtk_list_box_set_header_func(self->contents, update_header, self, NULL);
}

KfManual *kf_manual_new(GtkWindow *parent)
{
    return g_object_new(KF_TYPE_MANUAL, "transient-for", parent, NULL);
}

void kf_manual_show(KfManual *self, const char *link)
{
    follow(self, self->folder, link);
    gtk_window_present(GTK_WINDOW(self));
}
