#include "app/learn/matrix-panel.h"

#include "app/files/naming.h"
#include "app/learn/presenter.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "io/export/operators.h"

struct _KfMatrixPanel {
    KfPanel parent_instance;
    KfExhibit *exhibit;
    GtkWidget *coboundary, *star, *adjoint, *take_back, *export_matrix, *pattern;
    GtkToggleButton *whole;
    GtkLabel *formula, *shape;
};

G_DEFINE_FINAL_TYPE(KfMatrixPanel, kf_matrix_panel, KF_TYPE_PANEL)

static guint applied_signal;

typedef struct {
    KfExhibit *exhibit; /* keeps the subdivision alive */
    KfSparse *matrix;
    char *comment;
    KfOperatorFile contents;
    GFile *file;
} Export;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const KfMatrixPanel *self = data;
    if (!self->exhibit)
        return;
    const KfMatrixPicture picture = kf_exhibit_get_matrix_picture(self->exhibit);
    if (gtk_toggle_button_get_active(self->whole))
        kf_matrix_picture_draw(&picture, kf_current_palette(), width, height, cr);
    else
        kf_matrix_excerpt_draw(&picture, kf_current_palette(),
                               0.9 * kf_presenter_get_text_size(GTK_WIDGET(area)), width, height,
                               cr);
}

static gboolean on_query_tooltip(KfMatrixPanel *self, int x, int y, G_GNUC_UNUSED gboolean by_key,
                                 GtkTooltip *tooltip)
{
    const KfMatrixPicture picture = kf_exhibit_get_matrix_picture(self->exhibit);
    int32_t row = 0;
    int32_t column = 0;
    if (!gtk_toggle_button_get_active(self->whole) ||
        !kf_matrix_picture_pick(&picture, gtk_widget_get_width(self->pattern),
                                gtk_widget_get_height(self->pattern), (KfPixel){x, y}, &row,
                                &column))
        return FALSE;
    const KfEntry *entry = kf_sparse_find(picture.matrix, row, column);
    const double value = entry ? entry->value : 0;
    g_autofree char *text =
        g_strdup_printf(_("From %s to %s: %s"),
                        kf_complex_name(picture.subdivided, picture.column_degree, column).text,
                        kf_complex_name(picture.subdivided, picture.row_degree, row).text,
                        kf_value_readable(value, 4).text);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void on_operator(KfMatrixPanel *self, GtkWidget *button)
{
    if (button == self->take_back)
        kf_exhibit_take_back(self->exhibit);
    else if (button == self->star)
        kf_exhibit_apply(self->exhibit, KF_OPERATOR_STAR);
    else
        kf_exhibit_apply(self->exhibit,
                         button == self->adjoint ? KF_OPERATOR_ADJOINT : KF_OPERATOR_COBOUNDARY);
    g_signal_emit(self, applied_signal, 0);
}

static void export_free(void *data)
{
    Export *export = data;
    kf_exhibit_unref(export->exhibit);
    kf_sparse_free(export->matrix);
    g_free(export->comment);
    g_object_unref(export->file);
    g_free(export);
}

static bool write_export(void *data, const KfProgress *progress, GError **error)
{
    const Export *export = data;
    return kf_operator_write(&export->contents, export->file, progress->cancellable, error);
}

static void on_exported(GObject *owner, G_GNUC_UNUSED void *data, const GError *error)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(owner));
    if (!kf_document_report(document, _("The Matrix Could Not Be Exported"), error))
        kf_document_notify(document,
                           _("The matrix is saved, beside tables of its rows and columns."));
}

/* The operators as they are written, in the words of the command line: "adjoint-coboundary". */
static char *dup_operator_name(const KfExhibit *exhibit)
{
    GString *name = g_string_new(NULL);
    for (int i = exhibit->n_applied; i-- > 0;)
        g_string_append_printf(name, "%s%s", kf_operator_name(exhibit->applied[i]),
                               i > 0 ? "-" : "");
    return g_string_free(name, FALSE);
}

void kf_matrix_panel_export(KfMatrixPanel *self, GFile *file)
{
    const KfExhibit *exhibit = self->exhibit;
    g_autoptr(KfSparse) identity = kf_sparse_new_diagonal(exhibit->matrix->n_rows, NULL);
    KfSparse *copy = kf_sparse_new_product(identity, exhibit->matrix);
    g_autofree char *name = dup_operator_name(exhibit);
    g_autofree char *example = g_strdelimit(g_str_to_ascii(exhibit->name, NULL), "\r\n", ' ');
    char *comment =
        g_strdup_printf("Kiteflow: %s, from degree %d to degree %d, paper weights, on %s", name,
                        exhibit->degree, exhibit->result_degree, example);
    Export *export = g_new(Export, 1);
    *export =
        (Export){kf_exhibit_ref(self->exhibit),
                 copy,
                 comment,
                 {exhibit->calculus, copy, comment, exhibit->result_degree, exhibit->degree, -1},
                 g_object_ref(file)};
    const KfJob job = {_("Exporting the matrix"), write_export, on_exported, export, export_free};
    kf_jobs_start_export(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(self))), job,
                         G_OBJECT(self));
}

static void on_chosen(GObject *owner, GFile *file)
{
    kf_matrix_panel_export(KF_MATRIX_PANEL(owner), file);
}

static void on_export(KfMatrixPanel *self)
{
    g_autofree char *name = dup_operator_name(self->exhibit);
    g_autofree char *ending = g_strdup_printf("-%s-%d.mtx", name, self->exhibit->degree);
    g_autofree char *suggested = kf_name_dup_suggestion(self->exhibit->name, ending);
    const KfFileRequest choice = {_("Export the Matrix"), _("Matrix Market files"), "mtx",
                                  suggested};
    kf_choose_file(GTK_WIDGET(self), choice, on_chosen);
}

static bool is_defined(const KfSparse *matrix)
{
    for (int64_t i = 0; i < matrix->start[matrix->n_rows]; i++)
        if (!isfinite(matrix->entry[i].value))
            return false;
    return true;
}

void kf_matrix_panel_show(KfMatrixPanel *self, KfExhibit *exhibit)
{
    kf_exhibit_ref(exhibit);
    g_clear_pointer(&self->exhibit, kf_exhibit_unref);
    self->exhibit = exhibit;

    const KfSparse *matrix = exhibit->matrix;
    const int count = (int)kf_sparse_count_nonzero(matrix);
    if (exhibit->n_applied > 0)
        kf_label_printf(self->formula, count > 0 ? "%s" : "%s = 0",
                        kf_exhibit_formula(exhibit).text);
    else
        gtk_label_set_text(self->formula, _("Identity"));
    kf_label_printf(self->shape,
                    ngettext("%d × %d, with %d entry", "%d × %d, with %d entries", count),
                    matrix->n_rows, (int)matrix->n_columns, count);
    gtk_widget_set_sensitive(self->coboundary,
                             kf_exhibit_can_apply(exhibit, KF_OPERATOR_COBOUNDARY));
    gtk_widget_set_sensitive(self->star, kf_exhibit_can_apply(exhibit, KF_OPERATOR_STAR));
    gtk_widget_set_sensitive(self->adjoint, kf_exhibit_can_apply(exhibit, KF_OPERATOR_ADJOINT));
    gtk_widget_set_sensitive(self->take_back, exhibit->n_applied > 0);
    gtk_widget_set_sensitive(self->export_matrix, exhibit->n_applied > 0 && is_defined(matrix));
    gtk_widget_queue_draw(self->pattern);
}

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void finalize(GObject *object)
{
    g_clear_pointer(&KF_MATRIX_PANEL(object)->exhibit, kf_exhibit_unref);
    G_OBJECT_CLASS(kf_matrix_panel_parent_class)->finalize(object);
}

static void kf_matrix_panel_class_init(KfMatrixPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    applied_signal = g_signal_new("applied", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(widget_class, "matrix-panel");
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, coboundary);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, star);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, adjoint);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, take_back);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, export_matrix);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, pattern);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, formula);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, shape);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, whole);
    gtk_widget_class_bind_template_callback(widget_class, on_operator);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
}

static void kf_matrix_panel_init(KfMatrixPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->pattern), draw, self, NULL);
    g_signal_connect_swapped(self->whole, "toggled", G_CALLBACK(gtk_widget_queue_draw),
                             self->pattern);
}
