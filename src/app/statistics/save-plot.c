#include "app/statistics/save-plot.h"

#include "base/i18n.h"
#include "io/file/save.h"
#include "io/file/text.h"

typedef struct {
    GFile *file;
    char *name;
    KfPlot *plot; /* or NULL, where the bytes are given */
    GBytes *bytes;
} Export;

static void export_free(void *data)
{
    Export *export = data;
    g_object_unref(export->file);
    g_free(export->name);
    g_clear_pointer(&export->plot, kf_plot_free);
    g_bytes_unref(export->bytes);
    g_free(export);
}

static bool save(void *data, const KfProgress *progress, GError **error)
{
    Export *export = data;
    if (export->plot)
        export->bytes = kf_plot_encode(export->plot, export->name, error);
    return export->bytes &&
           kf_save_bytes(export->file, export->bytes, progress->cancellable, error);
}

static void on_saved(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    if (!kf_document_report(document, _("The file could not be saved"), error))
        kf_document_tell(document, _("Saved %s"), ((Export *)data)->name);
}

static void start(KfDocument *document, KfPlot *plot, GBytes *bytes, GFile *file)
{
    Export *export = g_new(Export, 1);
    *export = (Export){g_object_ref(file), kf_file_dup_name(file), plot, bytes};
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Saving"), save, on_saved, export, export_free},
                         G_OBJECT(document));
}

static KfPlotAxis copy_axis(KfPlotAxis axis, char *title)
{
    axis.title = title;
    axis.classes = g_strdupv(axis.classes);
    return axis;
}

void kf_document_save_plot(KfDocument *document, const KfPlot *plot, GFile *file)
{
    KfPlot *copy = kf_plot_new(plot->title, plot->x.title, plot->y.title);
    copy->x = copy_axis(plot->x, copy->x.title);
    copy->y = copy_axis(plot->y, copy->y.title);
    for (guint i = 0; i < plot->series->len; i++) {
        const KfSeries *series = plot->series->pdata[i];
        g_array_append_vals(
            kf_plot_add_series(copy, series->kind, series->label, series->colour)->points,
            series->points->data, series->points->len);
    }
    start(document, copy, NULL, file);
}

void kf_document_save_bytes(KfDocument *document, GBytes *bytes, GFile *file)
{
    start(document, NULL, g_bytes_ref(bytes), file);
}

KfChoice kf_plot_choice(const char *suggested)
{
    return (KfChoice){_("Export the Plot as SVG, PDF or PNG"), _("Plots"), "svg pdf png",
                      suggested};
}
