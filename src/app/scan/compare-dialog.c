#include "app/scan/compare-dialog.h"

#include "app/files/naming.h"
#include "app/statistics/section.h"
#include "app/widgets/panel.h"
#include "app/widgets/save-plot.h"
#include "base/i18n.h"
#include "canvas/slices-figure.h"

struct _KfCompareDialog {
    AdwWindow parent_instance;
    GtkDrawingArea *area;
    GtkDropDown *across;
    GtkAdjustment *position; /* from 0 to 1 */
    KfDocument *document;
    KfScan *scan;
    KfFabric *twin;
    KfRealisation *realisation; /* NULL until it is drawn */
    int32_t number;             /* of the realisation that was last asked for */
    GCancellable *drawing;
};

G_DEFINE_FINAL_TYPE(KfCompareDialog, kf_compare_dialog, ADW_TYPE_WINDOW)

typedef struct {
    KfFabric *empty;
    KfStatistics *statistics;
    double unit;
    KfDraw draw;
    KfRealisation *realisation;
} Drawing;

static KfSlicesFigure get_figure(KfCompareDialog *self)
{
    const KfAxis across = (KfAxis)gtk_drop_down_get_selected(self->across);
    return (KfSlicesFigure){self->scan, self->twin,
                            self->realisation ? self->realisation->fabric : NULL, across,
                            gtk_adjustment_get_value(self->position)};
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, void *self)
{
    const KfSlicesFigure figure = get_figure(self);
    kf_slices_figure_draw(&figure, kf_current_palette(), width, height, cr);
}

static void on_moved(KfCompareDialog *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static bool realise(void *data, G_GNUC_UNUSED const KfProgress *progress,
                    G_GNUC_UNUSED GError **error)
{
    Drawing *job = data;
    job->realisation = kf_realise(job->empty, job->statistics, job->unit, job->draw);
    return true;
}

static void on_realised(GObject *owner, void *data, const GError *error)
{
    KfCompareDialog *self = KF_COMPARE_DIALOG(owner);
    Drawing *job = data;
    if (error)
        return;
    g_clear_pointer(&self->realisation, kf_realisation_free);
    self->realisation = g_steal_pointer(&job->realisation);
    on_moved(self);
}

static void drawing_free(void *data)
{
    Drawing *job = data;
    kf_fabric_free(job->empty);
    kf_statistics_free(job->statistics);
    g_clear_pointer(&job->realisation, kf_realisation_free);
    g_free(job);
}

static void draw_another(KfCompareDialog *self)
{
    g_autoptr(GError) error = NULL;
    KfStatistics *statistics = kf_document_dup_statistics(self->document, &error);
    if (kf_document_report(self->document, _("These statistics cannot be used"), error))
        return;
    Drawing *job = g_new(Drawing, 1);
    *job = (Drawing){.empty = kf_fabric_new(self->twin->mesh),
                     .statistics = statistics,
                     .unit = self->scan->voxel,
                     .draw = {kf_document_get_seed(self->document), ++self->number}};
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Realising"), realise, on_realised, job, drawing_free}, G_OBJECT(self),
                  &self->drawing);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    KfCompareDialog *self = KF_COMPARE_DIALOG(owner);
    const KfSlicesFigure figure = get_figure(self);
    g_autofree char *name = g_file_get_basename(file);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = kf_slices_figure_encode(&figure, name, &error);
    if (!kf_document_report(self->document, _("The file could not be saved"), error))
        kf_document_save_bytes(self->document, bytes, file);
}

static void on_export(KfCompareDialog *self)
{
    g_autofree char *name =
        kf_name_dup_suggestion(kf_document_get_name(self->document), "-slices.png");
    kf_choose_file(GTK_WIDGET(self), kf_plot_choice(name), on_file_chosen);
}

static void finalize(GObject *object)
{
    KfCompareDialog *self = KF_COMPARE_DIALOG(object);
    g_clear_object(&self->drawing);
    g_object_unref(self->document);
    kf_scan_unref(self->scan);
    kf_fabric_free(self->twin);
    g_clear_pointer(&self->realisation, kf_realisation_free);
    G_OBJECT_CLASS(kf_compare_dialog_parent_class)->finalize(object);
}

static void kf_compare_dialog_class_init(KfCompareDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "compare-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfCompareDialog, area);
    gtk_widget_class_bind_template_child(widget_class, KfCompareDialog, across);
    gtk_widget_class_bind_template_child(widget_class, KfCompareDialog, position);
    gtk_widget_class_bind_template_callback(widget_class, on_moved);
    gtk_widget_class_bind_template_callback(widget_class, draw_another);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void kf_compare_dialog_init(KfCompareDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->area, draw, self, NULL);
    kf_widget_follow_style(GTK_WIDGET(self->area));
}

GtkWindow *kf_compare_dialog_new(GtkWindow *parent, KfDocument *document, const KfScan *scan)
{
    KfCompareDialog *self = g_object_new(KF_TYPE_COMPARE_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    self->scan = kf_scan_ref(scan);
    self->twin = kf_fabric_copy(kf_document_get_fabric(document));
    draw_another(self);
    return GTK_WINDOW(self);
}
