#include "app/learn/matrix-panel.h"

#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "canvas/matrix-picture.h"
#include "io/export/operators.h"

struct _KfMatrixPanel {
    KfPanel parent_instance;
    KfBoard *board;
    GtkWidget *coboundary, *star, *adjoint, *take_back, *export_matrix, *pattern;
    GtkLabel *formula, *shape;
};

G_DEFINE_FINAL_TYPE(KfMatrixPanel, kf_matrix_panel, KF_TYPE_PANEL)

static guint applied_signal;

typedef struct {
    KfBoard *board; /* keeps the subdivision alive */
    KfSparse *matrix;
    KfOperatorFile contents;
    GFile *file;
} Export;

static KfMatrixPicture picture_of(const KfBoard *board)
{
    return (KfMatrixPicture){board->calculus->subdivided, board->matrix, board->result_degree,
                             board->degree, board->cochain};
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const KfMatrixPanel *self = data;
    if (!self->board)
        return;
    const KfMatrixPicture picture = picture_of(self->board);
    kf_matrix_picture_draw(&picture, kf_current_palette(), width, height, cr);
}

static gboolean on_query_tooltip(KfMatrixPanel *self, int x, int y, G_GNUC_UNUSED gboolean by_key,
                                 GtkTooltip *tooltip)
{
    const KfMatrixPicture picture = picture_of(self->board);
    int32_t row = 0;
    int32_t column = 0;
    if (!kf_matrix_picture_pick(&picture, gtk_widget_get_width(self->pattern),
                                gtk_widget_get_height(self->pattern), (KfPixel){x, y}, &row,
                                &column))
        return FALSE;
    const KfEntry *entry = kf_sparse_find(picture.matrix, row, column);
    const double value = entry ? entry->value : 0;
    g_autofree char *text =
        g_strdup_printf(_("From %s to %s: %s"),
                        kf_complex_name(picture.subdivided, picture.column_degree, column).text,
                        kf_complex_name(picture.subdivided, picture.row_degree, row).text,
                        isnan(value) ? "?" : kf_number_brief(value, 4).text);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void on_operator(KfMatrixPanel *self, GtkWidget *button)
{
    if (button == self->take_back)
        kf_board_take_back(self->board);
    else if (button == self->star)
        kf_board_apply(self->board, KF_OPERATOR_STAR);
    else
        kf_board_apply(self->board,
                       button == self->adjoint ? KF_OPERATOR_ADJOINT : KF_OPERATOR_COBOUNDARY);
    g_signal_emit(self, applied_signal, 0);
}

static void export_free(void *data)
{
    Export *export = data;
    kf_board_unref(export->board);
    kf_sparse_free(export->matrix);
    g_object_unref(export->file);
    g_free(export);
}

static bool write_export(void *data, const KfProgress *progress, GError **error)
{
    const Export *export = data;
    return kf_operator_write(&export->contents, export->file, progress->cancellable, error);
}

static void on_exported(void *owner, G_GNUC_UNUSED void *data, const GError *error)
{
    KfDocument *document = kf_panel_get_document(owner);
    if (!kf_document_report(document, _("The Matrix Could Not Be Exported"), error))
        kf_document_tell(document,
                         _("The matrix is saved, beside tables of its rows and columns."));
}

void kf_matrix_panel_export(KfMatrixPanel *self, GFile *file)
{
    const KfBoard *board = self->board;
    g_autoptr(KfSparse) identity = kf_sparse_new_diagonal(board->matrix->n_rows, NULL);
    KfSparse *copy = kf_sparse_new_product(identity, board->matrix);
    Export *export = g_new(Export, 1);
    *export = (Export){kf_board_ref(self->board),
                       copy,
                       {board->calculus->subdivided, copy, "Kiteflow: from the Learn page",
                        board->result_degree, board->degree, -1},
                       g_object_ref(file)};
    const KfJob job = {_("Exporting the matrix"), write_export, on_exported, export, export_free};
    kf_jobs_start(kf_document_get_jobs(kf_panel_get_document(self)), job, self, NULL);
}

static void on_chosen(void *self, GFile *file)
{
    kf_matrix_panel_export(self, file);
}

static void on_export(KfMatrixPanel *self)
{
    const KfChoice choice = {_("Export the Matrix"), _("Matrix Market files"), "mtx",
                             "operator.mtx"};
    kf_choose_file(self, choice, on_chosen);
}

static bool is_defined(const KfSparse *matrix)
{
    for (int64_t i = 0; i < matrix->start[matrix->n_rows]; i++)
        if (!isfinite(matrix->entry[i].value))
            return false;
    return true;
}

void kf_matrix_panel_show(KfMatrixPanel *self, KfBoard *board)
{
    kf_board_ref(board);
    g_clear_pointer(&self->board, kf_board_unref);
    self->board = board;

    const KfSparse *matrix = board->matrix;
    const int count = (int)kf_sparse_count_nonzero(matrix);
    if (board->n_applied > 0)
        kf_label_printf(self->formula, count > 0 ? "%s" : "%s = 0", kf_board_formula(board).text);
    else
        gtk_label_set_text(self->formula, _("Identity"));
    kf_label_printf(self->shape,
                    ngettext("%d × %d, with %d entry", "%d × %d, with %d entries", count),
                    matrix->n_rows, (int)matrix->n_columns, count);
    gtk_widget_set_sensitive(self->coboundary, kf_board_can_apply(board, KF_OPERATOR_COBOUNDARY));
    gtk_widget_set_sensitive(self->star, kf_board_can_apply(board, KF_OPERATOR_STAR));
    gtk_widget_set_sensitive(self->adjoint, kf_board_can_apply(board, KF_OPERATOR_ADJOINT));
    gtk_widget_set_sensitive(self->take_back, board->n_applied > 0);
    gtk_widget_set_sensitive(self->export_matrix, board->n_applied > 0 && is_defined(matrix));
    gtk_widget_queue_draw(self->pattern);
}

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void finalize(GObject *object)
{
    g_clear_pointer(&KF_MATRIX_PANEL(object)->board, kf_board_unref);
    G_OBJECT_CLASS(kf_matrix_panel_parent_class)->finalize(object);
}

static void kf_matrix_panel_class_init(KfMatrixPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    applied_signal = g_signal_new("applied", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(class, "matrix-panel");
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, coboundary);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, star);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, adjoint);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, take_back);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, export_matrix);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, pattern);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, formula);
    gtk_widget_class_bind_template_child(widget_class, KfMatrixPanel, shape);
    gtk_widget_class_bind_template_callback(widget_class, on_operator);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
}

static void kf_matrix_panel_init(KfMatrixPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->pattern), draw, self, NULL);
}
